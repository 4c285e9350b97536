import type { Label } from '../../../model/labels/labels.ts';

/** A dimension, as the labels see it. */
export interface Dimension {
  step: number;
  label: Label;
  /** Chooses the side on which its line stands. Call it while its step shows, for a step's dimensions in their order. */
  chooseSide(): void;
  /** Call it after aiming the camera, while it shows. */
  follow(): void;
}
