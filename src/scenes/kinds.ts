import type { KindName } from '../markup/kinds.ts';
import type { SceneContext, SceneKind } from './kind.ts';
import type { FeatureContext } from './model/feature.ts';
import { loadFeatures } from './model/features.ts';

const loadModel = ({ load, values }: SceneContext) =>
  load('model', values.src ?? '', { format: values.format });

/** The built-in kinds. Each asks for its code, its model and its lighting at once, so that none waits for another. */
export const BUILT_IN_KINDS: Record<KindName, SceneKind> = {
  async backdrop(context) {
    const [{ playBackdrop }, view] = await Promise.all([
      context.script(import('./backdrop/backdrop.ts')),
      context.view(),
      context.values.materials === 'own' && context.light(),
    ]);
    return playBackdrop(context, view);
  },
  async model(given) {
    const context = given as FeatureContext;
    const parts = [
      context.script(import('./model/model.ts')),
      context.view(),
      loadModel(context),
      context.light(),
      loadFeatures(context.markup, context),
    ] as const;
    const [{ playModel }, view, model] = await Promise.all(parts);
    return playModel(context, view, model);
  },
  async nest(context) {
    const dolls = Promise.all(context.markup.steps.map(() => loadModel(context)));
    const [{ playNest }, view, models] = await Promise.all([
      context.script(import('./nest/nest.ts')),
      context.view(),
      dolls,
      context.light(),
    ]);
    return playNest(context, view, models);
  },
  async flipbook(context) {
    return (await context.script(import('./flipbook/flipbook.ts'))).playFlipbook(context);
  },
};
