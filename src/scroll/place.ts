import { clamp, positionAt, scrollAt } from './arithmetic.ts';
import type { Clock } from './clock.ts';
import { viewportHeight } from './layout.ts';
import type { Track } from './track.ts';

const STORED = 'scrollstage-place';

export const navigationType = () =>
  (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined)?.type;

/** What decides where everything is. A phone's address bar changes none of it. */
const windowSize = () => `${document.documentElement.clientWidth} ${viewportHeight()}`;

function chart(tracks: Track[]) {
  const end = Math.max(0, document.documentElement.scrollHeight - viewportHeight());
  const landmarks = [0, ...tracks.flatMap((track) => track.landmarks), end].map((at) => clamp(at, 0, end));
  return {
    landmarks: landmarks.sort((a, b) => a - b),
    size: windowSize(),
    articles: tracks.filter((track) => track.landmarks.length > 0 && !track.layout).length,
  };
}

/** Storage may be forbidden or full, and then the browser's own memory of the place must do. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/**
 * Keeps the visitor at the same step when the window changes size or scenes turn into articles. A place is a
 * position among the page's landmarks.
 */
export function createPlace(tracks: Track[], clock: Clock) {
  let before = chart(tracks);
  let scroll = scrollY;
  const placeAt = (top: number) =>
    positionAt(
      before.landmarks.map((mark) => ({ mark, slack: 0 })),
      top,
    );
  clock.on(
    'scenes',
    (tick) => {
      scroll = tick.scroll;
    },
    clock.signal,
  );

  // The browser restores a position while the scenes are still staged, before they are known to be articles.
  const returning = /reload|back/.test(navigationType() ?? '') && history.scrollRestoration === 'auto';
  let [url, stored] = (returning && withStorage((storage) => storage.getItem(STORED)?.split(' '))) || [];
  const store = () =>
    withStorage((storage) => storage.setItem(STORED, `${location.href} ${placeAt(scrollY)}`));
  addEventListener('pagehide', () => before.articles > 0 && store(), { signal: clock.signal });
  for (const type of ['wheel', 'pointerdown', 'keydown'])
    addEventListener(
      type,
      () => {
        url = undefined;
      },
      { signal: clock.signal, passive: true },
    );

  return {
    hasResized: () => windowSize() !== before.size,

    /** Call it after measuring. `lost` says that the place was lost though nothing has changed. */
    keep(lost: boolean) {
      const now = chart(tracks);
      const flipped = now.articles !== before.articles;
      const comparable = now.landmarks.length === before.landmarks.length;
      const position = flipped && url === location.href ? Number(stored) : placeAt(scroll);
      const moved = lost || flipped || now.size !== before.size;
      before = now;
      if (flipped) url = undefined;
      // Above the first scene, nothing of ours has moved the page.
      if (!moved || !comparable || position < 1) return;
      scroll = scrollAt(now.landmarks, position);
      if (Math.abs(scroll - scrollY) > 1) clock.smoothing.scrollTo(scroll, 'instant');
    },
  };
}
