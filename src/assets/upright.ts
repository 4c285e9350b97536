import { Quaternion, Vector3 } from 'three';
import type { Up } from '../markup/values.ts';

/** Quarter turns about X and about Z that bring each axis to Y. */
const TURNS: Record<Up, [x: number, z: number]> = {
  y: [0, 0],
  '-y': [2, 0],
  z: [-1, 0],
  '-z': [1, 0],
  x: [0, 1],
  '-x': [0, -1],
};

function turnOf(up: Up): Quaternion {
  const [x, z] = TURNS[up];
  const axis = x ? new Vector3(1, 0, 0) : new Vector3(0, 0, 1);
  return new Quaternion().setFromAxisAngle(axis, ((x + z) * Math.PI) / 2);
}

/** The turn that puts a file's axis `up` on Y, for a model that has its axis `was` there now. */
export const uprightTurn = (up: Up, was: Up = 'y') => turnOf(up).multiply(turnOf(was).invert());
