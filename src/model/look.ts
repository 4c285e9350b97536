import type { Material } from 'three';
import type { Surface } from '../assets/model.ts';

export const GHOST_OPACITY = 0.13;

/** How a step shows a primitive. Primitives that look alike share one, so that they can share a draw. */
export interface Look {
  opacity: number;
  /** An index into the model's variants, or -1. */
  variant: number;
}

/** The looks that some primitives are between, and how far they are from one to the other. */
export interface Appearance {
  from: Look;
  to: Look;
  t: number;
  opacity: number;
}

export const SOLID: Look = { opacity: 1, variant: -1 };

export const HIDDEN: Look = { ...SOLID, opacity: 0 };

export const materialOf = ({ object, variants }: Surface, { variant }: Look): Material =>
  variants[variant] ?? object.material;
