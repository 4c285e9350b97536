import { clamp, lerp } from '../../common/math.ts';
import type { Breakpoint, Scene } from '../../markup/story.ts';
import { valuesOfSteps } from '../../markup/story.ts';
import type { Frame } from '../../scroll/frame.ts';
import type { Blend, Step } from './hooks.ts';

const TRANSITION_SECONDS = 0.5;
/** A transition runs this much faster while another change waits, as under a slider. */
const HURRY = 6;
/** The share of a transition in which it travels to its step, and the same back. */
const TRAVEL = 0.2;

/** The model as its file has it. */
export const REST: Step = { index: -1, values: {}, all: [] };

/** Exactly one step. */
export const blendAt = (step: Step): Blend => ({
  from: step,
  to: step,
  t: 0,
  progress: step.all.length > 1 ? step.index / (step.all.length - 1) : 0,
  seconds: 0,
  loopShare: undefined,
  scrub: undefined,
});

export function stepsOf(scene: Scene<HTMLElement>, breakpoint: Breakpoint): Step[] {
  const all: Step[] = [];
  for (const [index, values] of valuesOfSteps(scene, breakpoint).entries())
    all.push({ index, values, all, markup: scene.steps[index] });
  return all;
}

const smoothstep = (t: number) => t * t * (3 - 2 * t);
/** The scroll may already follow markup with more steps than these. */
const stepAt = (steps: readonly Step[], index: number) => steps[clamp(index, 0, steps.length - 1)] as Step;

function set(blend: Blend, from: Step, to: Step, t: number, progress: number): Blend {
  blend.from = from;
  blend.to = to;
  blend.t = t;
  blend.progress = progress;
  return blend;
}

function changedAttributes(before: readonly Step[], after: readonly Step[]): string[] {
  const names = new Set([...before, ...after].flatMap(({ values }) => Object.keys(values)));
  const describe = (steps: readonly Step[], name: string) =>
    JSON.stringify(steps.map(({ values }) => Object(values)[name]));
  return [...names].filter((name) => describe(before, name) !== describe(after, name));
}

interface Transition {
  steps: readonly Step[];
  attributes: string[];
  /** From 0 to 1. */
  elapsed: number;
  /** The step at which old values become new ones. */
  pivot?: number;
  onEnd?(): void;
}

export type Blends = ReturnType<typeof createBlends>;

/** Says in each frame what to show: the scroll's blend, and others for attributes that are changing or that a control overrides. */
export function createBlends() {
  const [current, previous, detour] = [blendAt(REST), blendAt(REST), blendAt(REST)];
  const all = [current, previous, detour];
  const overrides = new Map<string, Blend>();
  let transition: Transition | undefined;

  /**
   * A feature blends two steps, and a change between steps has four: two old and two new. So what has changed travels to
   * the nearest step, turns from its old value into its new one there, and travels back. On a step, only the turn shows.
   */
  function followDetour({ steps: old, elapsed, pivot = 0 }: Transition, { from, t, progress }: Frame): Blend {
    const turn = smoothstep(clamp((elapsed - TRAVEL) / (1 - 2 * TRAVEL)));
    const away = smoothstep(clamp(Math.max(TRAVEL - elapsed, elapsed - 1 + TRAVEL) / TRAVEL));
    if (away === 0) return set(detour, stepAt(old, pivot), stepAt(blends.steps, pivot), turn, progress);
    const steps = turn === 0 ? old : blends.steps;
    const position = lerp(pivot, from + t, away);
    const first = Math.floor(position);
    return set(detour, stepAt(steps, first), stepAt(steps, first + 1), position - first, progress);
  }

  function endTransition() {
    transition?.onEnd?.();
    transition = blends.previous = undefined;
  }

  const blends = {
    steps: [REST] as readonly Step[],
    /** The scroll's own blend. */
    current,
    /** During a transition: the same place among the old steps, and how far the new ones have taken over. */
    previous: undefined as Blend | undefined,
    weight: 1,

    of(attributes: readonly string[]): Blend {
      let blend = current;
      for (let at = 0; overrides.size > 0 && at < attributes.length && blend !== detour; at++)
        blend = overrides.get(attributes[at] as string) ?? blend;
      blend.seconds = current.seconds;
      return blend;
    },

    /** Replaces the steps that show in this frame. */
    mapSteps(replace: (step: Step) => Step) {
      for (const blend of transition ? all : [current]) {
        blend.from = replace(blend.from);
        blend.to = replace(blend.to);
      }
    },

    /** Has an attribute show another blend in this frame, unless it is in a transition. */
    override: (attribute: string, blend: Blend) =>
      void (overrides.has(attribute) || overrides.set(attribute, blend)),

    /** Takes new steps on, and gives all that may show until the next change. */
    change(steps: readonly Step[], eases: boolean): Step[] {
      const old = blends.steps;
      const attributes = eases ? changedAttributes(old, steps) : [];
      endTransition();
      blends.steps = steps;
      if (attributes.length > 0) transition = { steps: old, attributes, elapsed: 0 };
      return [...steps, ...(transition ? old : [])];
    },

    isEasing: () => transition !== undefined,

    /** Resolves when the running transition has ended, which it now does quickly. */
    finish: () =>
      new Promise<void>((resolve) => {
        if (transition) transition.onEnd = resolve;
        else resolve();
      }),

    /** Call it first in a frame. True while a transition moves the picture. */
    follow(frame: Frame): boolean {
      const { from, to, t, progress } = frame;
      set(current, stepAt(blends.steps, from), stepAt(blends.steps, to), t, progress);
      current.seconds = frame.time;
      current.scrub = undefined;
      if (overrides.size > 0) overrides.clear();
      if (!transition) return false;
      transition.pivot ??= Math.round(frame.position);
      transition.elapsed += (frame.seconds * (transition.onEnd ? HURRY : 1)) / TRANSITION_SECONDS;
      if (transition.elapsed >= 1 || frame.reduced) endTransition();
      else {
        blends.previous = set(
          previous,
          stepAt(transition.steps, from),
          stepAt(transition.steps, to),
          t,
          progress,
        );
        blends.weight = smoothstep(transition.elapsed);
        const blend = followDetour(transition, frame);
        for (const attribute of transition.attributes) overrides.set(attribute, blend);
      }
      return true;
    },
  };
  return blends;
}
