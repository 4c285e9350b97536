import { addOverlay } from '../../../model/add-overlay.ts';
import { addGroundShadow } from '../../../model/ground-shadow.ts';
import type { Hooks, ModelScene } from '../feature.ts';

/** The ground shadow, and the overlay: `data-shadow`, `data-occlusion`, `data-edges` and the rim of highlighted parts. */
export default function shading(model: ModelScene): Hooks {
  const { view, parts, poses, meshes, shared, signal } = model;
  const { shadow = 1 } = model.values;
  const { clippingPlanes } = meshes;
  let moveShadow: ReturnType<typeof addGroundShadow> | undefined;
  let hasRim: boolean | undefined;

  return {
    prepare(batches) {
      if (shadow > 0) moveShadow ??= addGroundShadow(view, batches, shadow, signal, clippingPlanes);
      const highlights = hasRim || [...meshes.looks].some(({ emphasis }) => emphasis === 'lit');
      if (highlights !== hasRim)
        addOverlay(model, view, { clippingPlanes, highlights, adaptOverride: batches.adaptOverride });
      hasRim = highlights;
    },

    beforeDraw: () =>
      moveShadow?.(poses.whole, poses.floor, parts.poseVersion + meshes.version() + shared.shapeVersion),
  };
}
