import { type GLTF, MathUtils, type TypedArray, type TypedArrayConstructor } from '@gltf-transform/core';
import { MeshoptEncoder } from 'meshoptimizer';

/** How meshopt is to pack an attribute: as multiples of `step`, a power of two, or as directions of so many bits. */
export type Packing = { step: number } | { bits: number };

export interface Attribute {
  array: TypedArray;
  type: GLTF.AccessorType;
  size: number;
  componentType: GLTF.AccessorComponentType;
  normalized: boolean;
  packing?: Packing;
}

/** A primitive's vertices, apart from its document. No array is changed once it is in one, except `marks`. */
export interface Geometry {
  /** Points, a kind of lines, or a list of triangles. */
  mode: GLTF.MeshPrimitiveMode;
  indices: Uint32Array<ArrayBuffer>;
  count: number;
  /** By semantic. Those of morph target 3 are named as `3/POSITION`. */
  attributes: Map<string, Attribute>;
  /** The sum of each vertex's `MARK`s. One with any mark is never removed. */
  marks: Uint8Array;
}

/** `FINE` puts a position on a finer grid, and has a bit for each axis. `EXACT` takes at most its last bit. */
export const MARK = { FINE: 0b111, EXACT: 8, KEPT: 16 };

export const FLOAT = 5126;
export const POINTS = 0;
export const TRIANGLES = 4;

export function addMark(marks: Uint8Array, vertex: number, mark: number): void {
  marks[vertex] = (marks[vertex] as number) | mark;
}

export function floatsOf({ array, normalized, componentType }: Attribute): Float32Array<ArrayBuffer> {
  if (array instanceof Float32Array) return array as Float32Array<ArrayBuffer>;
  const floats = new Float32Array(array);
  return normalized ? floats.map((value) => MathUtils.decodeNormalizedInt(value, componentType)) : floats;
}

export const positionsOf = ({ attributes }: Geometry) => floatsOf(attributes.get('POSITION') as Attribute);

/** About what some geometries take on a GPU, where a packed direction has four bytes or eight. */
export function gpuBytesOf(geometries: Iterable<Geometry>): number {
  let bytes = 0;
  for (const { indices, attributes, count } of geometries) {
    bytes += indices.length * (count > 0xffff ? 4 : 2);
    for (const { array, packing } of attributes.values())
      bytes += packing && 'bits' in packing ? count * (packing.bits > 8 ? 8 : 4) : array.byteLength;
  }
  return bytes;
}

function gather<T extends TypedArray | Uint8Array>(array: T, size: number, vertices: Uint32Array): T {
  const gathered = new (array.constructor as TypedArrayConstructor)(vertices.length * size);
  for (let at = 0; at < vertices.length; at++) {
    const from = (vertices[at] as number) * size;
    for (let part = 0; part < size; part++) gathered[at * size + part] = array[from + part] as number;
  }
  return gathered as T;
}

/** Each vertex's new index plus one. It is kept, all zero, since a thousand primitives may share one long array. */
let places = new Uint32Array();

/** The geometry that draws these indices, with only their vertices, in the order of first use. */
export function select(geometry: Geometry, chosen: Uint32Array): Geometry {
  if (places.length < geometry.count) places = new Uint32Array(geometry.count);
  const used = new Uint32Array(Math.min(geometry.count, chosen.length));
  const indices = new Uint32Array(chosen.length);
  let count = 0;
  for (let at = 0; at < chosen.length; at++) {
    const vertex = chosen[at] as number;
    if (places[vertex] === 0) {
      used[count++] = vertex;
      places[vertex] = count;
    }
    indices[at] = (places[vertex] as number) - 1;
  }
  const vertices = used.subarray(0, count);
  for (const vertex of vertices) places[vertex] = 0;
  const attributes = new Map<string, Attribute>();
  for (const [name, each] of geometry.attributes)
    attributes.set(name, { ...each, array: gather(each.array, each.size, vertices) });
  return { mode: geometry.mode, indices, count, attributes, marks: gather(geometry.marks, 1, vertices) };
}

/** Joins the vertices that are equal in every attribute. */
export function weld(geometry: Geometry): Geometry {
  const columns = [...geometry.attributes.values()].map(({ array, size }) => ({
    size,
    words: new Uint32Array(array instanceof Float32Array ? array.buffer : array),
  }));
  function isSame(a: number, b: number) {
    for (const { words, size } of columns)
      for (let part = 0; part < size; part++)
        if (words[a * size + part] !== words[b * size + part]) return false;
    return true;
  }
  const hashes = new Int32Array(geometry.count);
  for (const { words, size } of columns) {
    for (let at = 0; at < words.length; at++) {
      const vertex = Math.floor(at / size);
      const mixed = Math.imul((hashes[vertex] as number) ^ (words[at] as number), 0x9e3779b1);
      hashes[vertex] = mixed ^ (mixed >>> 15);
    }
  }
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * geometry.count + 1))).fill(-1);
  const firsts = hashes.map((hash, vertex) => {
    let slot = hash & (table.length - 1);
    while (table[slot] !== -1 && !isSame(table[slot] as number, vertex))
      slot = (slot + 1) & (table.length - 1);
    if (table[slot] === -1) table[slot] = vertex;
    return table[slot] as number;
  });
  return select(
    geometry,
    geometry.indices.map((vertex) => firsts[vertex] as number),
  );
}

/** The indices of points, in an order that keeps neighbours together. */
export function spatialOrder(points: Float32Array): Uint32Array {
  const order = new Uint32Array(points.length / 3);
  MeshoptEncoder.reorderPoints(points, 3).forEach((place, point) => {
    order[place] = point;
  });
  return order;
}

/** The same for triangles. */
export function orderTriangles(indices: Uint32Array, positions: Float32Array | Float64Array): Uint32Array {
  const sums = new Float32Array(indices.length);
  for (let at = 0; at < indices.length; at++) {
    const first = at - (at % 3);
    for (let axis = 0; axis < 3; axis++)
      sums[first + axis] =
        (sums[first + axis] as number) + (positions[3 * (indices[at] as number) + axis] as number);
  }
  return spatialOrder(sums);
}

/** Puts triangles and points in the order that compresses best. */
export function reorder(geometry: Geometry): Geometry {
  if (geometry.mode === POINTS) return select(geometry, spatialOrder(positionsOf(geometry)));
  if (geometry.mode !== TRIANGLES) return geometry;
  const indices = geometry.indices.slice();
  const [remap] = MeshoptEncoder.reorderMesh(indices, true, true);
  const vertices = new Uint32Array(remap.length);
  remap.forEach((place, vertex) => {
    vertices[place] = vertex;
  });
  return select(
    geometry,
    indices.map((place) => vertices[place] as number),
  );
}
