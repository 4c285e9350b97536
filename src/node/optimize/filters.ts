import { type Accessor, BufferUtils, type GLTF } from '@gltf-transform/core';
import { MeshoptEncoder } from 'meshoptimizer';
import type { Packing } from './vertices.ts';

/** An accessor's elements as the codec takes them. `storage` is what that changes in its definition. */
interface Packed {
  bytes: Uint8Array;
  stride: number;
  filter?: 'EXPONENTIAL' | 'OCTAHEDRAL';
  storage?: Partial<GLTF.IAccessor>;
}

const [BYTE, SHORT] = [5120, 5122] as const;
/** The exponential filter holds a number as a whole one below this, times a power of two. */
export const MANTISSA = 2 ** 23;
export const MIN_EXPONENT = -100;

/** The exponent of the finest grid on which the filter can hold a number. */
export const finestExponent = (value: number) =>
  Math.max(MIN_EXPONENT, Math.floor(Math.log2(Math.abs(value))) - 22);

/** Numbers on one grid share their exponent, and so compress as whole numbers would, though they need no scaling. */
function packMultiples(values: Float32Array, step: number): Uint8Array {
  const usual = Math.log2(step);
  const words = new Int32Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const value = values[at] as number;
    const isOnGrid = Number.isInteger(value / step) && Math.abs(value / step) < MANTISSA;
    const exponent = isOnGrid ? usual : finestExponent(value);
    words[at] = (exponent << 24) | ((isOnGrid ? value / step : value / 2 ** exponent) & 0xffffff);
  }
  return new Uint8Array(words.buffer);
}

/** Copies elements of `size` bytes to places `stride` bytes apart. */
function spread(bytes: Uint8Array, size: number, stride: number): Uint8Array<ArrayBuffer> {
  const wider = new Uint8Array((bytes.length / size) * stride);
  for (let from = 0, to = 0; from < bytes.length; from += size, to += stride)
    for (let at = 0; at < size; at++) wider[to + at] = bytes[from + at] as number;
  return wider;
}

export function pack(accessor: Accessor, packing: Packing | undefined, isVertexData: boolean): Packed {
  const array = accessor.getArray() ?? new Uint8Array();
  const bytes = BufferUtils.toView(array);
  const size = accessor.getElementSize() * accessor.getComponentSize();
  if (!packing) {
    const stride = isVertexData ? BufferUtils.padNumber(size) : size;
    return { bytes: stride === size ? bytes : spread(bytes, size, stride), stride };
  }
  if ('step' in packing)
    return { bytes: packMultiples(array as Float32Array, packing.step), stride: size, filter: 'EXPONENTIAL' };
  const stride = packing.bits > 8 ? 8 : 4;
  const directions = new Float32Array(spread(bytes, size, 16).buffer);
  return {
    bytes: MeshoptEncoder.encodeFilterOct(directions, accessor.getCount(), stride, packing.bits),
    stride,
    filter: 'OCTAHEDRAL',
    storage: { componentType: stride === 8 ? SHORT : BYTE, normalized: true },
  };
}
