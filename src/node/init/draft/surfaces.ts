import type { Material, Primitive, Texture } from '@gltf-transform/core';
import sharp from 'sharp';
import { Box3, Color, Sphere, SRGBColorSpace, Vector3 } from 'three';
import { memo } from '../../../common/memo.ts';
import type { Part } from '../../../markup/names.ts';
import type { ModelFile } from '../../models/model-file.ts';
import { drawnBy, visitVertices } from '../../models/node-bounds.ts';
import { readDocument } from '../../optimize/document.ts';

const [TRIANGLES, STRIP] = [4, 5];
const THUMBNAIL = 16;

/** One primitive in one place, at rest. */
export interface Surface {
  part: Part;
  /** In the model's space, as doubles, which map coordinates need. */
  positions: Float64Array;
  /** Three to a triangle. Points and lines have none. */
  corners?: ArrayLike<number>;
  box: Box3;
  isGlass: boolean;
  isGrey: boolean;
  /** The mean of its brightest colour channel, in linear light. */
  brightness: number;
}

function cornersOf(primitive: Primitive, vertices: number): ArrayLike<number> | undefined {
  const mode = primitive.getMode();
  if (mode < TRIANGLES) return undefined;
  const listed = primitive.getIndices()?.getArray() ?? Uint32Array.from({ length: vertices }, (_, at) => at);
  if (mode === TRIANGLES) return listed;
  return Uint32Array.from({ length: 3 * Math.max(0, listed.length - 2) }, (_, at) => {
    const [triangle, corner] = [Math.floor(at / 3), at % 3];
    return listed[mode === STRIP || corner > 0 ? triangle + corner : 0] as number;
  });
}

/** One that cannot be decoded here, such as KTX2, counts as light. */
const brightnessOfTexture = memo(async (texture: Texture) => {
  try {
    const image = sharp(texture.getImage() ?? undefined).resize(THUMBNAIL, THUMBNAIL);
    const { channels } = await sharp(await image.removeAlpha().png().toBuffer()).stats();
    return new Color().setRGB(Math.max(...channels.map(({ mean }) => mean)) / 255, 0, 0, SRGBColorSpace).r;
  } catch {
    return 1;
  }
});

async function lookOf(material: Material | null) {
  const [red = 1, green = 1, blue = 1, alpha = 1] = material?.getBaseColorFactor() ?? [];
  const texture = material?.getBaseColorTexture();
  const isBlended = material?.getAlphaMode() === 'BLEND' && alpha < 0.7;
  return {
    isGlass: isBlended || Boolean(material?.getExtension('KHR_materials_transmission')),
    isGrey: !texture && Math.min(red, green, blue) >= 0.6 * Math.max(red, green, blue),
    brightness: Math.max(red, green, blue) * (texture ? await brightnessOfTexture(texture) : 1),
  };
}

/** All that a model draws. Throws if its geometry cannot be decoded. */
export async function readSurfaces(model: ModelFile): Promise<Surface[]> {
  const nodes = (await readDocument(model)).getRoot().listNodes();
  const surfaces: Surface[] = [];
  for (const part of model.outline.parts)
    for (const { node, primitive } of drawnBy(nodes, part.index)) {
      const count = primitive.getAttribute('POSITION')?.getCount() ?? 0;
      const shared = {
        part,
        corners: cornersOf(primitive, count),
        ...(await lookOf(primitive.getMaterial())),
      };
      const copies: Surface[] = [];
      visitVertices(node, primitive, (point, vertex, copy) => {
        // A vertex that no index names stays nowhere, and so is never drawn.
        copies[copy] ??= { ...shared, positions: new Float64Array(3 * count).fill(NaN), box: new Box3() };
        point.toArray(copies[copy].positions, 3 * vertex);
        copies[copy].box.expandByPoint(point);
      });
      for (const copy of copies) surfaces.push(copy);
    }
  return surfaces;
}

export const boxAround = (surfaces: Surface[]) =>
  surfaces.reduce((all, { box }) => all.union(box), new Box3());
export const sphereAround = (surfaces: Surface[]) => boxAround(surfaces).getBoundingSphere(new Sphere());

/** The share of the area that faces exactly along an axis: much of a machined thing, and none of a scanned one. */
export function squareShare(surfaces: Surface[]): number {
  const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
  let [square, all] = [0, 0];
  for (const { positions, corners = [] } of surfaces)
    for (let at = 0; at + 2 < corners.length; at += 3) {
      a.fromArray(positions, 3 * (corners[at] as number));
      b.fromArray(positions, 3 * (corners[at + 1] as number)).sub(a);
      c.fromArray(positions, 3 * (corners[at + 2] as number)).sub(a);
      const area = b.cross(c).length();
      all += area;
      if (Math.max(Math.abs(b.x), Math.abs(b.y), Math.abs(b.z)) > 0.99999 * area) square += area;
    }
  return all && square / all;
}
