import { getOrMake, memo } from '../../common/memo.ts';
import type { Looks } from '../../model/drawing.ts';
import { type Look, SOLID } from '../../model/look.ts';
import type { Parts } from '../../model/parts.ts';
import type { Paint, Step } from './hooks.ts';
import type { FeatureRunner } from './runner.ts';

/** The look phase: a look for each primitive at a step. Equal looks are one object, so that their primitives can share a draw. */
export function createLooks(parts: Parts, features: FeatureRunner) {
  const interned = new Map<string, Look>();
  const byValues = new Map<string, Looks>();
  const ids = new Map<unknown, number>();

  function intern(look: Look): Look {
    const entries = Object.entries(look).filter(([, value]) => value !== undefined);
    const key = entries.map(([name, value]) => `${name}:${getOrMake(ids, value, () => ids.size)}`).sort();
    return getOrMake(interned, key.join(), () => look);
  }

  function make(step: Step): Looks {
    const looks = Array<Look>(parts.primitives.length).fill(intern(SOLID));
    const paint: Paint = (changes, primitives = parts.primitives) => {
      const changed = memo((look: Look) => intern({ ...look, ...changes }));
      for (const { index } of primitives) looks[index] = changed(looks[index] as Look);
    };
    for (const { hooks } of features.in('look')) hooks.look(step, paint);
    return looks;
  }

  return memo((step: Step) =>
    getOrMake(byValues, features.keyOf(features.in('look'), step), () => make(step)),
  );
}
