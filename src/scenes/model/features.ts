// The model scene's features, with their attributes. Every page downloads this list; each feature's code is a chunk of
// its own. An attribute's doc comment is what editors show for it, as in `markup/grammar.ts`.
import { STEP_RULES } from '../../markup/grammar.ts';
import * as ofParts from '../../markup/part-values.ts';
import type { Rules, Values } from '../../markup/rule.ts';
import { type Scene, someStep, someValues, uses } from '../../markup/story.ts';
import * as value from '../../markup/values.ts';
import type { Feature, FeatureContext, LazyFeature, Setup } from './feature.ts';

const feature = <R extends Rules = Record<never, never>>(
  declared: { attributes?: R } & Omit<LazyFeature, 'attributes'>,
) => declared;
const always = () => true;

/** Within each phase, hooks run in this order. A feature's key is the name of its file. */
export const FEATURES = {
  controls: feature({
    when: (scene): boolean => uses(scene, 'adjust'),
    load: () => import('./features/controls.ts'),
  }),
  clips: feature({
    attributes: {
      /** The clip that the scroll plays. `data-time` sets its time at each step. */
      clip: { parse: value.text, names: 'clip', resets: ['time'], geometry: 'moves' },
      /** The clip's or the flipbook's time at this step: `50%` or `1.2s`. */
      time: { parse: value.time },
      /** Loop these clips in real time. */
      play: { parse: value.text, names: 'clip', geometry: 'moves' },
    },
    load: () => import('./features/clips.ts'),
  }),
  pieces: feature({
    attributes: {
      /** What moves as one piece in an explosion: `Gearbox, Motor`. All else stays. */
      pieces: { parse: value.text, names: 'part' },
    },
    load: () => import('./features/pieces.ts'),
  }),
  explode: feature({
    attributes: {
      /**
       * Move the parts apart by this amount, perhaps along an axis.
       * - `1`: In every direction
       * - `1 x`: Along X
       * - `1 y`: Up and down
       * - `1 z`: Along Z
       */
      explode: { parse: value.explosion, geometry: 'spreads' },
    },
    when: (scene): boolean => someStep(scene, ({ explode }) => explode) || uses(scene, 'adjust'),
    load: () => import('./features/explode.ts'),
  }),
  moves: feature({
    attributes: {
      /**
       * Move parts: `Lid: 0 40mm 0; Screw*: 0 150% 0`. Lengths are in the model's units, in `mm`, `cm`, `m`
       * or `in`, or a share of the part's size.
       */
      move: { parse: ofParts.moves, names: 'part', namesIn: ofParts.namesOfEach, geometry: 'moves' },
      /** Turn parts about an axis, through a point or else their centre: `Lid: x -110deg @0 0.1 0`. */
      turn: { parse: ofParts.turns, names: 'part', namesIn: ofParts.namesOfEach, geometry: 'moves' },
    },
    load: () => import('./features/moves.ts'),
  }),
  scale: feature({
    attributes: {
      /** Scale parts about their centre: `Left: 0; Lid: 1.2`. */
      scale: {
        parse: ofParts.forParts(value.strength, 'Left: 0; Lid: 1.2'),
        names: 'part',
        namesIn: ofParts.namesOfEach,
        geometry: 'scales',
        lenient: true,
      },
    },
    load: () => import('./features/scale.ts'),
  }),
  appearance: feature({
    attributes: {
      /** Keep these parts, or the region about a point, and fade the rest: `Train`, `@0.1 0.4 0 0.05`. */
      highlight: { parse: value.text, names: 'part', points: true },
      /** Fade these parts out. */
      hide: { parse: value.text, names: 'part' },
      /** A material variant in the file, by name. */
      variant: { parse: value.text, names: 'variant' },
    },
    when: always,
    load: () => import('./features/appearance.ts'),
  }),
  tint: feature({
    attributes: {
      /** Replace parts' base colour with any CSS colour: `Balance: tomato; Train: var(--gold)`. */
      tint: {
        parse: ofParts.tints,
        names: 'part',
        namesIn: ofParts.namesOfEach,
        colorsIn: ofParts.valuesOfEach<string>,
      },
    },
    load: () => import('./features/tint.ts'),
  }),
  regions: feature({
    when: (scene): boolean => someStep(scene, ({ highlight }) => highlight?.includes('@')),
    load: () => import('./features/regions.ts'),
  }),
  cut: feature({
    attributes: {
      /**
       * Remove what lies beyond this share of the model's length. A minus before the axis removes the low
       * side.
       * - `x 50%`: The right half
       * - `y 50%`: The top half
       * - `z 50%`: The front half
       */
      cut: { parse: value.cut },
    },
    load: () => import('./features/cut.ts'),
  }),
  lights: feature({
    when: (scene): boolean => someValues(scene, ({ lights }) => lights),
    load: () => import('./features/lights.ts'),
  }),
  camera: feature({
    attributes: {
      /**
       * The camera: azimuth (0 looks from +Z), angle down from +Y, and distance against the fitted one.
       * - `30deg 70deg`: Three quarters
       * - `0deg 90deg`: The front
       * - `90deg 90deg`: The side
       * - `0deg 0deg`: From above
       */
      orbit: { parse: value.orbit, replaces: ['position', 'camera'] },
      /** Aim at these parts and fit them, or at a point with a radius: `Crown`, `@0.1 0.4 0 0.05`. */
      focus: { parse: value.text, names: 'part', points: true, replaces: ['position', 'target', 'camera'] },
      /** The camera's place: three numbers in the model's units. */
      position: { parse: value.vector, replaces: ['camera'] },
      /** What the camera looks at: three numbers in the model's units. Default: the focus, else the centre. */
      target: { parse: value.vector, replaces: ['camera'] },
      /** The camera's tilt, such as `10deg`. */
      roll: { parse: value.angle },
      /** The vertical field of view. Default `30deg`. */
      fov: { parse: value.fieldOfView },
      /** A camera in the file, by name. */
      camera: { parse: value.text, names: 'camera', replaces: ['position', 'target', 'roll', 'fov'] },
    },
    when: always,
    load: () => import('./features/camera.ts'),
  }),
  'tight-fit': feature({
    attributes: {
      /**
       * How the camera frames the model or its focus.
       * - `sphere`: By its bounding sphere, the same from every side. The default
       * - `tight`: By its outline from this angle. Hidden parts count for nothing
       */
      fit: { parse: value.keyword(['sphere', 'tight']) },
    },
    when: (scene): boolean => someStep(scene, ({ fit }) => fit === 'tight'),
    load: () => import('./features/tight-fit.ts'),
  }),
  lighting: feature({
    attributes: {
      /** Brightness at this step. Default: the scene's. */
      exposure: { parse: value.strength, lenient: true },
      /** Turn the lighting about the model, so that highlights sweep over it: `90deg`. */
      'env-turn': { parse: value.angle, lenient: true },
    },
    load: () => import('./features/lighting.ts'),
  }),
  shading: feature({
    attributes: {
      /** Strength of the ground shadow at this step; `0` for none. Default: the scene's. */
      shadow: { parse: value.switchable(value.strength, 1), lenient: true },
    },
    when: always,
    load: () => import('./features/shading.ts'),
  }),
  dimensions: feature({
    when: (scene): boolean => uses(scene, 'measure'),
    load: () => import('./features/dimensions.ts'),
  }),
  labels: feature({
    when: (scene): boolean => uses(scene, 'anchor', 'measure'),
    load: () => import('./features/labels.ts'),
  }),
  picking: feature({
    when: always,
    load: () => import('./features/picking.ts'),
  }),
};

