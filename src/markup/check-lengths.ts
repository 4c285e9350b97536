import type { ForParts, Length } from './part-values.ts';
import { type Mistake, mistake, type Scene, type Written } from './story.ts';

const NO_UNIT = 'the file does not say what its unit is. Give the scene data-file-unit, such as "mm".';

function isMetric<E>({ attribute, text, rule }: Written<E>): boolean {
  if (!attribute.startsWith('data-move')) return attribute.startsWith('data-measure');
  const moves = rule?.parse(text) as ForParts<Length[]>;
  return moves.some(({ value }) => value.some(({ unit }) => unit === 'metres'));
}

/** Real lengths need the size of the model's unit, in `metres`. */
export const checkLengths = <E>({ written }: Scene<E>, metres: number | undefined): Mistake<E>[] =>
  metres ? [] : written.filter(isMetric).map((each) => mistake(each, 'bad-value', NO_UNIT));
