import { gsap } from 'gsap';
import { ScrollTrigger } from 'gsap/ScrollTrigger';
import { MOBILE_QUERY } from '../markup/grammar.ts';
import { everythingAbove } from './ancestors.ts';
import type { Clock } from './clock.ts';
import { followFocus } from './focus.ts';
import { viewportHeight } from './layout.ts';
import { rememberPlace } from './place.ts';
import { snapToSteps } from './snap.ts';
import type { Track, Variant } from './track.ts';

const CONDITIONS = {
  mobile: MOBILE_QUERY,
  reduced: '(prefers-reduced-motion: reduce)',
  article: '(forced-colors: active)',
  always: 'all',
};

/** Keeps a story's tracks built for the current variant and measured for the current layout. */
export function directTracks(tracks: Track[], clock: Clock, signal: AbortSignal) {
  const variant: Variant = { mobile: false, reduced: false };
  const markers = new URLSearchParams(location.search).has('debug');
  let media = gsap.matchMedia();
  let size = { width: innerWidth, height: viewportHeight() };
  let lastScroll = scrollY;
  let findPlace: ReturnType<typeof rememberPlace>;
  let resized = false;

  /** Notes the step in view before a new window size moves it. The first to see the change calls this. */
  function noticeResize() {
    const now = { width: innerWidth, height: viewportHeight() };
    if (now.width === size.width && now.height === size.height) return;
    if (!resized) findPlace = rememberPlace(tracks, lastScroll);
    size = now;
    resized = true;
  }

  function measureAll() {
    noticeResize();
    for (const track of tracks) track.measure(size.height);
  }

  function build() {
    media.add(CONDITIONS, ({ conditions }) => {
      Object.assign(variant, { mobile: conditions?.mobile, reduced: conditions?.reduced });
      measureAll();
      for (const track of tracks) if (track.layout) track.build(variant, markers);
    });
  }

  /** Builds anew, as when a scene has become an article or has been shown. */
  function rebuild() {
    media.revert();
    media = gsap.matchMedia();
    build();
    ScrollTrigger.refresh();
  }

  // Every refresh unpins all stages and then says so: the moment to measure.
  ScrollTrigger.addEventListener('revert', measureAll);
  addEventListener('resize', noticeResize, { signal });

  const sizes = new WeakMap<Element, number>();
  let shifted = false;
  const observer = new ResizeObserver((entries) => {
    for (const { target, borderBoxSize } of entries) {
      const measure = (borderBoxSize[0]?.blockSize ?? 0) * 1e5 + (borderBoxSize[0]?.inlineSize ?? 0);
      shifted ||= sizes.has(target) && sizes.get(target) !== measure;
      sizes.set(target, measure);
    }
  });
  const watched = tracks.flatMap(({ scene, steps }) => [...everythingAbove(scene), ...steps]);
  for (const element of new Set(watched)) observer.observe(element, { box: 'border-box' });

  const staged = () => tracks.map(({ layout }) => Boolean(layout)).join();
  clock.on(
    'measure',
    (tick) => {
      // A refresh would cut short a fling or a native smooth scroll, so one that can wait does.
      if (resized || (shifted && Math.abs(tick.velocity) < 1)) {
        const before = staged();
        ScrollTrigger.refresh();
        if (staged() !== before) rebuild();
        const place = findPlace?.();
        if (place !== undefined) clock.smoothing.scrollTo(Math.round(place), true);
        [resized, shifted, findPlace] = [false, false, undefined];
        tick.scroll = scrollY;
      }
      lastScroll = tick.scroll;
    },
    signal,
  );

  build();
  followFocus(tracks, clock, signal);
  snapToSteps(tracks, clock, signal);
  signal.addEventListener('abort', () => {
    ScrollTrigger.removeEventListener('revert', measureAll);
    observer.disconnect();
    media.revert();
  });
  return { variant, rebuild, isStale: () => resized || shifted };
}
