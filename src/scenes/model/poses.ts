import { type Box3, type Matrix4, Sphere, Vector3 } from 'three';
import { lerp } from '../../common/math.ts';
import type { StepValues } from '../../markup/grammar.ts';
import { type Cloud, createCloud } from '../../model/bounds.ts';
import type { Body, Sheet } from '../../model/parts.ts';
import { isDeforming } from '../../model/vertices.ts';
import type { Clips } from './clips.ts';
import type { createExplosion } from './explode.ts';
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
  body: Body,
  steps: StepValues[],
  clips: Clips | undefined,
  explosion: ReturnType<typeof createExplosion>,
) {
  const gains = steps.map(({ explode }) => explosion.gainOf(explode));
  const gain = new Vector3();
  const last = steps.length - 1;

  function sampleClips(clips: Clips, cloud: Cloud) {
    const taken = new Map<Sheet, Matrix4>();
    // A whole number of samples to a step, where steps are few, so that each step's own pose is among them.
    const samples = last > 0 && last < CLIP_SAMPLES ? last * Math.ceil(CLIP_SAMPLES / last) : CLIP_SAMPLES;
    for (let sample = 0; sample <= samples; sample++) {
      const position = (last * sample) / samples;
      const [from, to] = [Math.floor(position), Math.ceil(position)];
      clips.pose({ from, to, t: position % 1, progress: sample / samples }, (sample * GOLDEN) % 1, true);
      body.place();
      // Most parts of a machine stand still.
      const moved = body.sheets.filter(
        (sheet) => isDeforming(sheet.object) || !taken.get(sheet)?.equals(sheet.matrix),
      );
      for (const sheet of moved) taken.set(sheet, sheet.matrix.clone());
      cloud.add(moved);
    }
  }

  function measure(withGain: Vector3): Envelope {
    const cloud = createCloud();
    explosion.apply(withGain);
    clips?.pose(placeOfStep(-1, 0), 0);
    body.place();
    const restBox = cloud.add(body.sheets).box();
    if (clips) sampleClips(clips, cloud.clear());
    const whole = cloud.sphere();
    // A model that is a single point still needs a size to be framed by.
    whole.radius ||= 1;
    return { whole, restBox, box: cloud.box() };
  }

  const measured = new Map<string, Envelope>();
  const envelopes = gains.map((each) => {
    const key = each.toArray().join();
    const envelope = measured.get(key) ?? measure(each);
    measured.set(key, envelope);
    return envelope;
  });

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
      explosion.apply(gain.lerpVectors(gains[from] as Vector3, gains[to] as Vector3, t));
      clips?.pose(place, seconds, asShare);
      body.place();
    },

    /** The sphere that holds some sheets at a step, through a whole loop of what plays there. */
    sweep(step: number, sheets: Sheet[]): Sphere {
      const cloud = createCloud();
      for (let sample = 0; sample < PLAY_SAMPLES; sample++) {
        poses.pose(placeOfStep(step, steps.length), sample / PLAY_SAMPLES, true);
        cloud.add(sheets);
      }
      return cloud.sphere();
    },
  };
  return poses;
}

export type Poses = ReturnType<typeof createPoses>;
