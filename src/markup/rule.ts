import type { Parser } from './values.ts';

/** The declaration of one attribute. Its key in a table, after `data-`, is its name in the markup. */
export interface Rule<T = unknown> {
  /** Gets the trimmed text, which is never empty. What it throws is reported as the mistake. */
  parse: Parser<T>;
  /** What the attribute means when it has no value. Without this, it means the default. */
  bare?: T;
  /** The inherited values that a step drops when it gives this one. */
  replaces?: readonly string[];
  /** Those that it drops only when this one changes. */
  resets?: readonly string[];
  /** It belongs to its own step alone. */
  local?: boolean;
  /** What in the model it names. */
  names?: 'part' | 'clip' | 'camera' | 'variant';
  /** It takes points among its parts. */
  points?: boolean;
  /** The names in a value that holds more than names. */
  namesIn?(value: T): string[];
  /** The CSS colours in a value. */
  colorsIn?(value: T): string[];
  /** What it can do to parts. The build keeps more detail the less it can tell how near the camera comes to them. */
  geometry?: 'spreads' | 'moves' | 'scales';
  /** No player reads it, so a change does not restart its scene. */
  passive?: boolean;
  /** It has no `-mobile` form. */
  oneValue?: boolean;
  /** A released page may use this name for another library, so a mistake in it is only a warning. */
  lenient?: boolean;
}

export type Rules = Record<string, Rule>;
export type Values<R extends Rules> = { [K in keyof R]?: ReturnType<R[K]['parse']> };
