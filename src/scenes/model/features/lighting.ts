import { lerp } from '../../../common/math.ts';
import type { Hooks, ModelScene } from '../feature.ts';

/** `data-exposure` and `data-env-turn` on a step. */
export default function lighting({ view, values: { exposure = 1 } }: ModelScene): Hooks {
  return {
    beforeDraw({ from: { values: from }, to: { values: to }, t }) {
      // An ease may overshoot.
      view.exposure = Math.max(0, lerp(from.exposure ?? exposure, to.exposure ?? exposure, t));
      // The camera rig has just set the rotation for this picture.
      view.scene.environmentRotation.y += lerp(from['env-turn'] ?? 0, to['env-turn'] ?? 0, t);
    },
  };
}
