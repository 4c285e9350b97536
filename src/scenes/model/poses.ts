import { type Box3, Sphere } from 'three';
import { lerp } from '../../common/math.ts';
import { getOrMake } from '../../common/memo.ts';
import type { StepValues } from '../../markup/grammar.ts';
import { boxOf, sweep } from '../../model/bounds.ts';
import type { Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';
import type { Clips } from './clips.ts';
import type { Explosion, Spread } from './explode.ts';
import { type Place, placeOfStep } from './place.ts';

/** The room that a model takes with one explosion, through all that its clips do in the scene. */
export interface Envelope {
  whole: Sphere;
  box: Box3;
  /** Without clips. */
  restBox: Box3;
}

const CLIP_SAMPLES = 24;
const PLAY_SAMPLES = 12;
const GOLDEN = 0.618034;

/**
 * Poses a model for any place in its scene, by its clips and explosions, and knows how much room that takes.
 * The camera frames the envelope and not the pose, or it would follow a moving model and hide the motion.
 */
export function createPoses(
  parts: Parts,
  steps: StepValues[],
  clips: Clips | undefined,
  explosion: Explosion,
) {
  const spreads = steps.map(explosion.spreadOf);
  const last = steps.length - 1;
  const moving = new Set(clips?.moving);
  const still = parts.primitives.filter((primitive) => !moving.has(primitive));

  function sampleClips(clips: Clips, add: (primitives: Primitive[]) => void) {
    // A whole number of samples to a step, where steps are few, so that each step's own pose is among them.
    const samples = last > 0 && last < CLIP_SAMPLES ? last * Math.ceil(CLIP_SAMPLES / last) : CLIP_SAMPLES;
    for (let sample = 0; sample <= samples; sample++) {
      const position = (last * sample) / samples;
      const [from, to] = [Math.floor(position), Math.ceil(position)];
      clips.pose({ from, to, t: position % 1, progress: sample / samples }, (sample * GOLDEN) % 1, true);
      add(clips.moving);
    }
  }

  function measure(spread: Spread): Envelope {
    explosion.apply(spread, spread, 0);
    clips?.pose(placeOfStep(-1, 0), 0);
    const restBox = boxOf(parts.primitives);
    const { box, sphere: whole } = sweep((add) => {
      add(still);
      if (clips) sampleClips(clips, add);
    });
    // A model that is a single point still needs a size to be framed by.
    whole.radius ||= 1;
    return { whole, restBox, box };
  }

  const measured = new Map<string, Envelope>();
  const envelopes = steps.map(({ explode }, step) =>
    getOrMake(measured, JSON.stringify(explode), () => measure(spreads[step] as Spread)),
  );

  const poses = {
    envelopes,
    playsAt: (step: number) => clips?.playsAt(step) ?? false,
    /** The envelope and the ground at the place that was last posed. */
    whole: new Sphere(),
    floor: 0,

    pose(place: Place, seconds: number, asShare = false) {
      const { from, to, t } = place;
      const before = envelopes[from] as Envelope;
      const after = envelopes[to] as Envelope;
      poses.whole.center.lerpVectors(before.whole.center, after.whole.center, t);
      poses.whole.radius = Math.max(
        lerp(before.whole.radius, after.whole.radius, t),
        before.whole.radius * 1e-3,
      );
      poses.floor = lerp(before.box.min.y, after.box.min.y, t);
      explosion.apply(spreads[from] as Spread, spreads[to] as Spread, t);
      clips?.pose(place, seconds, asShare);
    },

    /** The sphere that holds some primitives at a step, through a whole loop of what plays there. */
    sweep: (step: number, primitives: Primitive[]): Sphere =>
      sweep((add) => {
        for (let sample = 0; sample < PLAY_SAMPLES; sample++) {
          poses.pose(placeOfStep(step, steps.length), sample / PLAY_SAMPLES, true);
          add(primitives);
        }
      }).sphere,
  };
  return poses;
}

export type Poses = ReturnType<typeof createPoses>;
