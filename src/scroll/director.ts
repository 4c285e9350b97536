import { ScrollTrigger } from 'gsap/ScrollTrigger';
import { everythingAbove } from './ancestors.ts';
import type { Clock } from './clock.ts';
import { followFocus } from './focus.ts';
import { followLinks } from './links.ts';
import { followPageColor } from './page-color.ts';
import { pageByReadingRoom } from './paging.ts';
import { createPlace } from './place.ts';
import { snapToSteps } from './snap.ts';
import type { Track } from './track.ts';
import { buildVariants } from './variants.ts';

/** The page has come to rest when it has not scrolled for this many frames. */
const REST_FRAMES = 8;

/** Calls back, before the frame is painted, when a step or anything above a scene has changed size. */
function watchSizes(tracks: Track[], changed: () => void, signal: AbortSignal) {
  const watched = new Set(tracks.flatMap(({ scene, steps }) => [...everythingAbove(scene), ...steps]));
  const sizeOf = (element: Element) => `${element.clientWidth} ${element.clientHeight}`;
  const sizes = new Map([...watched].map((element) => [element, sizeOf(element)]));
  const observer = new ResizeObserver((entries) => {
    const news = entries.filter(({ target }) => sizes.get(target) !== sizeOf(target));
    for (const { target } of news) sizes.set(target, sizeOf(target));
    if (news.length > 0) changed();
  });
  for (const element of watched) observer.observe(element, { box: 'border-box' });
  signal.addEventListener('abort', () => observer.disconnect());
}

/** The page's one director. It keeps every story's scenes measured, and the visitor's place among them. */
export function createDirector(clock: Clock) {
  const { signal } = clock;
  const tracks: Track[] = [];
  const menders = new Set<() => void>();
  const place = createPlace(tracks, clock);
  let pageHeight = 0;
  let stale = false;
  let printed = false;
  /** Other triggers than ours wait to be told that the page has changed. */
  let refreshOwed = false;

  function realign() {
    // ScrollTrigger remembers the scroll position until it is told to look again.
    ScrollTrigger.update();
    for (const track of tracks) track.remeasure();
    for (const mend of menders) mend();
    ScrollTrigger.update();
    place.keep(printed);
    for (const track of tracks) track.catchUp();
    pageHeight = document.documentElement.scrollHeight;
    [stale, printed] = [false, false];
  }

  const invalidate = () => {
    stale = true;
  };
  // What no observer sees, such as a banner put into a body of fixed height, shows in the page's length.
  const checkLength = () => {
    stale ||= document.documentElement.scrollHeight !== pageHeight;
  };
  ScrollTrigger.addEventListener('refresh', invalidate);
  ScrollTrigger.addEventListener('scrollStart', checkLength);
  signal.addEventListener('abort', () => {
    ScrollTrigger.removeEventListener('refresh', invalidate);
    ScrollTrigger.removeEventListener('scrollStart', checkLength);
  });
  document.fonts.addEventListener('loadingdone', invalidate, { signal });
  addEventListener(
    'resize',
    () => {
      stale ||= place.hasResized();
    },
    { signal },
  );
  addEventListener(
    'afterprint',
    () => {
      [stale, printed] = [true, true];
    },
    { signal },
  );

  clock.on(
    'measure',
    (tick) => {
      // A refresh of the whole page would cut short a fling or a native smooth scroll.
      if (refreshOwed && tick.stillFrames > REST_FRAMES) {
        refreshOwed = false;
        ScrollTrigger.refresh();
      }
      if (stale) realign();
    },
    signal,
  );
  followLinks(tracks, clock);
  followFocus(tracks, clock);
  pageByReadingRoom(tracks, clock);
  const isSnapDue = snapToSteps(tracks, clock);

  return {
    /** Those of every story on the page. */
    tracks,
    /** Has the scenes measured again before the next frame. */
    invalidate,
    /** Whether the page is yet to move, or to be measured. */
    isBusy: () => stale || refreshOwed || isSnapDue() || clock.smoothing.destination() !== undefined,

    /** Directs a story's tracks for as long as `until` lasts, and returns the variant that holds for them. */
    add(added: Track[], until: AbortSignal) {
      const { variant, mend } = buildVariants(added, until);
      followPageColor(added, until);
      const changed = () => {
        refreshOwed = true;
        realign();
      };
      watchSizes(added, changed, until);
      tracks.push(...added);
      menders.add(mend);
      place.keep(false);
      until.addEventListener('abort', () => {
        for (const track of added) tracks.splice(tracks.indexOf(track), 1);
        menders.delete(mend);
        invalidate();
      });
      return variant;
    },
  };
}
