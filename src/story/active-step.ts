import { emit } from '../common/dom.ts';
import { positionAt } from '../scroll/stops.ts';
import type { Runner } from './scene.ts';

/** Keeps `data-active` on the story's current step, and tells the page when that changes. */
export function trackActiveStep(signal: AbortSignal) {
  let active: HTMLElement | undefined;
  signal.addEventListener('abort', () => active?.removeAttribute('data-active'));

  return (runner: Runner | undefined) => {
    const layout = runner?.visible ? runner.track.layout : undefined;
    const at = layout ? Math.round(positionAt(layout.steps, runner?.track.scroller.tick.scroll ?? 0)) : -1;
    const { element: step, index } = runner?.markup.steps[at] ?? {};
    if (step === active) return;
    active?.removeAttribute('data-active');
    active = step;
    step?.setAttribute('data-active', '');
    if (step) emit(step, 'step', { index, step, scene: runner?.markup.element });
  };
}
