/** The steps on either side of a place in a scene, the eased way between them, and the share of the whole scene. */
export interface Place {
  from: number;
  to: number;
  t: number;
  progress: number;
  /** The way between the steps for what the visitor holds with a control, in place of `t`. */
  held?: { explode?: number; cut?: number; variant?: number };
  /** Takes a step's clips, by `weight`, from the story's time to this share of their length. */
  scrub?: { step: number; share: number; weight: number };
}

export const placeOfStep = (step: number, steps: number): Place => ({
  from: step,
  to: step,
  t: 0,
  progress: steps > 1 ? step / (steps - 1) : 0,
});
