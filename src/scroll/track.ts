import { gsap } from 'gsap';
import { ScrollTrigger } from 'gsap/ScrollTrigger';
import type { Responsive } from '../markup/story.ts';
import { backgroundBehind, findInnerScroller, isFixedCaptured } from './ancestors.ts';
import { clamp, lerp } from './arithmetic.ts';
import { type Layout, measure } from './layout.ts';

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

  const first = () => Math.min(track.layout?.pinStart ?? 0, track.layout?.marks[0] ?? Infinity);
  const last = () => Math.max(first() + 1, track.layout?.pinEnd ?? 0, track.layout?.marks.at(-1) ?? 0);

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

  const track = {
    ...options,
    /** Absent while the scene is shown as an article, or not at all. */
    layout: undefined as Layout | undefined,
    snaps: false,

    /** The scroll position that the picture shows: the page's own, but for the scrub lag. */
    playhead: () => lerp(first(), last(), playhead.progress),

    hasCaughtUp: (scroll: number) => Math.abs(track.playhead() - clamp(scroll, first(), last())) < 0.5,

    /** Call it while nothing is pinned. */
    measure(viewport: number) {
      const staged = getComputedStyle(stage).getPropertyValue('--_staged') === '1' && scene.offsetHeight > 0;
      track.layout = staged ? measure(scene, stage, steps, viewport) : undefined;
      if (!staged) return;
      room.style.setProperty('--_page', backgroundBehind(room));
      warnOfScroller();
    },

    /** Makes the triggers, inside a `gsap.matchMedia()` context that reverts them. */
    build({ mobile, reduced }: Variant, markers: boolean) {
      const { scrub, snap } = values[mobile ? 'mobile' : 'desktop'];
      track.snaps = Boolean(snap) && !reduced;
      ScrollTrigger.create({
        trigger: scene,
        pin: stage,
        pinSpacer: room,
        pinSpacing: false,
        pinType: isFixedCaptured(stage) ? 'transform' : 'fixed',
        start: () => track.layout?.pinStart ?? 0,
        end: () => track.layout?.pinEnd ?? 0,
        onToggle: layOutAnew,
        onLeave: layOutAnew,
        onLeaveBack: layOutAnew,
      });
      gsap
        .timeline({
          scrollTrigger: {
            trigger: scene,
            start: first,
            end: last,
            scrub: (!reduced && scrub) || true,
            markers,
          },
        })
        .fromTo(playhead, { progress: 0 }, { progress: 1, ease: 'none' });
    },
  };
  return track;
}

export type Track = ReturnType<typeof createTrack>;
