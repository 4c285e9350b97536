import { type Material, Texture, TextureInfo } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';
import { listTextureInfoByMaterial } from '@gltf-transform/functions';
import { Triangle } from 'three';
import { floatsOf, type Geometry, positionsOf, TRIANGLES } from './vertices.ts';

/** One use of a texture by a material. */
export interface Mapping {
  texture: Texture;
  semantic: string;
  /** The least and the most that its transform multiplies coordinates by. */
  repeats: [number, number];
  isPixelated: boolean;
}

const SAMPLES = 2000;
/** The share of a surface that may be mapped more thinly than `densityOf` says. */
const THINNER = 0.02;

export function mappingsOf(material: Material): Mapping[] {
  const graph = material.getGraph();
  return listTextureInfoByMaterial(material).flatMap((info) => {
    const [edge] = graph.listParentEdges(info);
    const slot =
      edge &&
      graph.listChildEdges(edge.getParent()).find((each) => `${each.getName()}Info` === edge.getName());
    const texture = slot?.getChild();
    if (!(texture instanceof Texture)) return [];
    const transform = info.getExtension<Transform>('KHR_texture_transform');
    const scales = (transform?.getScale() ?? [1, 1]).map(Math.abs);
    return {
      texture,
      semantic: `TEXCOORD_${transform?.getTexCoord() ?? info.getTexCoord()}`,
      repeats: [Math.min(...scales), Math.max(...scales)] as [number, number],
      isPixelated: info.getMagFilter() === TextureInfo.MagFilter.NEAREST,
    };
  });
}

/** Texture coordinates to a unit of length, where a texture is stretched most. Zero if that cannot be told. */
export function densityOf(geometry: Geometry, semantic: string): number {
  const attribute = geometry.attributes.get(semantic);
  if (!attribute || geometry.mode !== TRIANGLES) return 0;
  const [positions, texcoords] = [positionsOf(geometry), floatsOf(attribute)];
  const [shape, mapped] = [new Triangle(), new Triangle()];
  const triangles = geometry.indices.length / 3;
  const samples = Array.from({ length: Math.min(triangles, SAMPLES) }, (_, sample) => {
    const first = 3 * (triangles > SAMPLES ? Math.floor(triangles * ((sample * 0.618034) % 1)) : sample);
    (['a', 'b', 'c'] as const).forEach((corner, at) => {
      const vertex = geometry.indices[first + at] as number;
      shape[corner].fromArray(positions, 3 * vertex);
      mapped[corner].set(texcoords[2 * vertex] as number, texcoords[2 * vertex + 1] as number, 0);
    });
    return { area: shape.getArea(), density: Math.sqrt(mapped.getArea() / shape.getArea()) };
  }).filter(({ area, density }) => area > 0 && density >= 0);
  let left = THINNER * samples.reduce((sum, { area }) => sum + area, 0);
  for (const { area, density } of samples.sort((a, b) => a.density - b.density)) {
    left -= area;
    if (left < 0) return density;
  }
  return 0;
}
