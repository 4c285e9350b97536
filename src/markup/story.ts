import type {
  Adjustable,
  AnchorValues,
  MeasureValues,
  RevealValues,
  Rule,
  SceneValues,
  StepValues,
} from './grammar.ts';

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

/** An attribute as it was written, for messages and for tools that rewrite it. */
export interface Written<E> {
  element: E;
  /** The element, in words that find it again. */
  where: string;
  attribute: string;
  text: string;
  rule?: Rule;
}

export type MistakeCode = 'bad-value' | 'unknown-kind' | 'unknown-name' | 'unknown-attribute' | 'limit';

export interface Mistake<E> {
  element: E;
  attribute: string;
  code: MistakeCode;
  message: string;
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
}

export interface Markup<E> {
  scenes: Scene<E>[];
  reveals: { element: E; values: RevealValues }[];
  drawings: E[];
  mistakes: Mistake<E>[];
}

/** Whether a scene, its steps or its anchors give one of these attributes, on either side of the breakpoint. */
export const uses = <E>({ written }: Scene<E>, ...names: string[]) =>
  written.some(({ attribute }) => names.some((name) => attribute.startsWith(`data-${name}`)));

/** A scene with only what one of its elements says. */
export const writtenOn = <E>(scene: Scene<E>, element: E): Scene<E> => ({
  ...scene,
  written: scene.written.filter((each) => each.element === element),
});

const QUOTED_CHARACTERS = 80;

export function mistake<E>(written: Written<E>, code: MistakeCode, problem: string): Mistake<E> {
  const { element, where, attribute, text } = written;
  const quoted = text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text;
  return { element, attribute, code, message: `${where}, ${attribute}="${quoted}": ${problem}` };
}
