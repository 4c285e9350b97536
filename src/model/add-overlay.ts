import type { View } from '../render/view.ts';
import type { OverlayContext, OverlayOptions } from './overlay/options.ts';

/** Gives a view the occlusion, edges and rim that its scene asks for. Their code comes after the first picture. */
export function addOverlay(context: OverlayContext, view: View, options: OverlayOptions): void {
  const { occlusion, edges } = context.values;
  if (occlusion === 0 && !edges && !options.highlights) return;
  view.loadOverlay = () =>
    context
      .script(import('./overlay/overlay.ts'))
      .then(({ createOverlay }) => createOverlay(context, view, options))
      .catch((problem) => void context.report(problem));
}
