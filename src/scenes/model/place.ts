/** The steps on either side of a place in a scene, the eased way between them, and the share of the whole scene. */
export interface Place {
  from: number;
  to: number;
  t: number;
  progress: number;
}

export const placeOfStep = (step: number, steps: number): Place => ({
  from: step,
  to: step,
  t: 0,
  progress: steps > 1 ? step / (steps - 1) : 0,
});
