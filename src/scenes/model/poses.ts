import { type Box3, Sphere } from 'three';
import { lerp } from '../../common/math.ts';
import { getOrMake } from '../../common/memo.ts';
import type { StepValues } from '../../markup/grammar.ts';
import { boxOf, sweep } from '../../model/bounds.ts';
import type { Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';
import { type Place, placeOfStep } from './between-steps.ts';
import type { Clips } from './clips.ts';
import { countedIn, uncountedIn } from './counted.ts';
import type { Explosion, Spread } from './explode.ts';
import type { Moves } from './moves.ts';

/** The room that a model takes at one step, through all that its clips do in the scene. */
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
 * Poses a model for any place in its scene, by its clips, moves and explosions, and knows how much room that takes.
 * The camera frames the envelope and not the pose, or it would follow a moving model and hide the motion.
 */
export function createPoses(
  parts: Parts,
  steps: StepValues[],
  { clips, moves, explosion }: { clips?: Clips; moves?: Moves; explosion: Explosion },
  /** Whether the visitor can set the clips' time at a step. */
  isScrubbable: (step: number) => boolean = () => false,
) {
  const spreads = steps.map(explosion.spreadOf);
  const last = steps.length - 1;
  const moving = new Set(clips?.moving);
  const playsAt = (step: number) => clips?.playsAt(step) ?? false;

  function poseClips(
    place: Place,
    seconds: number,
    asShare: boolean,
    { from, to, t }: Omit<Place, 'progress'> = place,
  ) {
    const wasPosed = clips?.pose(place, seconds, asShare) ?? false;
    moves?.(steps[from] as StepValues, steps[to] as StepValues, t, wasPosed);
  }

  /** The places that a step can show: through a loop of what plays there, and all that the visitor can scrub. */
  function visitPlaces(step: number, visit: (place: Place, share: number) => void) {
    const samples = playsAt(step) || isScrubbable(step) ? PLAY_SAMPLES : 1;
    for (let sample = 0; sample < samples; sample++) {
      const scrub = isScrubbable(step) ? { step, share: sample / (samples - 1), weight: 1 } : undefined;
      visit({ ...placeOfStep(step, steps.length), scrub }, sample / samples);
    }
  }

  function visitClips(visit: (place: Place, share: number) => void) {
    // A whole number of samples to a step, where steps are few, so that each step's own pose is among them.
    const samples = last > 0 && last < CLIP_SAMPLES ? last * Math.ceil(CLIP_SAMPLES / last) : CLIP_SAMPLES;
    for (let sample = 0; sample <= samples; sample++) {
      const position = (last * sample) / samples;
      const [from, to] = [Math.floor(position), Math.ceil(position)];
      visit({ from, to, t: position % 1, progress: sample / samples }, (sample * GOLDEN) % 1);
    }
    for (const step of steps.keys()) if (isScrubbable(step)) visitPlaces(step, visit);
  }

  function measure(step: number): Envelope {
    const own = placeOfStep(step, steps.length);
    const counted = countedIn(parts, steps[step] as StepValues);
    const still = counted.filter((primitive) => !moving.has(primitive));
    const animated = counted.filter((primitive) => moving.has(primitive));
    explosion.apply(spreads[step] as Spread, spreads[step] as Spread, 0);
    poseClips(placeOfStep(-1, 0), 0, false, own);
    const restBox = boxOf(counted);
    const { box, sphere: whole } = sweep((add) => {
      add(still);
      if (!clips) return;
      visitClips((place, share) => {
        poseClips(place, share, true, own);
        add(animated);
      });
    });
    // A model that is a single point still needs a size to be framed by.
    whole.radius ||= 1;
    return { whole, restBox, box };
  }

  const measured = new Map<string, Envelope>();
  const envelopes = steps.map((values, step) => {
    const { explode, pieces, move, turn } = values;
    return getOrMake(measured, JSON.stringify([explode, pieces, move, turn, uncountedIn(values)]), () =>
      measure(step),
    );
  });

  const poses = {
    envelopes,
    playsAt,
    /** Whether a step can show more than one pose. */
    variesAt: (step: number) => playsAt(step) || isScrubbable(step),
    /** The envelope and the ground at the place that was last posed. */
    whole: new Sphere(),
    floor: 0,

    /** Call it when a step's explosion has changed. */
    remeasure(step: number) {
      spreads[step] = explosion.spreadOf(steps[step] as StepValues);
      envelopes[step] = measure(step);
    },

    pose(place: Place, seconds: number, asShare = false) {
      const { from, to } = place;
      const t = place.held?.explode ?? place.t;
      const before = envelopes[from] as Envelope;
      const after = envelopes[to] as Envelope;
      poses.whole.center.lerpVectors(before.whole.center, after.whole.center, t);
      poses.whole.radius = Math.max(
        lerp(before.whole.radius, after.whole.radius, t),
        before.whole.radius * 1e-3,
      );
      poses.floor = lerp(before.box.min.y, after.box.min.y, t);
      explosion.apply(spreads[from] as Spread, spreads[to] as Spread, t);
      poseClips(place, seconds, asShare);
    },

    /** Poses the model in each way that a step can show it. */
    visit(step: number, look: () => void) {
      visitPlaces(step, (place, share) => {
        poses.pose(place, share, true);
        look();
      });
    },

    /** The sphere that holds some primitives in all those poses. */
    sweep: (step: number, primitives: Primitive[]): Sphere =>
      sweep((add) => poses.visit(step, () => add(primitives))).sphere,
  };
  return poses;
}

export type Poses = ReturnType<typeof createPoses>;
