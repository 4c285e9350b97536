import type { Sphere } from 'three';
import type { View } from '../render/view.ts';
import type { Frame } from '../scroll/frame.ts';
import { aim, type Shot } from './framing.ts';
import { createParallax } from './parallax.ts';
import type { StageContext } from './stage-context.ts';
import { createTurntable } from './turntable.ts';

const PARALLAX_RADIANS = 0.07;

/** The camera of a lit scene: the story's shot, with the visitor's turning and the cursor's parallax on top. */
export function createCameraRig(context: StageContext, view: View) {
  const { values } = context.markup;
  const draggable = Boolean(values.desktop.drag || values.mobile.drag);
  const turntable = createTurntable(context, view, draggable);
  const parallax = createParallax();
  const inStudio = !context.values.env?.length;

  return {
    ambient: Boolean(values.desktop.spin || values.mobile.spin),

    /** Advances what does not come from the scroll. True if any of it moved. */
    advance(frame: Frame): boolean {
      const followed = Boolean(values[frame.breakpoint].parallax) && parallax.follow(frame);
      return turntable.advance(frame) || followed;
    },

    /** Aims the rig. It changes `shot`. */
    show(shot: Shot, whole: Sphere, frame: Frame) {
      // The studio goes round with the camera, so that every side is lit alike. An author's lighting stays put
      // for the story's moves, and goes round only with the turntable, where it is the model that seems to turn.
      view.scene.environmentRotation.y = turntable.azimuth + (inStudio ? shot.azimuth : 0);
      shot.azimuth += turntable.azimuth;
      shot.polar += turntable.polar;
      const angle = (values[frame.breakpoint].parallax ?? 0) * PARALLAX_RADIANS;
      view.parallax.position.set(parallax.x, parallax.y, 0).multiplyScalar(shot.distance * Math.tan(angle));
      view.parallax.rotation.set(-parallax.y * angle, parallax.x * angle, 0);
      aim(view, shot, whole);
    },
  };
}
