import { watchPointer } from '../../../model/picking.ts';
import type { Hooks, ModelScene } from '../feature.ts';

/** `scrollstage:pick` and `scrollstage:leave`, and parts that are links. */
export default function picking(model: ModelScene): Hooks {
  const point = watchPointer(model, model.view.camera, model.caster, (primitive) =>
    model.shared.linkOf?.(primitive),
  );
  // Parts that move by themselves are not followed: that would cost a ray in every frame.
  return { afterDraw: (frame) => point(frame) };
}
