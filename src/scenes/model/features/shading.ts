import { lerp } from '../../../common/math.ts';
import { addOverlay } from '../../../model/add-overlay.ts';
import { addGroundShadow } from '../../../model/ground-shadow.ts';
import type { Hooks, ModelScene, Step } from '../feature.ts';

/** The ground shadow, and the overlay: `data-shadow`, `data-occlusion`, `data-edges` and the rim of highlighted parts. */
export default function shading(model: ModelScene): Hooks {
  const { view, parts, poses, meshes, shared, signal } = model;
  const shadowAt = ({ values }: Step) => values.shadow ?? model.values.shadow ?? 1;
  const { clippingPlanes } = meshes;
  let moveShadow: ReturnType<typeof addGroundShadow> | undefined;
  let hasRim: boolean | undefined;

  return {
    prepare(batches) {
      if (model.blends.steps.some(shadowAt))
        moveShadow ??= addGroundShadow(view, batches, signal, clippingPlanes);
      const highlights = hasRim || [...meshes.looks].some(({ emphasis }) => emphasis === 'lit');
      if (highlights !== hasRim)
        addOverlay(model, view, { clippingPlanes, highlights, adaptOverride: batches.adaptOverride });
      hasRim = highlights;
    },

    beforeDraw({ from, to, t }) {
      const version = parts.poseVersion + meshes.version() + shared.shapeVersion;
      moveShadow?.(poses.whole, poses.floor, version, lerp(shadowAt(from), shadowAt(to), t));
    },
  };
}
