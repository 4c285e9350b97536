import { gsap } from 'gsap';
import { ScrollTrigger } from 'gsap/ScrollTrigger';
import type { Responsive } from '../markup/story.ts';
import { findInnerScroller, isFixedCaptured } from './ancestors.ts';
import { clamp, lerp } from './arithmetic.ts';
import { isSameLayout, type Layout, landmarksOf, measure, viewportHeight } from './layout.ts';

export interface TrackOptions {
  scene: HTMLElement;
  stage: HTMLElement;
  /** Wraps the stage. ScrollTrigger takes it for its spacer, and so never moves the stage in the document. */
  room: HTMLElement;
  steps: HTMLElement[];
  values: Responsive<{ scrub?: number; snap?: boolean }>;
}

export interface Variant {
  mobile: boolean;
  reduced: boolean;
}

/** One scene's tie to the scroll: its pin, and the scrubbed timeline that moves its playhead. */
export function createTrack(options: TrackOptions) {
  const { scene, stage, room, steps, values } = options;
  const playhead = { progress: 0 };
  let warned = false;

  let triggers: ScrollTrigger[] = [];
  let builtFor: ReturnType<typeof pinType>;

  // Whole pixels, as ScrollTrigger has them.
  const first = () => Math.floor(Math.min(track.layout?.pinStart ?? 0, track.layout?.marks[0] ?? Infinity));
  const last = () =>
    Math.ceil(Math.max(first() + 1, track.layout?.pinEnd ?? 0, track.layout?.marks.at(-1) ?? 0));
  const pinType = (): 'transform' | 'fixed' | undefined =>
    track.layout && (isFixedCaptured(stage) ? 'transform' : 'fixed');

  function warnOfScroller() {
    const scroller = !warned && findInnerScroller(scene);
    if (!scroller) return;
    warned = true;
    const name = `<${scroller.localName}${scroller.id && ` id="${scroller.id}"`}${scroller.className && ` class="${scroller.className}"`}>`;
    const remedy = 'Remove its fixed height or its overflow, so that the page itself scrolls.';
    console.warn(
      `Scrollstage: ${name} clips or scrolls a scene, so its stage cannot be pinned. ${remedy}`,
      scroller,
    );
  }

  /**
   * Chrome counts a box that turns from absolute to fixed as a layout shift of its whole area, though it stays
   * where it is on the screen. A box that is laid out anew has no past to have shifted from.
   */
  function layOutAnew() {
    const { display } = stage.style;
    stage.style.display = 'none';
    stage.getClientRects();
    stage.style.display = display;
  }

  /** Call it while the stage is not pinned. A layout that has not changed stays the same object, and is not redrawn. */
  function survey() {
    const viewport = viewportHeight();
    const staged = getComputedStyle(stage).getPropertyValue('--_staged') === '1' && scene.offsetHeight > 0;
    const layout = staged ? measure(scene, stage, steps, viewport) : undefined;
    if (!isSameLayout(layout, track.layout)) track.layout = layout;
    track.landmarks = landmarksOf(scene, steps, viewport, layout);
    if (staged) warnOfScroller();
  }

  const track = {
    ...options,
    /** Absent while the scene is shown as an article, or not at all. */
    layout: undefined as Layout | undefined,
    landmarks: [] as number[],
    snaps: false,

    /** The scroll position that the picture shows: the page's own, but for the scrub lag. */
    playhead: () => lerp(first(), last(), playhead.progress),

    hasCaughtUp: (scroll: number) => Math.abs(track.playhead() - clamp(scroll, first(), last())) < 0.5,

    /** Ends the scrub lag at once. A refresh pauses it, and would leave the picture short of the page for good. */
    catchUp() {
      const [, scrubber] = triggers;
      const lag = scrubber?.getTween();
      if (lag) lag.pause();
      scrubber?.animation?.totalProgress(scrubber.progress);
    },

    /** Measures again. Unlike a refresh of the whole page, this leaves the scroll alone. */
    remeasure() {
      if (triggers.length === 0) survey();
      for (const trigger of triggers) trigger.refresh();
    },

    /** Whether the last measuring calls for other triggers than there are. */
    needsRebuild: () => builtFor !== pinType(),

    /** Makes the triggers, inside a `gsap.matchMedia()` context that reverts them. */
    build({ mobile, reduced }: Variant, markers: boolean) {
      const { scrub, snap } = values[mobile ? 'mobile' : 'desktop'];
      track.snaps = Boolean(snap) && !reduced;
      survey();
      builtFor = pinType();
      triggers = [];
      if (!builtFor) return;
      const pin = ScrollTrigger.create({
        trigger: scene,
        pin: stage,
        pinSpacer: room,
        pinSpacing: false,
        pinType: builtFor,
        // Asked for after the host's pins have taken their room, and while this stage is let go: the moment to measure.
        refreshPriority: -1,
        start() {
          survey();
          return track.layout?.pinStart ?? 0;
        },
        // ScrollTrigger takes an end of 0 for none, and would pin a first scene of one step past its end.
        end: () => track.layout?.pinEnd || Number.EPSILON,
        onToggle: layOutAnew,
        onLeave: layOutAnew,
        onLeaveBack: layOutAnew,
      });
      const scrubber = ScrollTrigger.create({
        animation: gsap.timeline().fromTo(playhead, { progress: 0 }, { progress: 1, ease: 'none' }),
        trigger: scene,
        refreshPriority: -2,
        start: first,
        end: last,
        scrub: (!reduced && scrub) || true,
        markers,
      });
      // A trigger with a timeline would wait a frame, and show the first pose in it.
      scrubber.refresh();
      triggers = [pin, scrubber];
    },
  };
  return track;
}

export type Track = ReturnType<typeof createTrack>;
