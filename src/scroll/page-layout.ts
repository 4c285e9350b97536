import type Lenis from 'lenis';
import { MOBILE_QUERY } from '../markup/grammar.ts';
import type { Clock } from './clock.ts';
import { loadCssPlugin } from './css-plugin.ts';
import { followFocus } from './focus.ts';
import { ScrollTrigger } from './gsap.ts';
import { followLinks } from './links.ts';
import { pageByReadingRoom } from './paging.ts';
import { createScrollers } from './scrollers.ts';
import { hasHostTriggers } from './scrub.ts';
import { scrollAt } from './stops.ts';
import type { Media, Track } from './track.ts';
import { watchSurroundings } from './watch.ts';

/** A scroller has come to rest when it has not scrolled for this many frames. */
const REST_FRAMES = 8;

/** Runs jobs side by side, each as far as its next `yield`, so that the browser lays the page out once a turn. */
function takeTurns(jobs: Generator[]) {
  while (jobs.length > 0) jobs = jobs.filter((job) => !job.next().done);
}

export type PageLayout = ReturnType<typeof createPageLayout>;

/** One for the page. It keeps every story's scenes measured, and the visitor's place among them. */
export function createPageLayout(clock: Clock, lenis: Lenis | false | undefined) {
  const { signal } = clock;
  const tracks: Track[] = [];
  const scrollers = createScrollers(tracks, lenis, clock);
  const measurers = new Set<() => void>();
  const queries = [MOBILE_QUERY, '(prefers-reduced-motion: reduce)', '(forced-colors: active)'].map((query) =>
    matchMedia(query),
  );
  const media: Media = { mobile: false, reduced: false, debug: false };
  /** `doubtful`: something may have moved, which a quick look tells. `stale`: all must be measured again. */
  let state: 'measured' | 'doubtful' | 'stale' = 'measured';
  let printed = false;
  /** The page's own triggers wait to be told that it has changed. */
  let refreshOwed = false;
  let wasAtRest = true;

  function measure() {
    Object.assign(media, { mobile: queries[0]?.matches, reduced: queries[1]?.matches });
    const before = tracks.map((track) => ({ track, scroller: track.scroller, at: track.readingPosition() }));
    scrollers.measure(() => {
      for (const write of tracks.map((track) => track.prepare())) write();
      for (const scroller of scrollers.all()) scroller.measure();
      for (const measurer of measurers) measurer();
      takeTurns(tracks.map((track) => track.measure(media)));
    }, printed);
    for (const { track, scroller, at } of before) {
      // An app shell may scroll on a wide window, and leave that to the page on a narrow one.
      if (track.scroller !== scroller && track.layout && at !== undefined)
        track.scroller.smoothing.scrollTo(scrollAt(track.layout.marks, at), 'instant');
      track.scroller.catchUp();
      track.follow(true);
      track.followColor();
    }
    [state, printed] = ['measured', false];
  }

  const invalidate = () => {
    state = 'stale';
  };
  const touched = () => {
    if (state === 'measured') state = 'doubtful';
  };
  const resized = () => {
    refreshOwed = hasHostTriggers();
    measure();
  };
  const afterPrint = () => {
    [state, printed] = ['stale', true];
  };
  ScrollTrigger.addEventListener('refresh', invalidate);
  signal.addEventListener('abort', () => ScrollTrigger.removeEventListener('refresh', invalidate));
  for (const query of queries) query.addEventListener('change', invalidate, { signal });
  document.fonts.addEventListener('loadingdone', invalidate, { signal });
  addEventListener('resize', () => scrollers.hasResized() && invalidate(), { signal });
  addEventListener('afterprint', afterPrint, { signal });

  if (new URLSearchParams(location.search).has('debug')) {
    // ScrollTrigger places its markers with it.
    Promise.resolve(loadCssPlugin()).then(() => {
      media.debug = true;
      invalidate();
    });
  }

  const follow = (track: Track) => track.follow(false);
  function keepMeasured() {
    const isAtRest = scrollers.stillFrames() > REST_FRAMES;
    // What no observer sees, such as an animation made by a script, is looked for as a scroll begins.
    if (wasAtRest && !isAtRest) touched();
    wasAtRest = isAtRest;
    // A refresh would cut short a fling or a native smooth scroll.
    if (refreshOwed && isAtRest) {
      refreshOwed = false;
      ScrollTrigger.refresh();
    }
    if (state === 'doubtful') {
      state = tracks.some((track) => track.hasMoved()) || scrollers.hasGrown() ? 'stale' : 'measured';
      for (const track of tracks) track.followColor();
    }
    if (state === 'stale') measure();
  }
  clock.on('measure', keepMeasured, signal);
  followLinks(tracks, scrollers, clock);
  followFocus(tracks, clock);
  pageByReadingRoom(tracks, signal);
  clock.on(
    'measure',
    () => {
      scrollers.catchUp();
      tracks.forEach(follow);
    },
    signal,
  );

  return {
    /** Those of every story on the page. */
    tracks,
    scrollers,
    /** Which of desktop, mobile and reduced motion holds. */
    media,
    /** Has the scenes measured again before the next frame. */
    invalidate,
    /** Whether the page is yet to move, or to be measured. */
    isBusy: () => state !== 'measured' || refreshOwed || scrollers.isBusy(),

    /** Has `measurer` called now and whenever these elements may have moved, for as long as `until` lasts. */
    watch(elements: HTMLElement[], measurer: () => void, until: AbortSignal) {
      watchSurroundings(elements, { resized, touched }, clock, until);
      measurers.add(measurer);
      until.addEventListener('abort', () => measurers.delete(measurer));
      measure();
    },

    /** Takes a story's tracks on, from the next measuring and for as long as `until` lasts. */
    add(added: Track[], until: AbortSignal) {
      tracks.push(...added);
      until.addEventListener('abort', () => {
        for (const track of added) tracks.splice(tracks.indexOf(track), 1);
        invalidate();
      });
    },
  };
}
