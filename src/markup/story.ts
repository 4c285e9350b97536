import type {
  Adjustable,
  AnchorValues,
  MeasureValues,
  RevealValues,
  SceneValues,
  StepValues,
} from './grammar.ts';
import type { Rule } from './rule.ts';

/** How to read an element of type `E`: the browser's own, or an HTML parser's. */
export interface Tree<E> {
  /** In lower case. */
  tag(element: E): string;
  attributes(element: E): Iterable<{ name: string; value: string }>;
  children(element: E): Iterable<E>;
  text(element: E): string;
}

/** A value on each side of the breakpoint. */
export interface Responsive<T> {
  desktop: T;
  mobile: T;
}

export type Breakpoint = keyof Responsive<unknown>;
export const BREAKPOINTS = ['desktop', 'mobile'] as const;

/** An attribute as it was written, for messages and for tools that rewrite it. */
export interface Written<E> {
  element: E;
  /** The element, in words that find it again. */
  where: string;
  attribute: string;
  text: string;
  /** Its name, without `data-` and `-mobile`. */
  key?: string;
  rule?: Rule;
}

export type MistakeCode = 'bad-value' | 'unknown-kind' | 'unknown-name' | 'unknown-attribute' | 'limit';

export interface Mistake<E> {
  element: E;
  attribute: string;
  code: MistakeCode;
  message: string;
  severity?: 'warning';
}

export interface Anchor<E> {
  element: E;
  values: Responsive<AnchorValues>;
}

export interface Dimension<E> {
  element: E;
  values: Responsive<MeasureValues>;
}

/** A slider, a select or a radio button, with what it adjusts. */
export interface Control<E> {
  element: E;
  adjusts: Adjustable;
}

export interface Step<E> {
  element: E;
  /** Its place among all its scene's steps, the hidden ones too. */
  index: number;
  /** With what it keeps from the steps before. */
  values: Responsive<StepValues>;
  anchors: Anchor<E>[];
  dimensions: Dimension<E>[];
  controls: Control<E>[];
}

export interface Scene<E> {
  element: E;
  where: string;
  kind: string;
  /** The author's `data-stage`, if there is one. */
  stage?: E;
  values: Responsive<SceneValues>;
  steps: Step<E>[];
  /** Every attribute of the scene, its steps and what is in them that parsed and is not empty. */
  written: Written<E>[];
  /** Set when a mistake keeps the scene from running at all. */
  refused: boolean;
  /** What a script has set over all the steps. Their values include it. */
  overrides?: Responsive<StepValues>;
}

export interface Markup<E> {
  scenes: Scene<E>[];
  reveals: { element: E; values: RevealValues }[];
  drawings: E[];
  mistakes: Mistake<E>[];
}

/** Whether a scene, its steps or its anchors give one of these attributes, on either side of the breakpoint. */
export const uses = <E>({ written }: Scene<E>, ...names: string[]) =>
  written.some(({ key = '' }) => names.includes(key));

/** Each step's values. A scene without steps is shown as if it had one. */
export const valuesOfSteps = <E>({ steps, overrides }: Scene<E>, breakpoint: Breakpoint): StepValues[] =>
  steps.length > 0 ? steps.map(({ values }) => values[breakpoint]) : [overrides?.[breakpoint] ?? {}];

/** Whether a test holds for any step's values, on either side of the breakpoint. */
export const someStep = <E>(scene: Scene<E>, test: (values: StepValues) => unknown) =>
  BREAKPOINTS.some((breakpoint) => valuesOfSteps(scene, breakpoint).some(test));

/** The same for the scene's own values. */
export const someValues = <E>({ values }: Scene<E>, test: (values: SceneValues) => unknown) =>
  BREAKPOINTS.some((breakpoint) => test(values[breakpoint]));

/** The CSS colours in a scene's markup, each with its attribute. */
export const colorsOf = <E>(scene: Scene<E>) =>
  scene.written.flatMap((written) =>
    (written.rule?.colorsIn?.(written.rule.parse(written.text)) ?? []).map((color) => ({ written, color })),
  );

/** A scene with only what one of its elements says. */
export const writtenOn = <E>(scene: Scene<E>, element: E): Scene<E> => ({
  ...scene,
  written: scene.written.filter((each) => each.element === element),
});

const QUOTED_CHARACTERS = 80;

export function mistake<E>(written: Written<E>, code: MistakeCode, problem: string): Mistake<E> {
  const { element, where, attribute, text, rule } = written;
  const quoted = text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text;
  const message = `${where}, ${attribute}="${quoted}": ${problem}`;
  return { element, attribute, code, message, ...(rule?.lenient && { severity: 'warning' }) };
}
