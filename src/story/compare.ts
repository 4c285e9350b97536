// What has changed between two readings of a scene.
import { SCENE_RULES } from '../markup/grammar.ts';
import type { Rules } from '../markup/rule.ts';
import type { Breakpoint, Scene } from '../markup/story.ts';

type Markup = Scene<HTMLElement>;

const describe = (value: unknown) => JSON.stringify(value, (key, each) => (key === 'element' ? 0 : each));

const elementsOf = ({ steps }: Markup) =>
  steps.flatMap((step) =>
    [step, ...step.anchors, ...step.dimensions, ...step.controls].map(({ element }) => element),
  );

/** Whether the steps, and all in them, are the same elements with the same values. */
export function hasSameSteps(before: Markup, now: Markup): boolean {
  const elements = elementsOf(now);
  const [first, second] = [before, now].map(({ steps, overrides, written }) =>
    describe([steps, overrides, written.filter(({ key }) => !key).map(({ text }) => text)]),
  );
  return first === second && elementsOf(before).every((element, at) => element === elements[at]);
}

export const hasSameValues = (before: Markup, now: Markup) =>
  describe(before.values) === describe(now.values);

/** The scene's own values that its player reads as it starts, as a text to compare. */
export const startValuesOf = ({ values }: Markup, breakpoint: Breakpoint) =>
  describe(
    Object.entries(values[breakpoint])
      .filter(([key, value]) => value !== undefined && !(SCENE_RULES as Rules)[key]?.passive)
      .sort(),
  );

/** The steps' values, likewise. */
export const stepValuesOf = ({ steps }: Markup, breakpoint: Breakpoint) =>
  describe(steps.map(({ values }) => values[breakpoint]));
