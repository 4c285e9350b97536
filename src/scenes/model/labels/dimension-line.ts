// Where a dimension line stands: beside what it measures, and out of the model's outline.
import { type PerspectiveCamera, Vector3 } from 'three';
import { reachAlong } from '../../../model/bounds.ts';
import type { Primitive } from '../../../model/primitive.ts';

/** In heights of the stage: the room between the outline and the line, and between one line and the next. */
const CLEARANCE = 0.045;
const SPACING = 0.06;
/** Both are this much more beside an upright line, since its value lies across it, where the stage has room. */
const SIDEWAYS = 0.8;

/** Two ends in the world, and a unit vector at right angles to them, along which the line is moved out. */
export interface Span {
  from: Vector3;
  to: Vector3;
  side: Vector3;
  /** How far short of each end, against `side`, the model is. Its extension line starts there. */
  insets: [number, number];
}

const [eye, middle, along, outward] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
const right = new Vector3();

/** How far along its side a line must go to be seen clear of some primitives, with `rank` lines inside it. */
export function distanceToClear(
  { from, to, side }: Span,
  primitives: readonly Primitive[],
  { rank, isRoomy }: { rank: number; isRoomy: boolean },
  camera: PerspectiveCamera,
): number {
  eye.setFromMatrixPosition(camera.matrixWorld);
  right.setFromMatrixColumn(camera.matrixWorld, 0);
  along.subVectors(to, from);
  let distance = 0;
  // The plane through the eye and the line tilts as the line moves, so this is repeated.
  for (let round = 0; round < 3; round++) {
    middle.lerpVectors(from, to, 0.5).addScaledVector(side, distance);
    const stageHeight = (2 * middle.distanceTo(eye)) / camera.projectionMatrix.elements[5];
    outward.subVectors(middle, eye).cross(along).normalize();
    if (outward.dot(side) < 0) outward.negate();
    const reach = Math.max(reachAlong(primitives, outward), outward.dot(from), outward.dot(to));
    const room = (CLEARANCE + rank * SPACING) * (1 + (isRoomy ? SIDEWAYS : 0) * outward.dot(right) ** 2);
    const lacking = reach + stageHeight * room - outward.dot(middle);
    distance = Math.max(0, distance + lacking / Math.max(outward.dot(side), 0.25));
  }
  return distance;
}

/** How badly a line reads when it is moved out by `distance`: long extension lines, slanting ones, or ends off the stage. */
export function costOf(
  { from, to, side, insets }: Span,
  distance: number,
  camera: PerspectiveCamera,
): number {
  const onStage = (end: Vector3, by: number) => end.clone().addScaledVector(side, by).project(camera).setZ(0);
  const [foot, first, last] = [
    onStage(from, -(insets[0] + insets[1]) / 2),
    onStage(from, distance),
    onStage(to, distance),
  ];
  const beyond = Math.max(0, ...[first, last].flatMap(({ x, y }) => [Math.abs(x) - 0.9, Math.abs(y) - 0.93]));
  const [extension, line] = [first.clone().sub(foot), last.clone().sub(first)];
  const slant = Math.abs(extension.clone().normalize().dot(line.normalize()));
  const foreshortened = Math.abs(side.dot(middle.subVectors(from, eye).normalize()));
  // Of two that are alike, the lower one wins.
  return 20 * beyond + extension.length() + 0.5 * (slant + foreshortened) ** 2 + 0.04 * (first.y + last.y);
}
