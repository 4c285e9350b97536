import { type Matrix4, Vector3 } from 'three';
import { FINER } from './round.ts';
import { createTriangleTree } from './triangle-tree.ts';
import { addMark, type Geometry, MARK, positionsOf } from './vertices.ts';

/** Triangles, and a matrix that puts them near the origin as the scene has them. */
export interface Surface {
  geometry: Geometry;
  matrix: Matrix4;
  isDoubleSided: boolean;
}

/** The gaps below which simplifying, and rounding, may take one surface through another. */
export interface Gaps {
  simplified: number;
  rounded: number;
}

/** The cosine of the steepest angle at which one surface can come through another over a visible area. */
const PARALLEL = 0.94;
/** A triangle is probed at one point for every so many reaches of its length. */
const REACHES_A_PROBE = 16;
const MAX_PROBES = 12;
/** Past this many layers, each of the rest is found from its own probes. */
const MAX_HITS = 8;
/** Instances can multiply a small file past what memory holds. */
const MAX_TRIANGLES = 16e6;

const reachOf = ({ simplified, rounded }: Gaps) => Math.max(simplified, rounded);

/** All surfaces as one, with the front of each triangle counter-clockwise. */
function join(surfaces: Surface[], corners: number) {
  const points = new Float64Array(3 * surfaces.reduce((sum, { geometry }) => sum + geometry.count, 0));
  const indices = new Uint32Array(corners);
  const twoSided = new Uint8Array(corners / 3);
  const point = new Vector3();
  let [vertices, filled] = [0, 0];
  for (const { geometry, matrix, isDoubleSided } of surfaces) {
    const positions = positionsOf(geometry);
    for (let at = 0; at < positions.length; at += 3)
      point
        .fromArray(positions, at)
        .applyMatrix4(matrix)
        .toArray(points, 3 * vertices + at);
    const own = geometry.indices.map((vertex) => vertex + vertices);
    indices.set(matrix.determinant() < 0 ? own.reverse() : own, filled);
    twoSided.fill(Number(isDoubleSided), filled / 3, (filled + own.length) / 3);
    vertices += geometry.count;
    filled += own.length;
  }
  return { points, indices, twoSided };
}

function findNear({ points, indices, twoSided }: ReturnType<typeof join>, gaps: Gaps): Uint8Array {
  const reach = reachOf(gaps);
  const near = new Uint8Array(points.length / 3);
  const tree = createTriangleTree(indices, points);
  const vectors = () => [new Vector3(), new Vector3(), new Vector3(), new Vector3()] as const;
  const [corner, along, across, normal] = vectors();
  const [from, first, second, crossed] = vectors();
  const probe = new Vector3();
  const box = new Float64Array(6);
  let [own, hits] = [0, 0];

  function load(triangle: number, start: Vector3, edge: Vector3, otherEdge: Vector3) {
    start.fromArray(points, 3 * (indices[3 * triangle] as number));
    edge.fromArray(points, 3 * (indices[3 * triangle + 1] as number)).sub(start);
    otherEdge.fromArray(points, 3 * (indices[3 * triangle + 2] as number)).sub(start);
  }

  /** Marks both triangles if the line through the probe, along its normal, meets this one within reach. */
  function visit(other: number): boolean {
    if (other === own) return false;
    load(other, from, first, second);
    const facing = -first.dot(crossed.crossVectors(normal, second));
    const u = -from.subVectors(probe, from).dot(crossed) / facing;
    if (!(u >= 0 && u <= 1)) return false;
    const v = -normal.dot(crossed.crossVectors(from, first)) / facing;
    const gap = Math.abs(second.dot(crossed) / facing);
    if (v < 0 || u + v > 1 || gap > reach) return false;
    if (Math.abs(facing) < PARALLEL * first.cross(second).length()) return false;
    const touches = gap < gaps.rounded / FINER;
    // Opposite faces are seen from one side only if one of them has a back. Those of stacked parts hide each other.
    if (facing < 0 && (touches || !(twoSided[own] || twoSided[other]))) return false;
    const mark = touches ? MARK.EXACT : gap < gaps.rounded ? MARK.FINE : MARK.KEPT;
    for (let at = 0; at < 3; at++) {
      addMark(near, indices[3 * own + at] as number, mark);
      addMark(near, indices[3 * other + at] as number, mark);
    }
    return ++hits >= MAX_HITS;
  }

  for (own of tree.order) {
    load(own, corner, along, across);
    if (normal.crossVectors(along, across).lengthSq() === 0) continue;
    normal.normalize();
    const length = Math.sqrt(Math.max(along.lengthSq(), across.lengthSq()));
    for (let at = 0; at < Math.min(MAX_PROBES, length / reach / REACHES_A_PROBE); at++) {
      // The first is the centre, and the rest spread evenly.
      const [u, v] = [(1 / 3 + at * 0.754878) % 1, (1 / 3 + at * 0.56984) % 1];
      probe
        .copy(corner)
        .addScaledVector(along, u + v > 1 ? 1 - u : u)
        .addScaledVector(across, u + v > 1 ? 1 - v : v);
      for (let axis = 0; axis < 3; axis++) {
        const half = reach * Math.abs(normal.getComponent(axis));
        box[axis] = probe.getComponent(axis) - half;
        box[axis + 3] = probe.getComponent(axis) + half;
      }
      hits = 0;
      tree.search(box, visit);
    }
  }
  return near;
}

/** Marks the vertices of surfaces that lie closely over one another, as a label does on its plate. */
export function markNearSurfaces(surfaces: Surface[], gaps: Gaps): void {
  const corners = surfaces.reduce((sum, { geometry }) => sum + geometry.indices.length, 0);
  if (corners === 0 || !(reachOf(gaps) > 0)) return;
  if (corners > 3 * MAX_TRIANGLES) {
    for (const geometry of new Set(surfaces.map((surface) => surface.geometry)))
      geometry.marks.fill(MARK.EXACT);
    return;
  }
  const near = findNear(join(surfaces, corners), gaps);
  let at = 0;
  for (const { geometry } of surfaces)
    for (let vertex = 0; vertex < geometry.count; vertex++)
      addMark(geometry.marks, vertex, near[at++] as number);
}
