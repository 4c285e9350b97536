import type { StepValues } from '../../markup/grammar.ts';
import type { Scene } from '../../markup/story.ts';

/** A camera that is placed by hand, or that looks at a point, may be anywhere. It counts as this close. */
const PLACED = 8;

const closenessOf = ({ orbit, position, focus }: StepValues) =>
  (position || focus?.includes('@') ? PLACED : 1) / (orbit?.zoom ?? 1);

/**
 * How much finer than usual a scene needs curved surfaces. The usual holds until a part is twice as large as the
 * stage. There are only three answers, so that few changes to a story convert its model again.
 */
export function zoomOf<E>({ steps }: Scene<E>): number {
  const closest = Math.max(
    ...steps.flatMap(({ values }) => [values.desktop, values.mobile].map(closenessOf)),
  );
  return closest <= 2 ? 1 : closest <= 8 ? 4 : 16;
}
