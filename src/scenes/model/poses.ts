import { type Box3, Sphere } from 'three';
import { lerp } from '../../common/math.ts';
import { getOrMake, memo } from '../../common/memo.ts';
import { boxOf, sweep } from '../../model/bounds.ts';
import type { Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';
import { blendAt, REST } from './blends.ts';
import type { Blend, Step } from './hooks.ts';
import type { BlendSource, FeatureRunner } from './runner.ts';

/** The room that a model takes at one step, through all that its clips do in the scene. */
export interface Envelope {
  whole: Sphere;
  box: Box3;
  /** Without clips. */
  restBox: Box3;
}

const AT_REST = blendAt(REST);

export type Poses = ReturnType<typeof createPoses>;

/**
 * The pose phase, and the room that poses take. The camera frames a step's envelope and not its pose, or it would
 * follow a moving model and hide the motion.
 */
export function createPoses(parts: Parts, features: FeatureRunner) {
  const animations = () => features.in('animation').map(({ hooks }) => hooks.animation);

  /** Animations show one blend, and all else another. */
  function pose(blend: Blend, animated = blend) {
    for (const { hooks } of features.in('pose')) hooks.pose(hooks.animation ? animated : blend);
  }

  function countedIn(step: Step): readonly Primitive[] {
    const lists = features.in('counted').map(({ hooks }) => hooks.counted(step));
    return lists.findLast(Boolean) ?? parts.primitives;
  }

  function measure(step: Step): Envelope {
    const own = blendAt(step);
    const counted = countedIn(step);
    const moving = new Set(animations().flatMap(({ primitives }) => primitives));
    const still = counted.filter((primitive) => !moving.has(primitive));
    const animated = counted.filter((primitive) => moving.has(primitive));
    const samples = animations().flatMap(({ posesThrough }) => posesThrough(step.all));
    pose(own, AT_REST);
    const restBox = boxOf(counted);
    const { box, sphere: whole } = sweep((add) => {
      add(still);
      for (const sample of samples) {
        pose(own, sample);
        add(animated);
      }
    });
    // A model that is a single point still needs a size to be framed by.
    whole.radius ||= 1;
    return { whole, restBox, box };
  }

  // An envelope follows from the scene's animation, from what counts at its step, and from that step's pose.
  const measured = new Map<string, Map<readonly Primitive[], Map<string, Envelope>>>();
  const animationKeyOf = memo((all: readonly Step[]) =>
    features.in('animation').length === 0
      ? ''
      : all
          .map((step) => features.keyOf(features.in('animation'), step) + step.markup?.controls.length)
          .join(),
  );
  const poseKeyOf = (step: Step) =>
    features.keyOf(
      features.in('pose').filter(({ hooks }) => !hooks.animation),
      step,
    );
  const envelopeOf = memo((step: Step): Envelope => {
    const byCounted = getOrMake(measured, animationKeyOf(step.all), () => new Map());
    const byPose: Map<string, Envelope> = getOrMake(byCounted, countedIn(step), () => new Map());
    return getOrMake(byPose, poseKeyOf(step), () => measure(step));
  });

  /** Moves `whole` and `floor` to a blend's envelope, by a share of the way. */
  function moveBounds({ from, to, t }: Blend, share: number) {
    const [before, after] = [envelopeOf(from), envelopeOf(to)];
    const { center, radius } = poses.whole;
    const { whole: first } = before;
    const { whole: last } = after;
    for (let axis = 0; axis < 3; axis++) {
      const own = lerp(first.center.getComponent(axis), last.center.getComponent(axis), t);
      center.setComponent(axis, lerp(center.getComponent(axis), own, share));
    }
    poses.whole.radius = lerp(
      radius,
      Math.max(lerp(first.radius, last.radius, t), first.radius * 1e-3),
      share,
    );
    poses.floor = lerp(poses.floor, lerp(before.box.min.y, after.box.min.y, t), share);
  }

  const posesAt = (step: Step) => animations().flatMap((animation) => animation.posesAt(step));

  const poses = {
    /** The envelope and the height of the ground, as last shown. */
    whole: new Sphere(),
    floor: 0,
    countedIn,
    /** It may pose the model, unless the step is one of those that were measured for this frame. */
    envelopeOf,
    toRest: () => pose(AT_REST),

    /** Drops the envelopes of poses and animations that these steps do not have. */
    keepOnly(steps: readonly Step[]) {
      const keys = new Set(steps.map(({ all }) => animationKeyOf(all)));
      for (const key of measured.keys()) if (!keys.has(key)) measured.delete(key);
      const poseKeys = new Set(steps.map(poseKeyOf));
      for (const byPose of [...measured.values()].flatMap((byCounted) => [...byCounted.values()]))
        for (const key of byPose.keys()) if (!poseKeys.has(key)) byPose.delete(key);
    },

    /** Whether a step can show more than one pose. */
    variesAt: (step: Step) => posesAt(step).length > 1,

    /** Poses the model in each way that a step can show it. */
    visit(step: Step, look: () => void) {
      const samples = posesAt(step);
      for (const sample of samples.length > 0 ? samples : [blendAt(step)]) {
        pose(blendAt(step), sample);
        look();
      }
    },

    /** The sphere that holds some primitives in all those poses. */
    sweep: (step: Step, primitives: readonly Primitive[]): Sphere =>
      sweep((add) => poses.visit(step, () => add(primitives))).sphere,

    /** Does all the measuring that showing a blend needs. */
    measure({ from, to }: Blend) {
      envelopeOf(from);
      envelopeOf(to);
      for (const { hooks } of features.in('measure')) {
        hooks.measure(from);
        hooks.measure(to);
      }
    },

    /** Poses the model. With `previous`, the envelope is `weight` of the way from that blend's to the current one. */
    show(source: BlendSource & { current: Blend; previous?: Blend; weight?: number }) {
      const { current, previous, weight = 1 } = source;
      poses.measure(current);
      if (previous) {
        poses.measure(previous);
        poses.measure(source.of(features.attributesIn('afterPose')));
        moveBounds(previous, 1);
      }
      moveBounds(previous ? current : source.of(features.attributesIn('pose')), previous ? weight : 1);
      for (const { hooks, attributes } of features.in('pose')) hooks.pose(source.of(attributes));
    },
  };
  return poses;
}
