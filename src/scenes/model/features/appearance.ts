import { findNamed } from '../../../markup/names.ts';
import { GHOST_OPACITY } from '../../../model/look.ts';
import type { Hooks, ModelScene } from '../feature.ts';

/** `data-variant`, `data-highlight` and `data-hide`. */
export default function appearance({ parts }: ModelScene): Hooks {
  return {
    look({ values: { variant, highlight, hide } }, paint) {
      if (variant) paint({ variant: findNamed(variant, parts.model.outline.variants).matches[0] ?? -1 });
      const { primitives, points } = parts.select(highlight);
      if (points.length > 0) paint({ emphasis: 'dimmed' });
      else if (primitives.length > 0) paint({ opacity: GHOST_OPACITY, isGhost: true });
      paint({ opacity: 1, isGhost: undefined, emphasis: 'lit' }, primitives);
      paint({ opacity: 0, isGhost: undefined, emphasis: undefined }, parts.select(hide).primitives);
    },
  };
}
