import type Lenis from 'lenis';
import type { Clock } from './clock.ts';
import { createPlace } from './place.ts';
import { createScroller, type Scroller } from './scroller.ts';
import { snapToSteps } from './snap.ts';
import type { Track } from './track.ts';

export type Scrollers = ReturnType<typeof createScrollers>;

/** The page's scroller, and one for each box that scrolls something of ours. Each keeps its place, and snaps. */
export function createScrollers(tracks: Track[], lenis: Lenis | false | undefined, clock: Clock) {
  const entries: ReturnType<typeof open>[] = [];
  const wanted = new Set<Scroller>();

  function open(element: HTMLElement) {
    const life = new AbortController();
    const scroller = createScroller(element, lenis, clock, life.signal);
    const own = () => tracks.filter((track) => track.scroller === scroller);
    const place = createPlace(own, scroller, clock, life.signal);
    return { scroller, life, place, isSnapDue: snapToSteps(own, scroller, clock, life.signal) };
  }

  function get(element: HTMLElement): Scroller {
    let entry = entries.find(({ scroller }) => scroller.element === element);
    if (!entry) {
      entry = open(element);
      entries.push(entry);
    }
    wanted.add(entry.scroller);
    return entry.scroller;
  }

  const page = get(document.documentElement);
  clock.signal.addEventListener('abort', () => {
    for (const { life } of entries) life.abort();
  });

  return {
    page,
    get,
    all: () => entries.map(({ scroller }) => scroller),

    /** Runs `job`, which measures the scenes. Then it keeps the visitor's place, and drops the boxes that nothing uses. */
    measure(job: () => void, placeIsLost: boolean) {
      wanted.clear();
      for (const { scroller } of entries) scroller.measure();
      job();
      for (const entry of [...entries]) {
        const { scroller, place, life } = entry;
        place.keep(placeIsLost);
        if (scroller === page || wanted.has(scroller) || tracks.some((track) => track.scroller === scroller))
          continue;
        entries.splice(entries.indexOf(entry), 1);
        life.abort();
      }
    },

    catchUp() {
      for (const { scroller } of entries) scroller.catchUp();
    },

    /** Frames since any of them last scrolled. */
    stillFrames() {
      let least = Infinity;
      for (const { scroller } of entries) least = Math.min(least, scroller.tick.stillFrames);
      return least;
    },

    hasResized: () => entries.some(({ place }) => place.hasResized()),
    hasGrown: () =>
      entries.some(
        ({ scroller: { element, viewport, end } }) => Math.max(0, element.scrollHeight - viewport) !== end,
      ),
    isBusy: () =>
      entries.some(
        ({ scroller, isSnapDue }) => isSnapDue() || scroller.smoothing.destination() !== undefined,
      ),
  };
}
