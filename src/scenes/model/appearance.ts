import type { Vector4 } from 'three';
import { getOrMake } from '../../common/memo.ts';
import type { StepValues } from '../../markup/grammar.ts';
import { findNamed } from '../../markup/names.ts';
import type { Looks } from '../../model/drawing.ts';
import { GHOST_OPACITY, type Look } from '../../model/look.ts';
import type { Parts } from '../../model/parts.ts';

/** `data-highlight`, `data-hide`, `data-tint` and `data-variant`, as a look for each primitive. Steps that agree share their looks. */
export function createLooks(parts: Parts, colorOf?: (css: string) => Vector4) {
  const all = new Map<string, Look>();
  const bySteps = new Map<string, Looks>();
  const tints: Look['tint'][] = [];
  const shared = (look: Look) =>
    getOrMake(
      all,
      `${look.opacity} ${look.variant} ${look.emphasis} ${tints.indexOf(look.tint)}`,
      () => look,
    );

  function make({ highlight, hide, tint = [], variant: name }: StepValues): Looks {
    const variant = name ? (findNamed(name, parts.model.outline.variants).matches[0] ?? -1) : -1;
    const bright = parts.select(highlight);
    const hasRegions = bright.points.length > 0;
    const hasGhosts = !hasRegions && bright.primitives.length > 0;
    const usual = shared({
      opacity: hasGhosts ? GHOST_OPACITY : 1,
      variant,
      emphasis: hasRegions ? 'dimmed' : undefined,
    });
    const looks = parts.primitives.map(() => usual);
    function change(name: string | undefined, changes: Partial<Look>) {
      const changed = new Map<Look, Look>();
      for (const { index } of parts.select(name).primitives) {
        const look = looks[index] as Look;
        looks[index] = getOrMake(changed, look, () => shared({ ...look, ...changes }));
      }
    }
    change(highlight, { opacity: 1, emphasis: 'lit' });
    for (const { parts: name, value } of tint) {
      tints.push(colorOf?.(value));
      change(name, { tint: tints.at(-1) });
    }
    change(hide, { opacity: 0, emphasis: undefined });
    return looks;
  }

  return {
    of: (step: StepValues) =>
      getOrMake(bySteps, JSON.stringify([step.highlight, step.hide, step.tint, step.variant]), () =>
        make(step),
      ),
    /** Every look that has been asked for. */
    all: () => [...all.values()],
  };
}
