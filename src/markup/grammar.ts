import { environment, formatName } from './files.ts';
import * as ofParts from './part-values.ts';
import * as value from './values.ts';

/** One attribute. Its key in a table, after `data-`, is its name in the markup. */
export interface Rule<T = unknown> {
  parse: value.Parser<T>;
  /** What the attribute means when it has no value. Without this, it means the default. */
  bare?: T;
  /** The inherited values that a step drops when it gives this one. */
  replaces?: readonly string[];
  /** Those that it drops only when this one changes. */
  resets?: readonly string[];
  /** Whether it belongs to its own step alone. */
  local?: boolean;
  /** What in the model it names. */
  names?: 'part' | 'clip' | 'camera' | 'variant';
  /** Whether it takes points among its parts. */
  points?: boolean;
  /** The names in a value that holds more than names. */
  namesIn?(value: T): string[];
}

export type Rules = Record<string, Rule>;
type Values<R extends Rules> = { [K in keyof R]?: ReturnType<R[K]['parse']> };

export const KINDS = ['backdrop', 'model', 'nest', 'flipbook'] as const;
export const SHAPES = [
  'torus',
  'cone',
  'knot',
  'sphere',
  'box',
  'cylinder',
  'capsule',
  'gem',
  'none',
] as const;
export type Shape = (typeof SHAPES)[number];

const SPIN_RADIANS_A_SECOND = 0.25;

export const SCENE_RULES = {
  src: { parse: value.text },
  format: { parse: formatName },
  up: { parse: value.up },
  'file-unit': { parse: value.fileUnit },
  lights: { parse: value.flag, bare: true },
  layout: { parse: value.keyword(['split', 'split-reverse', 'overlay']) },
  env: { parse: environment },
  exposure: { parse: value.strength },
  shadow: { parse: value.switchable(value.strength, 1) },
  occlusion: { parse: value.switchable(value.strength, 1), bare: 1 },
  edges: { parse: value.edges, bare: true },
  scrub: { parse: value.switchable(value.seconds, 0) },
  snap: { parse: value.flag, bare: true },
  parallax: { parse: value.switchable(value.strength, 1), bare: 1 },
  drag: { parse: value.flag, bare: true },
  spin: { parse: value.switchable(value.turnRate, SPIN_RADIANS_A_SECOND), bare: SPIN_RADIANS_A_SECOND },
  sound: { parse: value.text },
  particles: { parse: value.count(100_000) },
  color: { parse: value.color },
  font: { parse: value.text },
  materials: { parse: value.keyword(['toon', 'own']) },
  lid: { parse: value.text, names: 'part' },
  shrink: { parse: value.shrink },
  clip: { parse: value.text },
  optimize: { parse: value.flag },
  detail: { parse: value.keyword(['auto', 'full']) },
  bytes: { parse: value.count(Number.MAX_SAFE_INTEGER) },
} satisfies Rules;

export const STEP_RULES = {
  orbit: { parse: value.orbit, replaces: ['position', 'camera'] },
  focus: { parse: value.text, names: 'part', points: true, replaces: ['position', 'target', 'camera'] },
  fit: { parse: value.keyword(['sphere', 'tight']) },
  position: { parse: value.vector, replaces: ['camera'] },
  target: { parse: value.vector, replaces: ['camera'] },
  roll: { parse: value.angle },
  fov: { parse: value.fieldOfView },
  camera: { parse: value.text, names: 'camera', replaces: ['position', 'target', 'roll', 'fov'] },
  clip: { parse: value.text, names: 'clip', resets: ['time'] },
  time: { parse: value.time },
  play: { parse: value.text, names: 'clip' },
  explode: { parse: value.explosion },
  pieces: { parse: value.text, names: 'part' },
  move: { parse: ofParts.moves, names: 'part', namesIn: ofParts.namesOfEach },
  turn: { parse: ofParts.turns, names: 'part', namesIn: ofParts.namesOfEach },
  tint: { parse: ofParts.tints, names: 'part', namesIn: ofParts.namesOfEach },
  highlight: { parse: value.text, names: 'part', points: true },
  hide: { parse: value.text, names: 'part' },
  cut: { parse: value.cut },
  variant: { parse: value.text, names: 'variant' },
  ease: { parse: value.ease },
  shape: { parse: value.keyword(SHAPES), local: true },
  src: { parse: value.text, local: true },
  format: { parse: formatName, local: true },
  text: { parse: value.text, local: true },
  color: { parse: value.color, local: true },
} satisfies Rules;

export const ANCHOR_RULES = {
  anchor: { parse: value.text, names: 'part', points: true },
  sound: { parse: value.text },
} satisfies Rules;

export const MEASURE_RULES = {
  measure: { parse: ofParts.measure, names: 'part', points: true, namesIn: ofParts.namesOfMeasure },
  unit: { parse: value.keyword(value.LENGTH_UNITS) },
} satisfies Rules;

export const ADJUSTABLE = ['time', 'speed', 'explode', 'cut', 'variant'] as const;
export type Adjustable = (typeof ADJUSTABLE)[number];

export const CONTROL_RULES = {
  adjust: { parse: value.keyword(ADJUSTABLE) },
} satisfies Rules;

export const REVEAL_RULES = {
  'toggle-actions': { parse: value.toggleActions },
} satisfies Rules;

export type SceneValues = Values<typeof SCENE_RULES>;
export type StepValues = Values<typeof STEP_RULES>;
export type AnchorValues = Values<typeof ANCHOR_RULES>;
export type MeasureValues = Values<typeof MEASURE_RULES>;
export type RevealValues = Values<typeof REVEAL_RULES>;

/** Below this width, `-mobile` values win. */
export const MOBILE_QUERY = '(max-width: 767.98px)';
