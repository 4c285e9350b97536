import { MeshoptSimplifier, type SimplifierFlags } from 'meshoptimizer';
import { floatsOf, type Geometry, orderTriangles, POINTS, positionsOf, select } from './vertices.ts';

/** Simplification stops at whichever comes first: so few triangles, or an error so large, in the geometry's units. */
export interface Goal {
  triangles: number;
  error: number;
  flags: SimplifierFlags[];
}

/** The simplifier's memory cannot pass 2 GB, so it gets no more triangles than this at once. */
const PIECE = 2 ** 20;
/** What a change counts for, beside a change of position by the length of an edge. */
const WEIGHTS = { NORMAL: 2, COLOR_0: 6 };
/** The same for a slip of the texture by that length. */
const TEXCOORD_WEIGHT = 0.3;

/** The mean length of an edge in texture coordinates. */
function edgeOf(texcoords: Float32Array, indices: Uint32Array): number {
  let sum = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b] = [2 * (indices[at] as number), 2 * (indices[at + 1] as number)];
    sum += Math.abs((texcoords[a] as number) - (texcoords[b] as number));
    sum += Math.abs((texcoords[a + 1] as number) - (texcoords[b + 1] as number));
  }
  return (3 * sum) / indices.length;
}

/** The attributes that shading depends on, interleaved, with the weight of each component. */
function shadingOf({ attributes, count, indices }: Geometry) {
  const columns = [...attributes].flatMap(([name, attribute]) => {
    const isTexcoord = /^TEXCOORD_[0-3]$/.test(name);
    if (!isTexcoord && !(name in WEIGHTS)) return [];
    const floats = floatsOf(attribute);
    const weight = isTexcoord
      ? TEXCOORD_WEIGHT / (edgeOf(floats, indices) || 1)
      : WEIGHTS[name as keyof typeof WEIGHTS];
    // The eye tells dark colours apart more finely than their linear values do.
    const values = name === 'COLOR_0' ? floats.map((value) => Math.sqrt(Math.abs(value))) : floats;
    return Array.from({ length: attribute.size }, (_, part) => ({
      values,
      size: attribute.size,
      part,
      weight,
    }));
  });
  const values = new Float32Array(count * columns.length);
  columns.forEach((column, at) => {
    for (let vertex = 0; vertex < count; vertex++)
      values[vertex * columns.length + at] = column.values[vertex * column.size + column.part] as number;
  });
  return { values, weights: columns.map(({ weight }) => weight) };
}

function simplifyWhole(geometry: Geometry, { triangles, error, flags }: Goal): Uint32Array {
  const { indices, marks } = geometry;
  const locks = marks.map((mark) => Math.sign(mark));
  const { values, weights } = shadingOf(geometry);
  const wanted = Math.min(indices.length, 3 * Math.floor(triangles));
  const shape = [indices, positionsOf(geometry), 3] as const;
  // Without normals, a sliver is lit by its own tilt, which may be far from the surface's.
  const even = geometry.attributes.has('NORMAL') ? [] : ['Regularize'];
  const goal = [
    wanted,
    Math.min(error, 1e18),
    ['ErrorAbsolute', ...even, ...flags] as SimplifierFlags[],
  ] as const;
  return MeshoptSimplifier.simplifyWithAttributes(
    ...shape,
    values,
    weights.length,
    weights,
    locks,
    ...goal,
  )[0];
}

/** The vertices of the geometry that a piece was selected from, for each of the piece's own. */
function originsOf(piece: Geometry, chosen: Uint32Array): Uint32Array {
  const origins = new Uint32Array(piece.count);
  piece.indices.forEach((vertex, at) => {
    origins[vertex] = chosen[at] as number;
  });
  return origins;
}

function simplifyInPieces(geometry: Geometry, goal: Goal): Uint32Array {
  const order = orderTriangles(geometry.indices, positionsOf(geometry));
  const size = Math.ceil(order.length / Math.ceil(order.length / PIECE));
  const kept = new Uint32Array(geometry.indices.length);
  let length = 0;
  for (let first = 0; first < order.length; first += size) {
    const some = order.subarray(first, first + size);
    const chosen = new Uint32Array(3 * some.length).map(
      (_, at) => geometry.indices[3 * (some[Math.floor(at / 3)] as number) + (at % 3)] as number,
    );
    const piece = select(geometry, chosen);
    const origins = originsOf(piece, chosen);
    const triangles = (goal.triangles * some.length) / order.length;
    for (const vertex of simplifyWhole(piece, { ...goal, triangles, flags: [...goal.flags, 'LockBorder'] }))
      kept[length++] = origins[vertex] as number;
  }
  return kept.subarray(0, length);
}

/** A geometry of fewer triangles or points, made of some of its vertices. The marked ones are all among them. */
export function simplify(geometry: Geometry, goal: Goal): Geometry {
  const { indices, marks } = geometry;
  if (geometry.mode === POINTS) {
    const stride = Math.ceil(indices.length / goal.triangles);
    return select(
      geometry,
      indices.filter((vertex, at) => at % stride === 0 || marks[vertex]),
    );
  }
  const isLarge = indices.length > 3 * PIECE;
  const kept = (isLarge ? simplifyInPieces : simplifyWhole)(geometry, goal);
  // A locked vertex is not moved, but it can lose all its triangles. One without area then holds it.
  const lost = marks.map((mark) => Math.sign(mark));
  for (const vertex of kept) lost[vertex] = 0;
  const holders: number[] = [];
  for (let vertex = lost.indexOf(1); vertex >= 0; vertex = lost.indexOf(1, vertex + 1))
    holders.push(vertex, vertex, vertex);
  const all = new Uint32Array(kept.length + holders.length);
  all.set(kept);
  all.set(holders, kept.length);
  const simpler = select(geometry, all);
  // The borders of the pieces are still as dense as they were.
  const isShort = isLarge && goal.triangles > 0 && all.length <= 3 * PIECE && all.length > 3 * goal.triangles;
  return isShort ? simplify(simpler, goal) : simpler;
}
