import type { Clock } from './clock.ts';
import { scrollFor } from './place.ts';
import type { Track } from './track.ts';

/** Brings a step to the reading line when something in it takes the focus, unless a pointer put it there. */
export function followFocus(tracks: Track[], clock: Clock, signal: AbortSignal): void {
  let pointing = false;
  let blurred: Element | null = null;
  const notePointer = ({ type }: Event) => {
    pointing = type === 'pointerdown';
  };
  for (const type of ['pointerdown', 'keydown', 'click'])
    addEventListener(type, notePointer, { signal, capture: true });
  // Coming back to the window focuses the same element again, wherever the visitor has scrolled since.
  const noteBlur = () => {
    blurred = document.activeElement;
  };
  addEventListener('blur', noteBlur, { signal });

  const follow = ({ target }: Event) => {
    const returning = target === blurred;
    blurred = null;
    if (pointing || returning || !(target instanceof Element) || target.closest('dialog, [popover]')) return;
    const top = scrollFor(tracks, target);
    if (top !== undefined) clock.smoothing.scrollTo(Math.round(top), true);
  };
  addEventListener('focusin', follow, { signal });
}
