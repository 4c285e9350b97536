import type { Box3, Matrix4, Vector3 } from 'three';
import type { Surface } from '../assets/model.ts';
import type { Appearance } from './look.ts';

/** One mesh with one material, as it stands in a scene. Its `object` is posed, but never drawn: batches draw it. */
export interface Primitive extends Surface {
  /** Its place among the model's primitives. */
  index: number;
  /** A change of place on top of the model's own pose, in the model's space. Primitives may share one. */
  move: Matrix4 | undefined;
  /** A shift on top of that. */
  offset: Vector3;
  /** Where it is: the pose, then the move, then the offset. */
  matrix: Matrix4;
  /** Its box, less the translation of `matrix`. Empty until it is needed, and again after it has turned. */
  extent: Box3;
  appearance: Appearance;
  /** False while the file or a clip hides it, whatever a step says. */
  isVisible: boolean;
  /** x, y and z of points that span it as posed, in its own space. */
  points(): Float32Array;
}
