import { type AnimationAction, AnimationClip, AnimationMixer, type Object3D, PropertyBinding } from 'three';
import { cloneHierarchy } from '../../../assets/clone.ts';
import type { Hierarchy, Model } from '../../../assets/model.ts';
import { clamp, lerp } from '../../../common/math.ts';
import { getOrMake, memo } from '../../../common/memo.ts';
import { findNamed } from '../../../markup/names.ts';
import { blendAt } from '../blends.ts';
import type { Blend, Hooks, ModelScene, Step } from '../feature.ts';

/** A clip that only one of two steps names takes hold, or lets go, within this share of the way between them. */
const HANDOVER = 0.2;
/** How many poses stand for a whole scene, and for one step that plays or that the visitor can scrub. */
const SCENE_SAMPLES = 24;
const STEP_SAMPLES = 12;
const GOLDEN = 0.618034;

/** A hierarchy that clips may pose. Only what they can move is cloned: most parts of a machine stand still. */
function cloneAnimated({ original, animations }: Model, signal: AbortSignal): Hierarchy {
  const tracks = animations.flatMap((clip) => clip.tracks);
  const names = new Set(tracks.map(({ name }) => PropertyBinding.parseTrackName(name).nodeName || '.'));
  const cloned = new Set<Object3D>();
  function visit(object: Object3D, moves: boolean) {
    const isNamed = names.has(object.name) || names.has(object.uuid);
    const isCloned = moves || isNamed || 'skeleton' in object || 'isBone' in object;
    for (let at: Object3D | null = object; isCloned && at && !cloned.has(at); at = at.parent) cloned.add(at);
    for (const child of object.children) visit(child, moves || isNamed);
  }
  visit(original.scene, names.has('.'));
  return cloneHierarchy(original, signal, cloned);
}

/** Clips that some step scrubs together share one timeline, which is as long as the longest of them. */
function sharedLengths(groups: Set<AnimationAction>[]): Map<AnimationAction, number> {
  const timelines = new Map<AnimationAction, Set<AnimationAction>>();
  for (const group of groups) {
    const earlier = new Set([...group].map((action) => timelines.get(action) ?? group));
    const joined = new Set([...earlier].flatMap((timeline) => [...timeline]));
    for (const action of joined) timelines.set(action, joined);
  }
  const lengthOf = memo((all: Set<AnimationAction>) =>
    Math.max(...[...all].map((each) => each.getClip().duration)),
  );
  return new Map([...timelines].map(([action, timeline]) => [action, lengthOf(timeline)]));
}

const isScrubbable = ({ markup }: Step) =>
  Boolean(markup?.controls.some(({ adjusts }) => adjusts === 'time'));

