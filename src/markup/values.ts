import { suggest } from './nearest.ts';

/** A value that does not parse. Its message says what was expected. */
export class BadValue extends Error {}

export type Parser<T> = (text: string) => T;
export type Vector = readonly [number, number, number];
export type Axis = 0 | 1 | 2;
export type Up = `${'' | '-'}${'x' | 'y' | 'z'}`;
/** Radians, radians, and a multiple of the fitted distance. */
export type Orbit = { azimuth: number; polar: number; zoom: number };
export type Time = { value: number; unit: 'seconds' | 'share' };
export type Explosion = { amount: number; axis?: Axis };
/** `at` runs from the model's low end (0) to its high end (1); `side` is the end that is removed. */
export type Cut = { axis: Axis; side: 1 | -1; at: number };

const DEGREE = Math.PI / 180;
const LARGEST = 1e15;
export const DEFAULT_ORBIT: Orbit = { azimuth: 0, polar: 75 * DEGREE, zoom: 1 };

type Units = Record<string, number>;
export const PLAIN: Units = { '': 1 };
export const ANGLE: Units = { '': DEGREE, deg: DEGREE, '°': DEGREE, rad: 1, turn: 2 * Math.PI };
const SHARE: Units = { '': 1, '%': 0.01 };
const SECONDS: Units = { '': 1, s: 1, ms: 0.001 };

export function expected(what: string): never {
  throw new BadValue(`expected ${what}`);
}

/** Splits on commas and spaces, but keeps a unit with its number: `30 deg` is one word. */
export function words(text: string): string[] {
  return text
    .toLowerCase()
    .replaceAll('\u2212', '-')
    .replace(/\s+/g, ' ')
    .replace(/(\d) (deg|°|rad|turn|%|ms|s|mm|cm|m|in)(?![a-z])/g, '$1$2')
    .split(/[ ,;]+/)
    .filter(Boolean);
}

/** The word's value in the base unit, or NaN, which fails every range check. */
export function quantity(word: string | undefined, units: Units): number {
  const [, digits, unit = ''] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(\D*)$/.exec(word ?? '') ?? [];
  const value = Object.hasOwn(units, unit) ? Number(digits) * (units[unit] ?? NaN) : NaN;
  return Math.abs(value) <= LARGEST ? value : NaN;
}

function single(units: Units, what: string, min = -LARGEST, max = LARGEST): Parser<number> {
  return (text) => {
    const [word, extra] = words(text);
    const value = quantity(word, units);
    return value >= min && value <= max && !extra ? value : expected(what);
  };
}

export const angle = single(ANGLE, 'an angle, such as "15deg", "0.3rad" or "0.25turn".');
export const fieldOfView = single(
  ANGLE,
  'an angle from 1deg to 170deg, such as "30deg".',
  DEGREE,
  170 * DEGREE,
);
export const strength = single(SHARE, 'a number of 0 or more, such as "0.5" or "50%".', 0, 1000);
export const shrink = single(SHARE, 'a number from 0.1 to 0.99, such as "0.82".', 0.1, 0.99);
export const seconds = single(SECONDS, 'seconds, such as "0.5" or "500ms".', 0, 60);
export const turnRate = single(ANGLE, 'an angle a second, such as "20deg" or "-0.1turn".');

export function count(max: number): Parser<number> {
  const what = `a whole number from 0 to ${max}.`;
  const parse = single(PLAIN, what, 0, max);
  return (text) => (Number.isInteger(parse(text)) ? parse(text) : expected(what));
}

export const orbit: Parser<Orbit> = (text) => {
  const [first, second, third, extra] = words(text);
  const azimuth = quantity(first, ANGLE);
  const polar = second ? quantity(second, ANGLE) : DEFAULT_ORBIT.polar;
  const zoom = third ? quantity(third, SHARE) : DEFAULT_ORBIT.zoom;
  if (Number.isNaN(azimuth + polar + zoom) || extra) {
    expected('an azimuth, an angle down from the top and a distance, such as "30deg 70deg 100%".');
  }
  if (polar < 0 || polar > Math.PI + 1e-4) expected('a second angle from 0deg (above) to 180deg (below).');
  // A bare 100 would put the model out of sight; it can only be a percentage without its sign.
  if (zoom >= 20 && !third?.endsWith('%')) expected(`a distance with its unit. Did you mean "${third}%"?`);
  return zoom > 0 ? { azimuth, polar, zoom } : expected('a distance above 0%, such as "100%".');
};

export const vector: Parser<Vector> = (text) => {
  const [x = NaN, y = NaN, z = NaN, ...extra] = words(text).map((word) => quantity(word, PLAIN));
  return Number.isNaN(x + y + z) || extra.length > 0
    ? expected('three numbers in the model\'s units, such as "0 1.5 4".')
    : [x, y, z];
};

export const time: Parser<Time> = (text) => {
  const what = 'a share of the clip from 0% to 100%, or seconds, such as "50%" or "1.2s".';
  return text.includes('%')
    ? { value: single(SHARE, what, 0, 1)(text), unit: 'share' }
    : { value: single(SECONDS, what, 0)(text), unit: 'seconds' };
};

