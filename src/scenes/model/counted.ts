import { memo } from '../../common/memo.ts';
import type { StepValues } from '../../markup/grammar.ts';
import type { Parts, Selection } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';

const without = memo((parts: Parts) =>
  memo(({ primitives }: Selection) => {
    const hidden = new Set(primitives);
    const rest = parts.primitives.filter((primitive) => !hidden.has(primitive));
    return rest.length > 0 ? rest : parts.primitives;
  }),
);

/** The parts that a step hides and that count for nothing, as the markup names them. */
export const uncountedIn = ({ fit, hide }: StepValues) => (fit === 'tight' ? hide : undefined);

/** The primitives that count at a step: for the frame, an explosion, a cut and the ground. */
export function countedIn(parts: Parts, step: StepValues): Primitive[] {
  const hide = uncountedIn(step);
  return hide ? without(parts)(parts.select(hide)) : parts.primitives;
}
