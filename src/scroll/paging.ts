import { restoreStyle } from './restore-style.ts';
import type { Track } from './track.ts';

const isPinned = ({ layout, scroller: { tick, side } }: Track) =>
  layout && side === 0 && tick.scroll >= layout.pinStart - 1 && tick.scroll <= layout.pinEnd;

/**
 * Makes Space and the Page keys move by the room for reading, so that no text is skipped under a stacked stage.
 * The browser still does the scrolling: it is only told, for the one key press, what covers the viewport.
 */
export function pageByReadingRoom(tracks: Track[], signal: AbortSignal): void {
  let undo: (() => void) | undefined;

  function cover({ key, target }: KeyboardEvent) {
    if (undo || !/^(Page| $)/.test(key) || (target instanceof Element && target.matches(':read-write')))
      return;
    const track = tracks.find(isPinned);
    if (!track?.layout?.readingTop) return;
    const { element } = track.scroller;
    undo = restoreStyle(element, 'scroll-padding-top');
    element.style.scrollPaddingTop = `${track.layout.readingTop}px`;
  }
  function uncover() {
    undo?.();
    undo = undefined;
  }
  addEventListener('keydown', cover, { signal });
  for (const type of ['keyup', 'blur']) addEventListener(type, uncover, { signal, capture: true });
  signal.addEventListener('abort', uncover);
}