export const AXES = new Map<string | undefined, Axis>([
  ['x', 0],
  ['y', 1],
  ['z', 2],
]);

/** An axis and a number in either order, each optional. */
function axisAndNumber(text: string, what: string, fallback: number) {
  const all = words(text);
  const [axisWord, secondAxis] = all.filter((word) => /^[+-]?[xyz]$/.test(word));
  const [numberWord, extra] = all.filter((word) => word !== axisWord);
  const value = numberWord ? quantity(numberWord, SHARE) : fallback;
  if (all.length === 0 || secondAxis || extra || !(value >= 0)) expected(what);
  return { axis: AXES.get(axisWord?.at(-1)), negative: axisWord?.[0] === '-', value };
}

export const explosion: Parser<Explosion> = (text) => {
  const { axis, value } = axisAndNumber(text, 'an amount and perhaps an axis, such as "1" or "1 y".', 1);
  return { amount: value, axis };
};

export const cut: Parser<Cut> = (text) => {
  const what = 'an axis (x, y or z) and a place from 0% to 100%, such as "x 50%" or "-z 30%".';
  const { axis, negative, value } = axisAndNumber(text, what, 0.5);
  return axis === undefined || value > 1 ? expected(what) : { axis, side: negative ? -1 : 1, at: value };
};

export function keyword<const T extends string>(options: readonly T[]): Parser<T> {
  return (text) =>
    options.find((option) => option === text.trim().toLowerCase()) ??
    expected(`one of ${options.join(', ')}.${suggest(text, options, 1)}`);
}

const upWord = keyword(['x', 'y', 'z', '-x', '-y', '-z']);
export const up: Parser<Up> = (text) => upWord(words(text).join('').replace(/^\+/, ''));

export const METRES = { mm: 0.001, cm: 0.01, m: 1, in: 0.0254 };
export type LengthUnit = keyof typeof METRES;
export const LENGTH_UNITS = Object.keys(METRES) as LengthUnit[];
const FILE_UNITS: Units = { um: 1e-6, ...METRES, km: 1000, ft: 0.3048 };

/** In metres. A number before the unit is for a scan that was measured afterwards. */
export const fileUnit: Parser<number> = (text) => {
  const word = text.toLowerCase().replace(/(?<=[\d.])\s+(?=[a-z])/, '');
  const metres = quantity(word.replace(/^(?=[a-z])/, '1'), FILE_UNITS);
  const units = Object.keys(FILE_UNITS).join(', ');
  return metres > 0 ? metres : expected(`one of ${units}, perhaps after a number, such as "mm" or "2.5cm".`);
};

const switchWord = keyword(['true', 'false', 'on', 'off', 'yes', 'no', '1', '0']);
export type Switch = ReturnType<typeof switchWord>;
export const flag: Parser<boolean> = (text) => ['true', 'on', 'yes', '1'].includes(switchWord(text));

/** Lets a number also be switched on (to its usual value) or off (to 0) with a word. */
export function switchable(parse: Parser<number>, usual: number): Parser<number> {
  return (text) => (/^(true|false|on|off|yes|no)$/i.test(text) ? Number(flag(text)) * usual : parse(text));
}

const EASES = ['none', 'linear'].concat(
  'power0 power1 power2 power3 power4 quad cubic quart quint strong sine expo circ back elastic bounce'
    .split(' ')
    .flatMap((family) => ['', '.in', '.out', '.inOut'].map((end) => family + end)),
);

/** One of GSAP's core eases, in GSAP's own spelling. */
export const ease: Parser<string> = (text) => {
  const compact = text.replace(/\s/g, '').toLowerCase();
  if (/^steps\([1-9]\d{0,3}\)$/.test(compact)) return compact;
  const [, word, settings = ''] =
    /^((?:back|elastic)[.a-z]*)(\(\d*\.?\d+(?:,\d*\.?\d+)?\))$/.exec(compact) ?? [];
  const known = EASES.find((option) => option.toLowerCase() === (word ?? compact));
  return known
    ? known + settings
    : expected(`a GSAP ease, such as "power2.inOut".${suggest(text, EASES, 1)}`);
};

const ACTIONS = ['play', 'pause', 'resume', 'reverse', 'restart', 'reset', 'complete', 'none'] as const;
export type ToggleAction = (typeof ACTIONS)[number];

export const toggleActions: Parser<ToggleAction[]> = (text) => {
  const actions = words(text).map(keyword(ACTIONS));
  return actions.length >= 1 && actions.length <= 4
    ? actions
    : expected(
        'up to four actions (enter, leave, enter back, leave back), such as "play none none reverse".',
      );
};

export const A_COLOR = 'a CSS colour, such as "#ffeded" or "tomato".';

/** Only the shape of a colour: which names exist is for the browser to say. */
export const color: Parser<string> = (text) =>
  /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]+|[a-z-]+\(.+\))$/i.test(text) ? text : expected(A_COLOR);

/** On, off, or on in a colour. */
export const edges: Parser<boolean | string> = (text) =>
  /^(true|false|on|off|yes|no|1|0)$/i.test(text) ? flag(text) : color(text);

export const text: Parser<string> = (value) => value;
