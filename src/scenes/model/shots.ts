import { copyShot, createShot, mixShots, type Shot } from '../../model/framing.ts';
import type { Blend, Step } from './hooks.ts';
import type { Poses } from './poses.ts';
import type { FeatureRunner } from './runner.ts';

const BLANK = createShot();

/** The camera phase. The result gives the shot for a blend, on the model as it was last posed, and reuses its object. */
export function createShots(poses: Poses, features: FeatureRunner) {
  const [first, last, old, current, mixed] = [
    createShot(),
    createShot(),
    createShot(),
    createShot(),
    createShot(),
  ];

  function shotAt(step: Step, out: Shot): Shot {
    copyShot(BLANK, out);
    for (const { hooks } of features.in('shot')) hooks.shot(step, out);
    return out;
  }

  function shotOf(blend: Blend, out: Shot): Shot {
    mixShots(shotAt(blend.from, first), shotAt(blend.to, last), blend.t, poses.whole, out);
    for (const { hooks } of features.in('camera')) hooks.camera(blend, out);
    return out;
  }

  /** With `previous`, it is `weight` of the way from that blend's shot. */
  return (blend: Blend, previous?: Blend, weight = 1): Shot => {
    shotOf(blend, current);
    return previous ? mixShots(shotOf(previous, old), current, weight, poses.whole, mixed) : current;
  };
}
