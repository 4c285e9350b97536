import type { Object3D } from 'three';
import { memo } from '../../common/memo.ts';
import type { StepValues } from '../../markup/grammar.ts';
import type { Parts, Selection } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';

/** Hidden by the file, where no clip can show it. */
const isNeverShown = (object: Object3D | null): boolean =>
  object !== null && ((!object.visible && !object.userData.isAnimated) || isNeverShown(object.parent));

const without = memo((parts: Parts) =>
  memo(({ primitives }: Selection) => {
    const hidden = new Set(primitives);
    const rest = parts.primitives.filter(
      (primitive) => !hidden.has(primitive) && !isNeverShown(primitive.object),
    );
    return rest.length > 0 ? rest : parts.primitives;
  }),
);

/** The parts that a step hides and that count for nothing, as the markup names them. */
export const uncountedIn = ({ fit, hide }: StepValues) => (fit === 'tight' ? (hide ?? '') : undefined);

/** The primitives that count at a step: for the frame, an explosion, a cut and the ground. */
export function countedIn(parts: Parts, step: StepValues): Primitive[] {
  const hide = uncountedIn(step);
  return hide === undefined ? parts.primitives : without(parts)(parts.select(hide));
}
