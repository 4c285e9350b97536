import { ADJUSTABLE, type Adjustable, type SceneValues } from './grammar.ts';

/** What the grammar, the runtime and the build need to know of a scene kind. Its code is in `scenes/kinds.ts`. */
export interface KindTraits {
  /** What `data-src` names: the scene's one model, an object on each step, or frames. */
  source?: 'model' | 'objects' | 'frames';
  needsWebGl?: boolean;
  /** Whether it is lit as `data-env` says. */
  isLit?(values: SceneValues): boolean;
  /** Its links are its steps, and as an article it is a list of them, with one poster. */
  isMenu?: boolean;
  /** Its steps take the model's features, and hold dimensions. */
  hasFeatures?: boolean;
  /** What `data-adjust` can set. */
  adjustable?: readonly Adjustable[];
  /** Its picture depends on where the steps' text is. */
  followsText?: boolean;
  /** How many times larger than the stage it may show a model, where no step's camera says. */
  magnification?: number;
}

const always = () => true;

export const KINDS = {
  backdrop: {
    source: 'objects',
    needsWebGl: true,
    isLit: ({ materials }) => materials === 'own',
    followsText: true,
    magnification: 2,
  },
  model: { source: 'model', needsWebGl: true, isLit: always, hasFeatures: true, adjustable: ADJUSTABLE },
  nest: { source: 'model', needsWebGl: true, isLit: always, isMenu: true, magnification: 2 },
  flipbook: { source: 'frames', adjustable: ['time'] },
} satisfies Record<string, KindTraits>;

export type KindName = keyof typeof KINDS;

export const isBuiltIn = ({ kind }: { kind: string }) => Object.hasOwn(KINDS, kind);

/** A custom kind has none. */
export const traitsOf = (scene: { kind: string }): KindTraits =>
  isBuiltIn(scene) ? KINDS[scene.kind as KindName] : {};
