import { emit } from '../common/dom.ts';
import { positionAt } from '../scroll/stops.ts';
import type { LiveScene } from './live-scene.ts';

/** Keeps `data-active` on the story's current step, and tells the page when that changes. */
export function trackActiveStep(signal: AbortSignal) {
  let active: HTMLElement | undefined;
  signal.addEventListener('abort', () => active?.removeAttribute('data-active'));

  return (scene: LiveScene | undefined) => {
    const layout = scene?.visible ? scene.track.layout : undefined;
    const at = layout ? Math.round(positionAt(layout.steps, scene?.track.scroller.tick.scroll ?? 0)) : -1;
    const { element: step, index } = scene?.markup.steps[at] ?? {};
    if (step === active) return;
    active?.removeAttribute('data-active');
    active = step;
    step?.setAttribute('data-active', '');
    if (step) emit(step, 'step', { index, step, scene: scene?.markup.element });
  };
}
