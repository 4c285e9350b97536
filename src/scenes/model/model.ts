import type { Model } from '../../assets/model.ts';
import { createYield } from '../../common/time-slices.ts';
import { createCameraRig } from '../../model/camera-rig.ts';
import { watchDetail } from '../../model/detail-changes.ts';
import { copyShot, createShot } from '../../model/framing.ts';
import { createParts } from '../../model/parts.ts';
import type { View } from '../../render/view.ts';
import type { ReadsMaterials } from '../handle.ts';
import type { Player } from '../kind.ts';
import type { FeatureContext, ModelScene } from './feature.ts';
import { readMaterial } from './file-materials.ts';
import { createModelScene } from './model-scene.ts';
import { createPlanner } from './plan.ts';
import { createFeatureRunner } from './runner.ts';

/** The `model` scene. It runs its features' hooks, phase by phase, and knows no attribute by name. */
export async function playModel(
  context: FeatureContext,
  view: View,
  file: Model,
): Promise<Player & ReadsMaterials & { model: ModelScene }> {
  const parts = await createParts(file, createYield(context.signal));
  const features = createFeatureRunner();
  const model = createModelScene(context, view, parts, features);
  const plan = createPlanner(context, model, features);
  await plan({ markup: context.markup, breakpoint: context.breakpoint, eases: false });

  const { blends, poses, meshes } = model;
  const rig = createCameraRig(context, view);
  const hasFinerDetail = watchDetail(parts);
  const shot = createShot();
  let isDrawn = false;

  view.afterRender = (renderer) => {
    for (const { hooks } of features.in('afterRender')) hooks.afterRender(renderer);
  };

  return {
    model,
    change: plan,
    readMaterial: (name) => readMaterial(parts, name),
    get ambient() {
      return rig.ambient || features.in('isAmbient').some(({ hooks }) => hooks.isAmbient());
    },
    pending: () => blends.isEasing() || features.in('pending').some(({ hooks }) => hooks.pending()),

    update(frame) {
      if (view.frozen) return false;
      let isPosed = blends.follow(frame);
      isPosed = hasFinerDetail() || isPosed || frame.moved;
      for (const { hooks } of features.in('advance')) isPosed = hooks.advance(frame) || isPosed;
      if (isPosed) model.show(blends);

      isDrawn = rig.advance(frame) || isPosed;
      if (!isDrawn) return false;
      rig.show(copyShot(model.shot, shot), poses.whole, frame);
      for (const { hooks, attributes } of features.in('beforeDraw'))
        hooks.beforeDraw(blends.of(attributes), frame);
      meshes.update();
      return true;
    },

    afterDraw(frame) {
      if (view.frozen) return;
      for (const { hooks } of features.in('afterDraw')) hooks.afterDraw(frame, isDrawn);
    },
  };
}