type AttributesOf<F> = F extends { attributes?: infer R } ? (rules: R) => void : never;
/** Every feature's attributes in one table. */
export type FeatureRules =
  AttributesOf<(typeof FEATURES)[keyof typeof FEATURES]> extends (rules: infer R extends Rules) => void
    ? R
    : never;

declare module '../../markup/grammar.ts' {
  interface StepValues extends Values<FeatureRules> {}
}

const attributesOf = (feature: Feature) => Object.keys(feature.attributes ?? {});

/** The built-in features and then an author's. One of ours gives way to an author's that declares one of its attributes. */
export function withFeatures(own: Record<string, Feature> = {}): Feature[] {
  const taken = Object.values(own).flatMap(attributesOf);
  const kept = Object.values<Feature>(FEATURES).filter(
    (each) => !attributesOf(each).some((name) => taken.includes(name)),
  );
  return [...kept, ...Object.values(own)];
}

/** All that a step takes, given these features. */
export const stepRulesOf = (features: readonly Feature[]): Rules =>
  Object.assign(
    {},
    STEP_RULES,
    ...[...Object.values(FEATURES), ...features].map(({ attributes }) => attributes),
  );

/** Whether a scene needs a feature, on either side of the breakpoint. */
export const needs = <E>(scene: Scene<E>, feature: Feature): boolean =>
  feature.when?.(scene) ??
  someStep(scene, (values) => attributesOf(feature).some((name) => Object(values)[name] !== undefined));

/** Fetches the code of the features that a scene needs. */
export async function loadFeatures(
  scene: Scene<HTMLElement>,
  { features, script }: FeatureContext,
): Promise<Map<Feature, Setup>> {
  const load = async (feature: Feature): Promise<[Feature, Setup]> => [
    feature,
    'load' in feature ? (await script(feature.load())).default : (model) => feature.setup(model),
  ];
  return new Map(await Promise.all(features.filter((feature) => needs(scene, feature)).map(load)));
}
