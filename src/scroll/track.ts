import type { Responsive } from '../markup/story.ts';
import { backgroundOf, isHidden, scrollerOf, zoomOf } from './ancestors.ts';
import { isSameLayout, type Layout, landmarksOf, measure } from './layout.ts';
import { createPin, pinTypesFor } from './pin.ts';
import { restoreStyle } from './restore-style.ts';
import type { Scroller } from './scroller.ts';
import { createScrub, type Scrub } from './scrub.ts';
import { positionAt } from './stops.ts';

export interface TrackOptions {
  scene: HTMLElement;
  stage: HTMLElement;
  /** The stage is not in the page's own HTML. */
  isStageAdded: boolean;
  /** These two may be replaced on the track, and count from its next measuring. */
  steps: HTMLElement[];
  values: Responsive<{ scrub?: number; snap?: boolean }>;
  /** The scroller of an element that scrolls. */
  scrollerFor(element: HTMLElement): Scroller;
}

export interface Media {
  mobile: boolean;
  reduced: boolean;
  /** ScrollTrigger's markers are shown. */
  debug: boolean;
}

/** One scene's tie to the scroll, until `signal` aborts: its layout, its pin and its playhead. */
export function createTrack(options: TrackOptions, signal: AbortSignal) {
  const { scene, stage, scrollerFor } = options;
  const pin = createPin(stage, scene);
  let scrub: Scrub | undefined;
  let scrubbedFor = '';
  let measuredAs = '';
  let followed = 0;
  signal.addEventListener('abort', restoreStyle(scene, '--_page', '--_viewport'));
  signal.addEventListener('abort', () => {
    scrub?.end();
    pin.release();
  });

  function setProperty(name: string, value: string) {
    if (scene.style.getPropertyValue(name) !== value) scene.style.setProperty(name, value);
  }

  /** All that the page can do to a scene from outside, as a text to compare. */
  function describe(): string {
    const { scroller } = track;
    if (isHidden(scene)) return '';
    const { x, y, width, height } = scroller.rectOf(scene);
    const place = [x, y, width, height, scroller.element.scrollHeight].map(Math.round);
    const isSameScroller = scrollerOf(scene, scroller.element) === scroller.element;
    const header = getComputedStyle(stage).scrollMarginTop;
    return `${place} ${header} ${isSameScroller} ${pinTypesFor(stage, scene, scroller)}`;
  }

  function tieScrub({ mobile, reduced, debug }: Media) {
    const { layout, scroller } = track;
    const own = track.values[mobile ? 'mobile' : 'desktop'];
    track.snaps = Boolean(own.snap) && !reduced;
    // Whole pixels, as ScrollTrigger has them.
    const start = Math.floor(Math.min(layout?.pinStart ?? 0, layout?.marks[0] ?? Infinity));
    const end = Math.ceil(Math.max(start + 1, layout?.pinEnd ?? 0, layout?.marks.at(-1) ?? -Infinity));
    const lag = (!reduced && own.scrub) || 0;
    const wanted = layout ? `${start} ${end} ${lag} ${debug}` : '';
    if (wanted === scrubbedFor) return;
    scrubbedFor = wanted;
    scrub?.end();
    const marked = debug && scroller.isPage ? scene : undefined;
    scrub = layout && createScrub({ tick: scroller.tick, start, end, lag, marked });
  }

  const track = {
    ...options,
    scroller: scrollerFor(document.documentElement),
    /** Absent while the scene is shown as an article, or not at all. One that has not changed stays the same object. */
    layout: undefined as Layout | undefined,
    landmarks: [] as number[],
    snaps: false,

    /** The scroll position that the picture shows: the scroller's own, but for the scrub lag. */
    playhead: () => scrub?.position() ?? 0,
    hasCaughtUp: () => scrub?.hasCaughtUp() ?? true,
    /** Whether the page has moved, scaled, locked, hidden or shown the scene since it was measured. */
    hasMoved: () => describe() !== measuredAs,

    /** Where among the steps the visitor was in the last frame, if they were in this scene. */
    readingPosition(): number | undefined {
      const { layout } = track;
      return layout && followed > layout.pinStart && followed <= layout.pinEnd
        ? positionAt(layout.steps, followed)
        : undefined;
    },

    /** Tells the stylesheet the colour behind the scene, which a stacked stage takes. */
    followColor: () => setProperty('--_page', backgroundOf(scene)),

    /** Finds what scrolls the scene, lets the stage go, and makes a screen as tall as the visitor sees it. */
    prepare() {
      const before = track.scroller;
      const scroller = isHidden(scene) ? before : scrollerFor(scrollerOf(scene, before.element));
      if (scroller !== before) scrubbedFor = 'another scroller';
      track.scroller = scroller;
      const zoom = zoomOf(scene) / (scroller.isPage ? 1 : zoomOf(scroller.element));
      const viewport = scroller.isPage ? scroller.viewport : scroller.element.clientHeight;
      return () => {
        pin.release();
        setProperty('--_viewport', scroller.isPage && zoom === 1 ? '' : `${viewport / zoom}px`);
      };
    },

    /** Measures the scene and pins it. It yields between reading and writing, so that scenes can take turns. */
    *measure(media: Media) {
      const { scroller, steps } = track;
      const shown = !isHidden(scene) && scene.offsetHeight > 0;
      const staged = shown && getComputedStyle(stage).getPropertyValue('--_staged') === '1';
      const layout = staged ? measure(scene, stage, steps, scroller) : undefined;
      if (!isSameLayout(layout, track.layout)) track.layout = layout;
      track.landmarks = shown ? landmarksOf(scene, steps, scroller, layout) : [];
      measuredAs = describe();
      if (layout) yield* pin.hold(pinTypesFor(stage, scene, scroller), layout, scroller);
      tieScrub(media);
    },

    /** Call it in every frame. `atOnce` ends the scrub lag. */
    follow(atOnce: boolean) {
      followed = track.scroller.tick.scroll;
      if (track.layout) pin.follow(track.layout, followed);
      if (atOnce) scrub?.catchUp();
    },
  };
  return track;
}

export type Track = ReturnType<typeof createTrack>;
