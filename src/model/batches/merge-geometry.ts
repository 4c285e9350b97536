import {
  BufferAttribute,
  type BufferGeometry,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  type TypedArray,
} from 'three';
import { memo } from '../../common/memo.ts';
import type { YieldToMain } from '../../common/time-slices.ts';

type Attribute = BufferAttribute | InterleavedBufferAttribute;

/** The vertices that a geometry draws, and its indices into that list. Meshes split by material share the rest. */
function compact({ index, attributes }: BufferGeometry) {
  const { count } = attributes.position as Attribute;
  const indices = new Uint32Array(index?.count ?? count);
  const vertices = new Uint32Array(Math.min(count, indices.length));
  const renumbered = new Uint32Array(count);
  let used = 0;
  for (let at = 0; at < indices.length; at++) {
    const vertex = index ? (index.array[at] as number) : at;
    if (renumbered[vertex] === 0) {
      vertices[used++] = vertex;
      renumbered[vertex] = used;
    }
    indices[at] = (renumbered[vertex] as number) - 1;
  }
  return { vertices: vertices.subarray(0, used), indices };
}

/** Room for an attribute as it is packed, with each vertex on a four-byte boundary, which GPUs want. */
function allocate({ array, itemSize, normalized }: Attribute, count: number) {
  const size = array.BYTES_PER_ELEMENT;
  const stride = (4 * Math.ceil((itemSize * size) / 4)) / size;
  const data = new (array.constructor as new (length: number) => TypedArray)(count * stride);
  return new InterleavedBufferAttribute(new InterleavedBuffer(data, stride), itemSize, 0, normalized);
}

function copy(from: Attribute, vertices: Uint32Array, to: InterleavedBufferAttribute, first: number) {
  const { array, itemSize } = from;
  const [stride, offset] = 'data' in from ? [from.data.stride, from.offset] : [itemSize, 0];
  const { array: target, stride: targetStride } = to.data;
  for (let at = 0; at < vertices.length; at++) {
    const source = (vertices[at] as number) * stride + offset;
    for (let item = 0; item < itemSize; item++)
      target[(first + at) * targetStride + item] = array[source + item] as number;
  }
}

/**
 * Joins geometries of one layout, each left in its own space. `row` says which of them each vertex is from, and
 * `starts` where each begins among the indices, and where the last ends. `corners` make one point, line or triangle.
 */
export async function mergeGeometries(
  geometries: BufferGeometry[],
  corners: number,
  yieldToMain: YieldToMain,
) {
  const compacted = memo(compact);
  const starts = [0];
  let vertexCount = 0;
  for (const geometry of geometries) {
    const { vertices, indices } = compacted(geometry);
    vertexCount += vertices.length;
    starts.push((starts.at(-1) as number) + indices.length - (indices.length % corners));
    await yieldToMain();
  }
  const layout = Object.entries(geometries[0]?.attributes ?? {});
  const merged = layout.map(([name, attribute]) => [name, allocate(attribute, vertexCount)] as const);
  const index = new (vertexCount < 65_535 ? Uint16Array : Uint32Array)(starts.at(-1) as number);
  const row = new Float32Array(vertexCount);
  let first = 0;
  for (const [at, geometry] of geometries.entries()) {
    const { vertices, indices } = compacted(geometry);
    const [start, end] = starts.slice(at, at + 2) as [number, number];
    for (const [name, to] of merged) copy(geometry.getAttribute(name), vertices, to, first);
    for (let corner = start; corner < end; corner++)
      index[corner] = (indices[corner - start] as number) + first;
    row.fill(at, first, first + vertices.length);
    first += vertices.length;
    await yieldToMain();
  }
  return {
    attributes: Object.fromEntries(merged),
    index: new BufferAttribute(index, 1),
    row: new BufferAttribute(row, 1),
    starts,
  };
}
