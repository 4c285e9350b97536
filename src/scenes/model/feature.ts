// The interface between the model scene and its features. Ours and an author's have the same type.
import type { Rule } from '../../markup/rule.ts';
import type { Scene } from '../../markup/story.ts';
import type { SceneContext } from '../kind.ts';
import type { Hooks } from './hooks.ts';
import type { ModelScene } from './model-scene.ts';

export type { Blend, Hooks, Step } from './hooks.ts';
export type { ModelScene };

/** Starts a feature in one scene, while the model is at rest. It is released by `model.signal`. */
export type Setup = (model: ModelScene) => Hooks | Promise<Hooks>;

interface Declaration<V> {
  /** Its step attributes, by their names after `data-`. */
  attributes?: { [K in keyof V]: Rule<V[K]> };
  /** Whether a scene needs it. Default: where a step has one of its attributes. */
  when?<E>(scene: Scene<E>): boolean;
}

export interface LazyFeature<V = object> extends Declaration<V> {
  /** Imports its code, which only the scenes that need it then fetch. */
  load(): Promise<{ default(model: ModelScene): Hooks<V> | Promise<Hooks<V>> }>;
}

export type Feature<V = object> =
  LazyFeature<V> | (Declaration<V> & { setup(model: ModelScene): Hooks<V> | Promise<Hooks<V>> });

/** What a story gives each scene: the built-in features, the handle's, and the author's, in the order of their hooks. */
export interface FeatureContext extends SceneContext {
  features: readonly Feature[];
}