/** `data-clip`, `data-time` and `data-play`. The pose follows from the blend alone, whatever came before. */
export default function clips({ parts, blends, shared, signal }: ModelScene): Hooks {
  parts.usePosed(cloneAnimated(parts.model, signal));
  const { animations, outline, original } = parts.model;
  const { scene } = parts.posed;
  const moving = parts.primitives.filter(({ object, index }) => object !== original.surfaces[index]?.object);
  const mixer = new AnimationMixer(scene);
  const actions = { clip: new Map<number, AnimationAction>(), play: new Map<number, AnimationAction>() };
  let changed = false;

  function actionsFor(use: 'clip' | 'play', name: string | undefined): Set<AnimationAction> {
    const { matches } = name ? findNamed(name, outline.clips) : { matches: [] };
    const create = ({ duration, tracks }: AnimationClip) =>
      // A clip of its own for each use, so that one can be both scrubbed and played.
      Object.assign(mixer.clipAction(new AnimationClip(use, duration, tracks)).play(), {
        paused: true,
        weight: 0,
      });
    return new Set(
      matches.map((index) =>
        getOrMake(actions[use], index, () => create(animations[index] as AnimationClip)),
      ),
    );
  }
  const scrubbedAt = memo(({ values }: Step) => actionsFor('clip', values.clip));
  const playedAt = memo(({ values }: Step) => actionsFor('play', values.play));
  const plays = (step: Step) => playedAt(step).size > 0;
  /** Where no step has a time, the clips run with the scroll. */
  const isTimed = memo((all: readonly Step[]) => all.some(({ values }) => values.time));
  const lengthsIn = memo((all: readonly Step[]) => sharedLengths(all.map(scrubbedAt)));

  const lengthAt = ({ values, all }: Step, action: AnimationAction) =>
    values.time?.unit === 'share' ? action.getClip().duration : (lengthsIn(all).get(action) ?? 0);

  function timeAt(step: Step, action: AnimationAction, progress: number): number {
    if (!isTimed(step.all)) return progress * (lengthsIn(step.all).get(action) ?? 0);
    const { duration } = action.getClip();
    const time = scrubbedAt(step).has(action) ? step.values.time : undefined;
    return time ? Math.min(time.unit === 'share' ? time.value * duration : time.value, duration) : 0;
  }

  function set(action: AnimationAction, weight: number, time: number) {
    changed ||= weight !== action.weight || (weight > 0 && time !== action.time);
    action.weight = weight;
    action.time = time;
  }

  /** Through a loop of what plays there, and all that the visitor can scrub. */
  function posesAt(step: Step): Blend[] {
    const length = plays(step) || isScrubbable(step) ? STEP_SAMPLES : 1;
    return Array.from({ length }, (_, sample) => ({
      ...blendAt(step),
      loopShare: sample / length,
      scrub: isScrubbable(step) ? { step, share: sample / (length - 1), weight: 1 } : undefined,
    }));
  }

  function posesThrough(steps: readonly Step[]): Blend[] {
    const last = steps.length - 1;
    // A whole number of samples to a step, where steps are few, so that each step's own pose is among them.
    const samples = last > 0 && last < SCENE_SAMPLES ? last * Math.ceil(SCENE_SAMPLES / last) : SCENE_SAMPLES;
    const scrolled = Array.from({ length: samples + 1 }, (_, sample): Blend => {
      const position = (last * sample) / samples;
      const [from, to] = [steps[Math.floor(position)], steps[Math.ceil(position)]] as [Step, Step];
      return {
        ...blendAt(from),
        to,
        t: position % 1,
        progress: sample / samples,
        loopShare: (sample * GOLDEN) % 1,
      };
    });
    return [...scrolled, ...steps.filter(isScrubbable).flatMap(posesAt)];
  }

  shared.clipShareAt = (step) => {
    const [action] = scrubbedAt(step);
    const { time } = step.values;
    if (!isTimed(step.all)) return blendAt(step).progress;
    return time && action ? clamp(time.value / (time.unit === 'share' ? 1 : lengthAt(step, action))) : 0;
  };

  let seconds = 0;
  return {
    animation: { primitives: moving, posesAt, posesThrough },
    isAmbient: () => blends.steps.some(({ values }) => values.play),

    plan(steps) {
      for (const step of steps) for (const actionsAt of [scrubbedAt, playedAt]) actionsAt(step);
    },

    advance() {
      const { current } = blends;
      const isPlaying = current.seconds !== seconds && (plays(current.from) || plays(current.to));
      seconds = current.seconds;
      return isPlaying;
    },

    pose({ from, to, t, progress, scrub, seconds, loopShare }) {
      changed = false;
      for (const action of actions.clip.values()) {
        const [before, after] = [scrubbedAt(from).has(action), scrubbedAt(to).has(action)];
        const authored = lerp(timeAt(from, action, progress), timeAt(to, action, progress), t);
        const isOverridden = scrub && scrubbedAt(scrub.step).has(action);
        const time = isOverridden
          ? lerp(authored, scrub.share * lengthAt(scrub.step, action), scrub.weight)
          : authored;
        const weight = clamp((before ? (1 - t) / HANDOVER : 0) + (after ? t / HANDOVER : 0));
        set(action, weight, clamp(time, 0, action.getClip().duration));
      }
      for (const action of actions.play.values()) {
        const { duration } = action.getClip();
        const weight = clamp(lerp(Number(playedAt(from).has(action)), Number(playedAt(to).has(action)), t));
        set(action, weight, (loopShare === undefined ? seconds : loopShare * duration) % duration || 0);
      }
      if (!changed) return;
      mixer.update(0);
      scene.updateMatrixWorld();
      parts.clipVersion++;
      parts.place(moving);
    },
  };
}
