import { createYield } from '../../common/time-slices.ts';
import { checkLengths } from '../../markup/check-lengths.ts';
import { checkNames } from '../../markup/check-names.ts';
import type { Batches } from '../../model/batches/batch.ts';
import type { Change } from '../kind.ts';
import { stepsOf } from './blends.ts';
import type { FeatureContext, ModelScene } from './feature.ts';
import { loadFeatures } from './features.ts';
import type { FeatureRunner } from './runner.ts';

/** The phases before a frame. The result runs them for a scene's markup: once to begin with, and again for each change. */
export function createPlanner(context: FeatureContext, model: ModelScene, features: FeatureRunner) {
  const { view, parts, poses, meshes, blends, signal } = model;
  let batches: Batches | undefined;

  return async ({ markup, breakpoint, eases }: Change): Promise<void> => {
    const [setups] = await Promise.all([loadFeatures(markup, context), eases && blends.finish()]);
    signal.throwIfAborted();
    const yieldToMain = createYield(signal);
    view.frozen = true;
    poses.toRest();
    Object.assign(model, { markup, breakpoint, variant: breakpoint });
    const lengthMistakes = checkLengths(markup, model.metres, ({ textContent }) => textContent);
    for (const mistake of [...checkNames(markup, parts.model.outline), ...lengthMistakes])
      model.report(mistake);

    const hasNewFeatures = await features.start(setups, context.features, model);
    const steps = blends.change(stepsOf(markup, breakpoint), eases);
    const variations = features.in('variations').flatMap(({ hooks }) => hooks.variations(blends.steps));
    const all = [...steps, ...variations];
    for (const { hooks } of features.in('plan')) await hooks.plan(all);

    const before = batches;
    batches = await meshes.plan(all);
    for (const { hooks } of features.in('prepare')) await hooks.prepare(batches);
    poses.keepOnly(all);
    for (const step of steps) {
      poses.envelopeOf(step);
      await yieldToMain();
    }
    if (hasNewFeatures || batches !== before) await view.compile?.();
    meshes.disposeReplaced();
    view.frozen = false;
    meshes.restyle();
    model.invalidate();
  };
}
