import { type AnimationAction, AnimationClip, AnimationMixer, type Object3D, PropertyBinding } from 'three';
import { cloneHierarchy } from '../../assets/clone.ts';
import type { Hierarchy, Model } from '../../assets/model.ts';
import { clamp, lerp } from '../../common/math.ts';
import { memo } from '../../common/memo.ts';
import type { StepValues } from '../../markup/grammar.ts';
import { findNamed } from '../../markup/names.ts';
import type { Parts } from '../../model/parts.ts';
import type { Place } from './between-steps.ts';

/** A clip that only one of two steps names takes hold, or lets go, within this share of the way between them. */
const HANDOVER = 0.2;

/** A hierarchy that clips may pose. Only what they can move is cloned: most parts of a machine stand still. */
export function cloneAnimated({ original, animations }: Model, signal: AbortSignal): Hierarchy {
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

/** `data-clip`, `data-time` and `data-play`. The pose follows from the arguments alone, whatever came before. */
export function createClips(parts: Parts) {
  const { animations, outline, original } = parts.model;
  const { scene } = parts.posed;
  const moving = parts.primitives.filter(({ object, index }) => object !== original.surfaces[index]?.object);
  const mixer = new AnimationMixer(scene);
  const actions = { clip: new Map<number, AnimationAction>(), play: new Map<number, AnimationAction>() };
  let changed = false;

  function actionsFor(use: 'clip' | 'play', name: string | undefined): Set<AnimationAction> {
    const { matches } = name ? findNamed(name, outline.clips) : { matches: [] };
    return new Set(
      matches.map((index) => {
        const { duration, tracks } = animations[index] as AnimationClip;
        // A clip of its own for each use, so that one can be both scrubbed and played.
        const action =
          actions[use].get(index) ??
          Object.assign(mixer.clipAction(new AnimationClip(use, duration, tracks)).play(), {
            paused: true,
            weight: 0,
          });
        actions[use].set(index, action);
        return action;
      }),
    );
  }

  function set(action: AnimationAction, weight: number, time: number) {
    changed ||= weight !== action.weight || (weight > 0 && time !== action.time);
    action.weight = weight;
    action.time = time;
  }

  return (steps: StepValues[]) => {
    const timed = steps.some(({ time }) => time);
    const scrubbed = steps.map(({ clip }) => actionsFor('clip', clip));
    const played = steps.map(({ play }) => actionsFor('play', play));

    const lengths = sharedLengths(scrubbed);

    const lengthAt = (step: number, action: AnimationAction) =>
      steps[step]?.time?.unit === 'share' ? action.getClip().duration : (lengths.get(action) ?? 0);

    function timeAt(step: number, action: AnimationAction): number {
      const { duration } = action.getClip();
      const time = scrubbed[step]?.has(action) ? steps[step]?.time : undefined;
      return time ? Math.min(time.unit === 'share' ? time.value * duration : time.value, duration) : 0;
    }

    return {
      /** The primitives that clips can move. */
      moving,
      playsAt: (step: number) => (played[step]?.size ?? 0) > 0,

      /** How far a step has its clips, from 0 to 1. */
      shareAt(step: number): number {
        const [action] = scrubbed[step] ?? [];
        const { time } = steps[step] ?? {};
        if (!timed) return step / Math.max(1, steps.length - 1);
        return time && action ? clamp(time.value / (time.unit === 'share' ? 1 : lengthAt(step, action))) : 0;
      },

      /** Poses the model, and says whether that changed it. Played clips are at `seconds`, or, with `asShare`, at that share of their length. */
      pose({ from, to, t, progress, scrub }: Place, seconds: number, asShare = false): boolean {
        changed = false;
        for (const action of actions.clip.values()) {
          const { duration } = action.getClip();
          const before = scrubbed[from]?.has(action);
          const after = scrubbed[to]?.has(action);
          const [first, last] = [timeAt(from, action), timeAt(to, action)];
          const told = timed ? lerp(first, last, t) : progress * (lengths.get(action) ?? 0);
          const isHeld = scrub && scrubbed[scrub.step]?.has(action);
          const held = isHeld ? lerp(told, scrub.share * lengthAt(scrub.step, action), scrub.weight) : told;
          const time = clamp(held, 0, duration);
          set(action, clamp((before ? (1 - t) / HANDOVER : 0) + (after ? t / HANDOVER : 0)), time);
        }
        for (const action of actions.play.values()) {
          const { duration } = action.getClip();
          const weight = clamp(lerp(Number(played[from]?.has(action)), Number(played[to]?.has(action)), t));
          set(action, weight, (asShare ? seconds * duration : seconds) % duration || 0);
        }
        if (!changed) return false;
        mixer.update(0);
        scene.updateMatrixWorld();
        parts.place(moving);
        return true;
      },
    };
  };
}

export type Clips = ReturnType<ReturnType<typeof createClips>>;
