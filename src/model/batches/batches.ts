import type { Script } from '../../assets/script.ts';
import { createPace } from '../../common/time-slices.ts';
import { type Look, materialOf } from '../look.ts';
import type { Parts } from '../parts.ts';
import { type Batches, createSingle, type Member } from './batch.ts';

/** Up to here a draw for each primitive is the quicker way, with its culling and sorting, and needs no more code. */
const MOST_SINGLES = 200;

/** Sorts a model's primitives into batches, in every material that one of `looks` gives them. */
export async function createBatches(
  parts: Parts,
  looks: readonly Look[],
  { script, signal }: { script: Script; signal: AbortSignal },
): Promise<Batches> {
  const byVariant = [...new Map(looks.map((look) => [look.variant, look])).values()];
  const members = parts.primitives.flatMap((primitive): Member[] =>
    [...new Set(byVariant.map((look) => materialOf(primitive, look)))].map((material) => ({
      primitive,
      material,
    })),
  );
  if (parts.primitives.length <= MOST_SINGLES) return { list: members.map(createSingle), update() {} };
  return (await script(import('./merge.ts'))).mergeBatches(parts, members, createPace(signal), signal);
}
