// Values that say something of parts: `Lid: 0 40mm 0; Screw*: 0 150% 0`.
import {
  ANGLE,
  AXES,
  type Axis,
  BadValue,
  color,
  expected,
  METRES,
  type Parser,
  PLAIN,
  quantity,
  type Vector,
  vector,
  words,
} from './values.ts';

export type ForParts<T> = { parts: string; value: T }[];
/** In the model's units, in metres, or as a share of the part's own size. */
export type Length = { value: number; unit: 'model' | 'metres' | 'share' };
/** Radians, by the right-hand rule. */
export type Turn = { axis: Axis; angle: number; through?: Vector };
export type Measure = { parts: string; axis: Axis } | { ends: [string, string] };

/** The last colon divides, since names may hold colons. */
export function forParts<T>(parse: Parser<T>, example: string): Parser<ForParts<T>> {
  return (text) =>
    text
      .split(';')
      .filter((entry) => entry.trim())
      .map((entry) => {
        const [, parts = '', value = ''] = /^(.*):(.*)$/s.exec(entry)?.map((piece) => piece.trim()) ?? [];
        try {
          return parts ? { parts, value: parse(value) } : expected('parts, a colon and a value.');
        } catch (error) {
          throw new BadValue(
            `${(error as Error).message} That is in "${entry.trim()}". For instance: "${example}".`,
          );
        }
      });
}

function length(word: string): Length {
  const readings: Length[] = [
    { value: quantity(word, PLAIN), unit: 'model' },
    { value: quantity(word, METRES), unit: 'metres' },
    { value: quantity(word, { '%': 0.01 }), unit: 'share' },
  ];
  return (
    readings.find(({ value }) => !Number.isNaN(value)) ??
    expected(`a length in the model's units, or in mm, cm, m, in or %, and not "${word}".`)
  );
}

export const moves = forParts((text) => {
  const lengths = words(text).map(length);
  return lengths.length === 3 ? lengths : expected('three lengths, for x, y and z.');
}, 'Lid: 0 40mm 0; Screw*: 0 150% 0');

export const turns = forParts((text): Turn => {
  const [turn = '', point, second] = text.split('@');
  const [first = '', angleWord, extra] = words(turn);
  const axis = AXES.get(first.replace(/^[+-]/, ''));
  const angle = quantity(angleWord, ANGLE) * (first[0] === '-' ? -1 : 1);
  if (axis === undefined || Number.isNaN(angle) || extra || second !== undefined)
    expected('an axis (x, y or z), an angle, and perhaps a point.');
  return { axis, angle, through: point === undefined ? undefined : vector(point) };
}, 'Lid: x -110deg @0 0.1 0');

export const tints = forParts(color, 'Balance: tomato; Train: var(--gold)');

export const measure: Parser<Measure> = (text) => {
  const [, parts, axisWord] = /^(.*[^\s,])[\s,]+([xyz])$/is.exec(text) ?? [];
  const axis = AXES.get(axisWord?.toLowerCase());
  if (parts && axis !== undefined) return { parts, axis };
  const [from, to, extra] = text.split(',').map((end) => end.trim());
  return from && to && extra === undefined
    ? { ends: [from, to] }
    : expected('parts and an axis, such as "Case x", or two points or parts, such as "@0 0 0, @3 4 0".');
};

export const namesOfEach = (list: ForParts<unknown>) => list.map(({ parts }) => parts);
export const valuesOfEach = <T>(list: ForParts<T>) => list.map(({ value }) => value);
export const namesOfMeasure = (value: Measure) => ('ends' in value ? value.ends : [value.parts]);
