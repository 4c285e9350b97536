import type { Material, Primitive, Texture } from '@gltf-transform/core';
import { Vector3 } from 'three';
import { densityOf, mappingsOf } from './mapping.ts';
import { materialsOf } from './primitives.ts';
import { gridOf, type Precision } from './round.ts';
import type { Shape } from './shapes.ts';
import { type Geometry, positionsOf, TRIANGLES } from './vertices.ts';

/** What a page asks of a model. */
export interface Need {
  /** See `magnificationOf`. */
  magnification: number;
  /** `full` is every triangle and texel, on a phone too. `whole` is every triangle in the first file: a script may read them. */
  detail: 'auto' | 'full' | 'whole';
}

/** The shorter side of the largest screen of each class, in device pixels. */
export const SCREENS = { phone: 900, small: 1200, large: 2400 };
export type Screen = keyof typeof SCREENS;

/** The grid is no coarser than this share of a pixel on a large screen, nor than this share of any primitive. */
export const PIXEL_STEP = 1 / 2;
const SIZE_STEP = 2 ** -12;
/** Without normals, a triangle is shaded by its own tilt, which this share of its height changes by half a degree. */
const FLAT_STEP = 2 ** -6;
/** For texture coordinates that no material reads. */
const UNREAD_STEP = 2 ** -12;
const SAMPLES = 500;
/** A reflection shows the error of a normal, twice over. */
const DIRECTION_BITS = { matte: 8, glossy: 10 };
const GLOSSY_BELOW = 0.3;

/** Whether a primitive's triangles are lit by their own tilt. */
export const isFlat = (primitive: Primitive, { mode, attributes }: Geometry) =>
  mode === TRIANGLES &&
  !attributes.has('NORMAL') &&
  !primitive.getMaterial()?.getExtension('KHR_materials_unlit');

/** The height of a geometry's narrower triangles. */
function narrowHeightOf(geometry: Geometry): number {
  const positions = positionsOf(geometry);
  const triangles = geometry.indices.length / 3;
  const heights = Array.from({ length: Math.min(triangles, SAMPLES) }, (_, sample) => {
    const first = 3 * Math.floor(triangles * ((sample * 0.618034) % 1));
    const corner = (at: number) =>
      new Vector3().fromArray(positions, 3 * (geometry.indices[first + at] as number));
    const [along, across] = [corner(1).sub(corner(0)), corner(2).sub(corner(0))];
    const longest = Math.max(along.length(), across.length(), along.distanceTo(across));
    return along.cross(across).length() / longest;
  }).filter((height) => height > 0);
  return heights.sort((a, b) => a - b)[Math.floor(heights.length / 4)] ?? Infinity;
}

/** The grid that triangles without normals can take, or `Infinity`. */
export const flatStepOf = (primitive: Primitive, geometry: Geometry) =>
  isFlat(primitive, geometry) ? gridOf(FLAT_STEP * narrowHeightOf(geometry)) : Infinity;

/** The grid for a mesh's positions. `span` is the length, in its units, that fills the stage at the closest step. */
export function positionStepOf(primitives: Shape['primitives'], span: number): number {
  return primitives.reduce(
    (step, { primitive, geometry, size }) =>
      Math.min(step, gridOf(SIZE_STEP * size || Infinity), flatStepOf(primitive, geometry)),
    gridOf((PIXEL_STEP * span) / SCREENS.large),
  );
}

const isGlossy = (material: Material) =>
  material.getRoughnessFactor() < GLOSSY_BELOW || material.getExtension('KHR_materials_clearcoat') !== null;

/** Chooses how finely a primitive is rounded, and notes in `repeats` how much of each texture can fill the stage. */
export function precisionOf(
  primitive: Primitive,
  geometry: Geometry,
  span: number,
  repeats: Map<Texture, number>,
): Precision {
  const materials = materialsOf(primitive);
  const steps = new Map<string, number>();
  const spans = new Map<string, number>();
  for (const {
    texture,
    semantic,
    isPixelated,
    repeats: [least, most],
  } of materials.flatMap(mappingsOf)) {
    const texcoordSpan = spans.get(semantic) ?? span * densityOf(geometry, semantic);
    spans.set(semantic, texcoordSpan);
    repeats.set(texture, Math.min(repeats.get(texture) ?? Infinity, least * texcoordSpan));
    // No texture slips by more than a quarter of a texel, or of a pixel. The edge of a hard texel may not slip at all.
    const texel = 1 / (most * Math.max(2048, ...(texture.getSize() ?? [4096])));
    // Where some of a surface has one spot of a texture all over, no slip shows as a move.
    const pixel = span > 0 && texcoordSpan === 0 ? texel / 8 : texcoordSpan / SCREENS.large;
    const step = isPixelated ? 0 : gridOf(Math.min(texel, pixel) / 2);
    steps.set(semantic, Math.min(steps.get(semantic) ?? Infinity, step));
  }
  // The grain of such a material follows the coordinates.
  const isBrushed = materials.some((material) => material.getExtension('KHR_materials_anisotropy'));
  return {
    texcoordStep: (semantic) => steps.get(semantic) ?? (isBrushed ? 0 : UNREAD_STEP),
    directionBits: DIRECTION_BITS[span === 0 || materials.some(isGlossy) ? 'glossy' : 'matte'],
  };
}
