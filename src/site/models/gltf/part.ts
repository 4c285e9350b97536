import type { Surface } from '../look/finishes.ts';
import type { Point } from '../shape/point.ts';
import type { Solid } from '../shape/solid.ts';

/** A rigid body: the solids that it has in each surface. Parts that share one body share one mesh. */
export type Body = Partial<Record<Surface, Solid>>;

/** A node of the model, placed in its parent in millimetres. */
export interface Part {
  name: string;
  at?: Point;
  z?: number;
  /** Radians about +Z. */
  turn?: number;
  body?: Body;
  /** The body's other shapes, in order, as morph targets. */
  morphs?: Body[];
  children?: Part[];
}

export type Key = [seconds: number, value: number];

/** Linear keys: an angle about an axis, added to the parts' rest, or a shape: 0 is the body, 1 its first morph. */
export interface Track {
  parts: string[];
  moves: 'x' | 'y' | 'z' | 'morph';
  keys: Key[];
}

export interface Model {
  name: string;
  parts: Part[];
  clips?: Record<string, Track[]>;
  /** Whether every finish is written, as a material variant. */
  variants?: boolean;
}
