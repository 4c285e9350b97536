import type { Script } from '../../assets/script.ts';
import { createYield } from '../../common/time-slices.ts';
import type { View } from '../../render/view.ts';
import type { ColorContext } from '../css-color.ts';
import { materialOf } from '../look.ts';
import type { Parts } from '../parts.ts';
import { type Batches, createSingle, type Member } from './batch.ts';

/** Up to here a draw for each primitive is the quicker way, with its culling and sorting, and needs no more code. */
const MAX_SINGLES = 200;

/** Sorts a model's primitives into batches, in the material that each of some variants gives them. */
export async function createBatches(
  parts: Parts,
  variants: readonly number[],
  view: View,
  context: ColorContext & { script: Script },
): Promise<Batches> {
  const { script, signal } = context;
  const members = parts.primitives.flatMap((primitive): Member[] =>
    [...new Set(variants.map((variant) => materialOf(primitive, { variant })))].map((material) => ({
      primitive,
      material,
    })),
  );
  const hasGlass = members.some(({ material }) => 'transmission' in material && material.transmission);
  const [merging, glazing] = await Promise.all([
    parts.primitives.length > MAX_SINGLES ? script(import('./plan-batches.ts')) : undefined,
    hasGlass ? script(import('../glass/glass.ts')) : undefined,
  ]);
  signal.throwIfAborted();
  const batches = (await merging?.mergeBatches(parts, members, createYield(signal), signal)) ?? {
    list: members.map(createSingle),
    update() {},
  };
  return glazing?.withGlass(batches, parts, view, context) ?? batches;
}
