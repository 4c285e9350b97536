import { type AnimationAction, AnimationClip, AnimationMixer } from 'three';
import type { Model } from '../../assets/model.ts';
import { clamp, lerp } from '../../common/math.ts';
import type { StepValues } from '../../markup/grammar.ts';
import { findNamed } from '../../markup/names.ts';
import type { Place } from './place.ts';

/** A clip that only one of two steps names takes hold, or lets go, within this share of the way between them. */
const HANDOVER = 0.2;

/** `data-clip`, `data-time` and `data-play`. The pose follows from the arguments alone, whatever came before. */
export function createClips({ scene, animations, outline }: Model) {
  const mixer = new AnimationMixer(scene);
  const actions = { clip: new Map<number, AnimationAction>(), play: new Map<number, AnimationAction>() };

  function actionsFor(use: 'clip' | 'play', name: string | undefined): Set<AnimationAction> {
    const { matches } = name ? findNamed(name, outline.clips) : { matches: [] };
    return new Set(
      matches.map((index) => {
        const { duration, tracks } = animations[index] as AnimationClip;
        // A clip of its own for each use, so that one can be both scrubbed and played.
        const action =
          actions[use].get(index) ?? mixer.clipAction(new AnimationClip(use, duration, tracks)).play();
        actions[use].set(index, Object.assign(action, { paused: true, weight: 0 }));
        return action;
      }),
    );
  }

  return (steps: StepValues[]) => {
    const timed = steps.some(({ time }) => time);
    const scrubbed = steps.map(({ clip }) => actionsFor('clip', clip));
    const played = steps.map(({ play }) => actionsFor('play', play));

    function timeAt(step: number, action: AnimationAction): number {
      const { duration } = action.getClip();
      const time = scrubbed[step]?.has(action) ? steps[step]?.time : undefined;
      return time ? Math.min(time.unit === 'share' ? time.value * duration : time.value, duration) : 0;
    }

    return {
      playsAt: (step: number) => (played[step]?.size ?? 0) > 0,

      /** Poses the model. Played clips are at `seconds`, or, with `asShare`, at that share of their length. */
      pose({ from, to, t, progress }: Place, seconds: number, asShare = false) {
        for (const action of actions.clip.values()) {
          const { duration } = action.getClip();
          const before = scrubbed[from]?.has(action);
          const after = scrubbed[to]?.has(action);
          action.weight = clamp((before ? (1 - t) / HANDOVER : 0) + (after ? t / HANDOVER : 0));
          action.time = timed
            ? clamp(lerp(timeAt(from, action), timeAt(to, action), t), 0, duration)
            : progress * duration;
        }
        for (const action of actions.play.values()) {
          const { duration } = action.getClip();
          action.weight = clamp(lerp(Number(played[from]?.has(action)), Number(played[to]?.has(action)), t));
          action.time = (asShare ? seconds * duration : seconds) % duration || 0;
        }
        mixer.update(0);
      },
    };
  };
}

export type Clips = ReturnType<ReturnType<typeof createClips>>;
