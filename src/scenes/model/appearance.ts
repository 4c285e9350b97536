import { getOrMake } from '../../common/memo.ts';
import type { StepValues } from '../../markup/grammar.ts';
import { findNamed } from '../../markup/names.ts';
import type { Looks } from '../../model/drawing.ts';
import { GHOST_OPACITY, type Look } from '../../model/look.ts';
import type { Parts } from '../../model/parts.ts';

/** `data-highlight`, `data-hide` and `data-variant`, as a look for each primitive. Steps that agree share their looks. */
export function createLooks(parts: Parts) {
  const all = new Map<string, Look>();
  const bySteps = new Map<string, Looks>();
  const shared = (look: Look) => getOrMake(all, JSON.stringify(look), () => look);

  function make({ highlight, hide, variant: name }: StepValues): Looks {
    const variant = name ? (findNamed(name, parts.model.outline.variants).matches[0] ?? -1) : -1;
    const bright = parts.select(highlight).primitives;
    const usual = shared({ opacity: bright.length > 0 ? GHOST_OPACITY : 1, variant });
    const looks = parts.primitives.map(() => usual);
    for (const [primitives, opacity] of [
      [bright, 1],
      [parts.select(hide).primitives, 0],
    ] as const) {
      if (primitives.length === 0) continue;
      const look = shared({ opacity, variant });
      for (const { index } of primitives) looks[index] = look;
    }
    return looks;
  }

  return {
    of: (step: StepValues) =>
      getOrMake(bySteps, JSON.stringify([step.highlight, step.hide, step.variant]), () => make(step)),
    /** Every look that has been asked for. */
    all: () => [...all.values()],
  };
}
