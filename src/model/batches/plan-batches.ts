import { type BufferGeometry, Vector3 } from 'three';
import { onAbort } from '../../common/abort.ts';
import { groupBy } from '../../common/memo.ts';
import type { YieldToMain } from '../../common/time-slices.ts';
import { boxOf } from '../bounds.ts';
import type { Parts } from '../parts.ts';
import type { Batches } from './batch.ts';
import { createSingle, type Member } from './batch.ts';
import { createBatchKey } from './batch-key.ts';
import { createMerged } from './merged-batch.ts';
import { adaptOverride } from './rows.ts';

/** Fewer members than this gain nothing from sharing a draw. */
const MIN_MEMBERS = 4;
/** A repeated shape gets an instanced draw of its own if that saves this many vertices, and is among the best few... */
const WORTH_A_DRAW = 4000;
const FEW = 6;
/** ...or for as long as the copies of the others would come to more vertices than this. */
const MAX_COPIED = 2_000_000;

const geometryOf = ({ primitive }: Member) => primitive.object.geometry;
const savingOf = (same: Member[]) =>
  (same.length - 1) * geometryOf(same[0] as Member).getAttribute('position').count;

/** Of lists of members that each have one shape, those that are better instanced than merged. */
function chooseInstanced(shapes: Member[][]): Set<Member[]> {
  let copied = shapes.reduce((sum, same) => sum + savingOf(same), 0);
  const chosen = new Set<Member[]>();
  for (const same of shapes.filter((same) => same.length > 1).sort((a, b) => savingOf(b) - savingOf(a))) {
    if (copied <= MAX_COPIED && (chosen.size >= FEW || savingOf(same) < WORTH_A_DRAW)) break;
    chosen.add(same);
    copied -= savingOf(same);
  }
  return chosen;
}

/**
 * Batches for a model of many parts. `BatchedMesh` would not do: without multi-draw, as in Firefox, it makes a
 * call for each part, and with it the GPU process still does.
 */
export async function mergeBatches(
  parts: Parts,
  members: Member[],
  yieldToMain: YieldToMain,
  signal: AbortSignal,
): Promise<Batches> {
  const keyOf = createBatchKey(parts);
  const keys = new Map<Member, string | undefined>();
  for (const member of members) {
    keys.set(member, keyOf(member));
    await yieldToMain();
  }
  const singles: Member[][] = [];
  const alike: Member[][][] = [];
  for (const [key, group] of groupBy(members, (member) => keys.get(member))) {
    if (key === undefined || group.length < MIN_MEMBERS) singles.push(group);
    else alike.push([...groupBy<Member, BufferGeometry>(group, geometryOf).values()]);
  }
  keys.clear();

  const instanced = chooseInstanced(alike.flat());
  const mixed = alike.map((shapes) => shapes.filter((same) => !instanced.has(same)).flat());
  // Places are kept from the model's centre, since a GPU's floats are too coarse for map coordinates.
  const origin = boxOf(parts.primitives).getCenter(new Vector3());
  const merged: Awaited<ReturnType<typeof createMerged>>[] = [];
  for (const group of [...instanced, ...mixed])
    if (group.length > 0) merged.push(await createMerged(group, instanced.has(group), origin, yieldToMain));
  onAbort(signal, () => {
    for (const { rows } of merged) rows.dispose();
  });

  return {
    list: [...merged, ...singles.flat().map(createSingle)],
    adaptOverride,
    update() {
      const isAll = parts.changed.has(parts.primitives);
      for (const { rows } of merged) {
        if (isAll) rows.placeAll();
        else for (const some of parts.changed) rows.place(some);
      }
      parts.changed.clear();
    },
  };
}
