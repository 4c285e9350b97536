import { editDistance, nearest } from './nearest.ts';
import type { Rules } from './rule.ts';
import { type Mistake, mistake, type Responsive, type Written } from './story.ts';

type Given = Record<string, unknown>;

export interface Place<E> {
  element: E;
  where: string;
  attributes: Map<string, string>;
}

/** A name this long may be two slips away; a shorter one, only one. */
const LONG_NAME = 'data-parallax'.length;
const MARKS = ['scene', 'stage', 'step', 'anchor', 'measure', 'adjust', 'reveal', 'draw'];
/** One edit away from a name of ours, but common in other people's markup or set by the library. */
const NOT_MISSPELT =
  /^data-(mode|more|movie|love|hint|lint|mint|hit|git|kit|bit|fix|urn|edge|measure[ds]|state|article|role|side|base|case|page|type|test|next|id|top|key|drop|slot|style|for|raw|light|rights|\w\w?|\wup|u\wp|up\w)$/;

/** An attribute's name in a table of rules. */
export const keyOf = (attribute: string) => /^data-(.+?)(-mobile)?$/.exec(attribute)?.[1] ?? '';

/** Parses an element's attributes. An empty one is present as `undefined`; a bad one is reported and left out. */
export function readAttributes<E>(place: Place<E>, rules: Rules, mistakes: Mistake<E>[]) {
  const given: Responsive<Given> = { desktop: {}, mobile: {} };
  const written: Written<E>[] = [];
  for (const [attribute, raw] of place.attributes) {
    const key = keyOf(attribute);
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule) continue;
    const entry = { element: place.element, where: place.where, attribute, text: raw.trim(), key, rule };
    try {
      given[attribute.endsWith('-mobile') ? 'mobile' : 'desktop'][key] = entry.text
        ? rule.parse(entry.text)
        : rule.bare;
      if (entry.text) written.push(entry);
    } catch (error) {
      mistakes.push(mistake(entry, 'bad-value', error instanceof Error ? error.message : String(error)));
    }
  }
  const values: Responsive<Given> = { desktop: given.desktop, mobile: { ...given.desktop, ...given.mobile } };
  return { given, values, written };
}

/** What holds at a step: the values before it, less those that it replaces, with its own on top. */
function inherit(before: Given, own: Given, rules: Rules): Given {
  const kept = { ...before };
  for (const [key, value] of Object.entries(own)) {
    if (value === undefined) continue;
    const { replaces = [], resets = [] } = rules[key] ?? {};
    for (const dropped of value === before[key] ? replaces : [...replaces, ...resets]) delete kept[dropped];
  }
  return { ...kept, ...own };
}

/** The same on both sides of the breakpoint. */
export const inheritBoth = (
  before: Responsive<Given>,
  own: Responsive<Given>,
  rules: Rules,
): Responsive<Given> => ({
  desktop: inherit(before.desktop, own.desktop, rules),
  mobile: inherit(inherit(before.mobile, own.desktop, rules), own.mobile, rules),
});

export function withoutLocal(values: object, rules: Rules): Given {
  return Object.fromEntries(Object.entries(values).filter(([key]) => !rules[key]?.local));
}

/** Reports `data-` attributes that are a slip of the finger away from one that this element takes. */
export function findMisspellings<E>(place: Place<E>, rules: Rules): Mistake<E>[] {
  const keys = Object.keys(rules).flatMap((key) => [key, `${key}-mobile`]);
  const known = [...keys, ...MARKS].map((key) => `data-${key}`);
  return [...place.attributes].flatMap(([attribute, text]) => {
    if (!attribute.startsWith('data-') || known.includes(attribute) || NOT_MISSPELT.test(attribute))
      return [];
    const near = known.filter((name) => editDistance(attribute, name) <= (name.length >= LONG_NAME ? 2 : 1));
    const [meant] = nearest(attribute, near, 1);
    const problem = `no such attribute. Did you mean ${meant}?`;
    const rule = rules[keyOf(meant ?? '')];
    return meant ? [mistake({ ...place, attribute, text, rule }, 'unknown-attribute', problem)] : [];
  });
}
