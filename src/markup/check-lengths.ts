import type { ForParts, Length } from './part-values.ts';
import { type Mistake, mistake, type Scene, type Written } from './story.ts';

const NO_UNIT = 'the file does not say what its unit is. Give the scene data-file-unit, such as "mm".';

/** Real lengths need the size of the model's unit, in `metres`. A dimension with a text of its own does not. */
export function checkLengths<E>(
  scene: Scene<E>,
  metres: number | undefined,
  textOf: (element: E) => string,
): Mistake<E>[] {
  function isReal({ element, key, text, rule }: Written<E>): boolean {
    if (key === 'measure') return !textOf(element).trim();
    const moves = key === 'move' ? (rule?.parse(text) as ForParts<Length[]>) : [];
    return moves.some(({ value }) => value.some(({ unit }) => unit === 'metres'));
  }
  return metres ? [] : scene.written.filter(isReal).map((each) => mistake(each, 'bad-value', NO_UNIT));
}
