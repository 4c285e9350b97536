import type { Clock } from './clock.ts';
import { restoreStyle } from './restore-style.ts';
import type { Track } from './track.ts';

/**
 * Makes Space and the Page keys move by the room for reading, so that no text is skipped under a stacked stage.
 * The browser still does the scrolling: it is only told, for the one key press, what covers the viewport.
 */
export function pageByReadingRoom(tracks: Track[], clock: Clock): void {
  const { signal } = clock;
  const root = document.documentElement;
  let undo: (() => void) | undefined;

  function cover({ key, target }: KeyboardEvent) {
    if (undo || !/^(Page| $)/.test(key) || (target instanceof Element && target.matches(':read-write')))
      return;
    const { layout } =
      tracks.find(({ layout }) => layout && scrollY >= layout.pinStart - 1 && scrollY <= layout.pinEnd) ?? {};
    if (!layout?.readingTop) return;
    undo = restoreStyle(root, 'scroll-padding-top');
    root.style.scrollPaddingTop = `${layout.readingTop}px`;
  }
  function uncover() {
    undo?.();
    undo = undefined;
  }
  addEventListener('keydown', cover, { signal });
  for (const type of ['keyup', 'blur']) addEventListener(type, uncover, { signal, capture: true });
  signal.addEventListener('abort', uncover);
}
