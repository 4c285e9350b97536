import type { Clock } from './clock.ts';
import { windowHeight } from './rect.ts';
import type { Scroller } from './scroller.ts';
import { positionAt, scrollAt } from './stops.ts';
import type { Track } from './track.ts';

export const navigationType = () =>
  (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined)?.type;

/** What decides where everything is. A phone's address bar changes none of it. */
const sizeOf = ({ element, isPage }: Scroller) =>
  `${element.clientWidth} ${isPage ? windowHeight() : element.clientHeight}`;

function chart(tracks: Track[], scroller: Scroller) {
  const landmarks = tracks.flatMap((track) => track.landmarks).sort((a, b) => a - b);
  return {
    landmarks: [Math.min(0, landmarks[0] ?? 0), ...landmarks, Math.max(scroller.end, landmarks.at(-1) ?? 0)],
    size: sizeOf(scroller),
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

/** The place that was noted on leaving this very page, if the visitor has come back to it. It is given once. */
function recall(key: string): { place: number; articles: number } | undefined {
  const [url, place, articles] = withStorage((storage) => storage.getItem(key)?.split(' ')) ?? [];
  if (url !== location.href) return undefined;
  withStorage((storage) => storage.removeItem(key));
  const isReturn = /reload|back/.test(navigationType() ?? '') && history.scrollRestoration === 'auto';
  return isReturn ? { place: Number(place), articles: Number(articles) } : undefined;
}

/**
 * Keeps the visitor at the same step when a scroller changes size or scenes turn into articles. A place is a
 * position among the scroller's landmarks.
 */
export function createPlace(tracks: () => Track[], scroller: Scroller, clock: Clock, signal: AbortSignal) {
  const { element, isPage, tick } = scroller;
  let before = chart([], scroller);
  let { scroll } = tick;
  const placeAt = (top: number) =>
    positionAt(
      before.landmarks.map((mark) => ({ mark, slack: 0 })),
      top,
    );
  const note = () => {
    scroll = tick.scroll;
  };
  clock.on('scenes', note, signal);

  // Browsers restore the page's position before scenes are known to be articles, and most never restore a box's.
  // Chrome finds its place by counting children, and is one step out if it does so before a stage is added.
  const isMisplaced = () => !isPage || tracks().some((track) => track.isStageAdded);
  const key = `scrollstage-place${isPage ? '' : ` ${element.id || element.localName}`}`;
  let stored = recall(key);
  const store = () =>
    withStorage((storage) =>
      storage.setItem(key, `${location.href} ${placeAt(scroller.position())} ${before.articles}`),
    );
  addEventListener('pagehide', () => (before.articles > 0 || isMisplaced()) && store(), { signal });
  const forget = () => {
    stored = undefined;
  };
  for (const type of ['wheel', 'pointerdown', 'keydown'])
    addEventListener(type, forget, { signal, passive: true });

  return {
    hasResized: () => sizeOf(scroller) !== before.size,

    /** Call it after measuring. `lost` says that the place was lost though nothing has changed. */
    keep(lost: boolean) {
      const now = chart(tracks(), scroller);
      const flipped = now.articles !== before.articles;
      const isBack = flipped || (isMisplaced() && stored?.articles === now.articles);
      const returned = isBack ? stored?.place : undefined;
      const comparable = now.landmarks.length === before.landmarks.length;
      const moved = comparable && (lost || flipped || now.size !== before.size);
      const position = returned ?? placeAt(scroll);
      before = now;
      if (returned !== undefined) forget();
      // Above the first scene, nothing of ours has moved the page.
      else if (!moved || position < 1) return;
      scroll = scrollAt(now.landmarks, position);
      if (Math.abs(scroll - scroller.position()) > 1) scroller.smoothing.scrollTo(scroll, 'instant');
    },
  };
}
