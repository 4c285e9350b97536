import { getOrMake } from '../../common/memo.ts';
import type { Blend, Hooks, Step } from './hooks.ts';

/** Says which blend a feature shows, by its attributes. They differ while a control or a change of markup overrides some. */
export interface BlendSource {
  of(attributes: readonly string[]): Blend;
}

interface Declared {
  attributes?: object;
}
type Phase = keyof Hooks;
type Running<P extends Phase> = { hooks: Hooks & Required<Pick<Hooks, P>>; attributes: string[] };

export type FeatureRunner = ReturnType<typeof createFeatureRunner>;

/** The features that run in one scene. One that has started stays until the scene is unloaded. */
export function createFeatureRunner() {
  const started = new Map<Declared, Running<never>>();
  const byPhase = new Map<Phase, Running<never>[]>();
  const attributesByPhase = new Map<Phase, string[]>();
  let ordered: Running<never>[] = [];

  const runner = {
    /** Starts those that are not running yet, and says whether there were any. `all` gives the order of their hooks. */
    async start<M>(
      setups: Map<Declared, (model: M) => Hooks | Promise<Hooks>>,
      all: readonly Declared[],
      model: M,
    ): Promise<boolean> {
      const { size } = started;
      for (const [feature, setup] of setups) {
        if (started.has(feature)) continue;
        const hooks = await setup(model);
        started.set(feature, {
          hooks,
          attributes: [...Object.keys(feature.attributes ?? {}), ...(hooks.reads ?? [])],
        });
      }
      ordered = all.flatMap((feature) => started.get(feature) ?? []);
      byPhase.clear();
      attributesByPhase.clear();
      return started.size > size;
    },

    /** Those that have a hook. */
    in<P extends Phase>(phase: P) {
      const known = byPhase.get(phase);
      return (known ??
        getOrMake(byPhase, phase, () => ordered.filter(({ hooks }) => hooks[phase]))) as Running<P>[];
    },

    attributesIn: (phase: Phase): string[] =>
      attributesByPhase.get(phase) ??
      getOrMake(attributesByPhase, phase, () => runner.in(phase).flatMap(({ attributes }) => attributes)),

    /** A cache key: the values that these features read from a step. */
    keyOf: (features: readonly Running<never>[], { values }: Step) =>
      JSON.stringify(features.map(({ attributes }) => attributes.map((name) => Object(values)[name]))),
  };
  return runner;
}
