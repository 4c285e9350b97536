import type { Material, Vector4 } from 'three';
import type { Surface } from '../assets/model.ts';

export const GHOST_OPACITY = 0.13;

/** How a step shows a primitive. Primitives that look alike share one, so that they can share a draw. */
export interface Look {
  opacity: number;
  isGhost?: boolean;
  /** An index into the model's variants, or -1. */
  variant: number;
  /** A highlighted part is `lit`. Where a region is highlighted, the others are `dimmed` outside it. */
  emphasis?: 'lit' | 'dimmed';
  /** A base colour in place of its own: sRGB, and how much of it. */
  tint?: Vector4;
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

/** How much of an emphasis something has on its way between two looks. */
export const shareOf = (emphasis: Look['emphasis'], { from, to, t }: Appearance) =>
  (from.emphasis === emphasis ? 1 - t : 0) + (to.emphasis === emphasis ? t : 0);

export const materialOf = ({ object, variants }: Surface, { variant }: Pick<Look, 'variant'>): Material =>
  variants[variant] ?? object.material;
