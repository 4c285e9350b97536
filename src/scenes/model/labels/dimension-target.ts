// What a dimension measures.
import { Box3, type InstancedMesh, Matrix4, type PerspectiveCamera, Vector3 } from 'three';
import type { Measure } from '../../../markup/part-values.ts';
import { boxOf, reachAlong } from '../../../model/bounds.ts';
import { transformOf } from '../../../model/carry.ts';
import type { Parts } from '../../../model/parts.ts';
import type { Primitive } from '../../../model/primitive.ts';
import { followAllVertices } from '../../../model/vertices.ts';
import { findSubject } from '../subject.ts';
import type { Span } from './dimension-line.ts';

const UNMOVED = new Matrix4();
/** In radians: a face that is this near to square on counts as the end, and its outer edge is taken. */
const LEAN = 0.02;
const [along, across, other, leaning] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
const axes = new Matrix4();
const [low, high] = [new Vector3(), new Vector3()];

/** What is measured: its length at rest, and the several ways in which a line can lie along it now. */
export interface Target {
  length: number;
  primitives: Primitive[];
  ways: number;
  span(way: number, out: Span): Span;
}

/** By every vertex: the points that span a turned part can miss a little of it. */
function exactBox(primitives: Primitive[]): Box3 {
  const [box, point, placed] = [new Box3(), new Vector3(), new Matrix4()];
  for (const { object, matrix } of primitives) {
    const { index, attributes } = object.geometry;
    const positions = attributes.position ? followAllVertices(object)() : [];
    const { instanceMatrix, count = 1 } = object as Partial<InstancedMesh>;
    for (let instance = 0; instance < count; instance++) {
      if (instanceMatrix) placed.fromArray(instanceMatrix.array, 16 * instance).premultiply(matrix);
      else placed.copy(matrix);
      for (let at = 0; at < (index?.count ?? positions.length / 3); at++)
        box.expandByPoint(point.fromArray(positions, 3 * (index?.getX(at) ?? at)).applyMatrix4(placed));
    }
  }
  return box;
}

/** Where some primitives end, in terms of `along`, `across` and `other`. Leaning the direction a little tells the last two. */
function findEnd(primitives: Primitive[], sign: number, out: Vector3) {
  const reach = reachAlong(primitives, leaning.copy(along).multiplyScalar(sign));
  const leant = reachAlong(primitives, leaning.addScaledVector(across, LEAN));
  const leantAgain = reachAlong(primitives, leaning.addScaledVector(other, LEAN));
  out.set(reach, (leant - reach) / LEAN, (leantAgain - leant) / LEAN);
}

/** From the parts' two ends, out by one of four sides, at its near or its far edge. The sides turn with the parts. */
function extentOf(parts: Parts, primitives: Primitive[], axis: number, isExact: boolean): Target {
  const { min, max } = isExact ? exactBox(primitives) : boxOf(primitives);
  const [first] = primitives as [Primitive];
  const movesWithFirst = ({ move, index }: Primitive) =>
    move === first.move &&
    parts.transforms.every(({ byPrimitive }) => byPrimitive[index] === byPrimitive[first.index]);
  return {
    length: max.getComponent(axis) - min.getComponent(axis),
    primitives,
    ways: 8,
    span(way, out) {
      const move = primitives.every(movesWithFirst)
        ? axes.extractRotation(transformOf(parts, undefined, first).multiply(first.move ?? UNMOVED))
        : UNMOVED;
      along.setFromMatrixColumn(move, axis);
      across.setFromMatrixColumn(move, (axis + 1 + (way >> 2)) % 3).multiplyScalar(way & 1 ? -1 : 1);
      other.setFromMatrixColumn(move, (axis + 2 - (way >> 2)) % 3).multiplyScalar(way & 2 ? -1 : 1);
      findEnd(primitives, -1, low);
      findEnd(primitives, 1, high);
      const outer = Math.max(low.y, high.y);
      out.side.copy(across);
      out.from.copy(across).multiplyScalar(outer);
      out.to.copy(out.from.addScaledVector(other, (low.z + high.z) / 2));
      out.from.addScaledVector(along, -low.x);
      out.to.addScaledVector(along, high.x);
      out.insets[0] = outer - low.y;
      out.insets[1] = outer - high.y;
      return out;
    },
  };
}

export function findTarget(
  parts: Parts,
  measure: Measure | undefined,
  isExact: boolean,
  camera: PerspectiveCamera,
): Target | undefined {
  if (!measure) return undefined;
  if ('axis' in measure) {
    const { primitives } = parts.select(measure.parts);
    return primitives.length > 0 ? extentOf(parts, primitives, measure.axis, isExact) : undefined;
  }
  const [first, second] = measure.ends.map((name) => findSubject(parts, name));
  if (!first || !second) return undefined;
  return {
    length: first.locate().center.distanceTo(second.locate().center),
    primitives: [...first.primitives, ...second.primitives],
    ways: 2,
    span(way, out) {
      along.subVectors(out.to.copy(second.locate().center), out.from.copy(first.locate().center));
      out.side.setFromMatrixPosition(camera.matrixWorld).sub(out.from).cross(along).normalize();
      if (way) out.side.negate();
      out.insets.fill(0);
      return out;
    },
  };
}
