import { findParts, type Match, type Part } from './names.ts';
import { PLAIN, quantity, type Vector, words } from './values.ts';

/** `@x y z`, perhaps with a radius, and perhaps after the name of a part that it rides on. */
export interface Point {
  at: Vector;
  radius?: number;
  on?: Match;
}

export const A_POINT =
  'a point: "@" and three numbers with spaces between them, then perhaps a radius above 0, such as "@0.1 0.4 0 0.05".';

/** The parts and the points that a value names. A part's whole name wins, though it looks like a point. */
export function findPartsAndPoints(value: string, parts: readonly Part[]) {
  const { matches, unknown: others } = findParts(value, parts);
  const found = { matches, points: [] as Point[], unknown: [] as string[], isMalformed: false };
  for (const name of others) {
    const [, carrier, numbers] = /^(.*)@(.*)$/s.exec(name) ?? [];
    if (numbers === undefined || (carrier && !/^\s*[-+\u2212.\d]/.test(numbers))) {
      found.unknown.push(name);
      continue;
    }
    const [x = NaN, y = NaN, z = NaN, radius, extra] = words(numbers).map((word) => quantity(word, PLAIN));
    const on = carrier ? findParts(carrier, parts).matches[0] : undefined;
    if (Number.isNaN(x + y + z) || !((radius ?? 1) > 0) || extra !== undefined) found.isMalformed = true;
    else if (carrier && !on) found.unknown.push(carrier.trim());
    else found.points.push({ at: [x, y, z], radius, on });
  }
  return found;
}
