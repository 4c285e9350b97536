import { finestExponent, MANTISSA, MIN_EXPONENT } from './filters.ts';
import { type Attribute, FLOAT, floatsOf, type Geometry, MARK } from './vertices.ts';

/** At black, this is just under one level of an sRGB picture. */
const COLOR_STEP = 2 ** -12;
/** Finer than any packing, and yet it lets normals that differ only by noise be welded. */
const DIRECTION_STEP = 2 ** -14;

/** A whole byte, which is then zero for most vertices and costs next to nothing. */
export const FINER = 256;

/** The power of two at or below a length. */
export const gridOf = (length: number) => 2 ** Math.floor(Math.log2(length));

/**
 * Rounds floats to multiples of `step`, a power of two, or as finely as their vertex's mark says.
 * Whole numbers stay as they are, and so do floats that are hardly finer than the grid.
 */
export function roundAttribute(attribute: Attribute, step: number, marks?: Uint8Array): Attribute {
  const { array, size } = attribute;
  const fine = step / FINER;
  if (!(array instanceof Float32Array) || !(fine >= 2 ** MIN_EXPONENT && step < Infinity)) return attribute;
  const rounded = new Float32Array(array.length);
  let most = 0;
  for (let at = 0; at < array.length; at++) {
    const value = array[at] as number;
    const mark = marks?.[Math.floor(at / size)] ?? 0;
    const wanted = mark & MARK.EXACT ? 0 : mark & (1 << (at % size)) ? fine : step;
    const grid = wanted === step ? step : Math.max(wanted, 2 ** finestExponent(value));
    // Adding zero turns -0 into 0, so that the two weld.
    rounded[at] = Math.round(value / grid) * grid + 0;
    most = Math.max(most, Math.abs(value));
  }
  if (!(most / step < MANTISSA / 2)) return attribute;
  return { ...attribute, array: rounded, packing: { step: marks && most / fine < MANTISSA ? fine : step } };
}

export interface Precision {
  /** The grid for a set of texture coordinates. Zero leaves them alone. */
  texcoordStep(semantic: string): number;
  directionBits: number;
}

/** Rounds normals, tangents, texture coordinates and colours. Weights, morph targets and custom data keep every bit. */
export function roundAttributes(geometry: Geometry, { texcoordStep, directionBits }: Precision): Geometry {
  const attributes = new Map(geometry.attributes);
  for (const [name, attribute] of geometry.attributes) {
    if (name === 'NORMAL' || name === 'TANGENT') {
      const floats = {
        ...attribute,
        array: floatsOf(attribute),
        componentType: FLOAT,
        normalized: false,
      } as const;
      attributes.set(name, { ...roundAttribute(floats, DIRECTION_STEP), packing: { bits: directionBits } });
    } else if (name.startsWith('TEXCOORD'))
      attributes.set(name, roundAttribute(attribute, texcoordStep(name)));
    else if (name.startsWith('COLOR')) attributes.set(name, roundAttribute(attribute, COLOR_STEP));
  }
  return { ...geometry, attributes };
}
