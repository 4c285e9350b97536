import { gsap } from 'gsap';
import { ScrollTrigger } from 'gsap/ScrollTrigger';
import type Lenis from 'lenis';
import { approach } from './arithmetic.ts';
import { refreshInstantly } from './instant-refresh.ts';
import { createSmoothing } from './smooth.ts';

/** One frame of the page. The object is reused. */
export interface Tick {
  nowMs: number;
  /** Since the last frame, but never so long that a return to the tab shows as a leap. */
  seconds: number;
  scroll: number;
  scrolled: boolean;
  /** Frames since the page last scrolled. */
  stillFrames: number;
  /** Pixels a second, smoothed; positive downwards. */
  velocity: number;
}

const PHASES = ['measure', 'scenes', 'drawing', 'labels'] as const;
type Phase = (typeof PHASES)[number];

const USUAL_FRAME_SECONDS = 1 / 60;
const LONGEST_FRAME_SECONDS = 0.25;
const VELOCITY_RATE = 8;

export type Clock = ReturnType<typeof createClock>;

/** The page's one clock and one Lenis, for as long as `signal` lasts. */
export function createClock(lenis: Lenis | false | undefined, signal: AbortSignal) {
  gsap.registerPlugin(ScrollTrigger);
  refreshInstantly();
  const smoothing = createSmoothing(lenis, signal);
  const listeners = PHASES.map(() => new Set<(tick: Tick) => void>());
  const tick: Tick = {
    nowMs: performance.now(),
    seconds: 0,
    scroll: scrollY,
    scrolled: false,
    stillFrames: 0,
    velocity: 0,
  };
  // ScrollTrigger's reader, which asks the browser only after a scroll.
  const readScroll = ScrollTrigger.getScrollFunc(window) as () => number;

  // Lenis goes before GSAP's own timelines, and the scenes after them.
  const before = () => smoothing.tick(performance.now());
  const after = () => {
    const nowMs = performance.now();
    const elapsed = Math.max(nowMs - tick.nowMs, 1) / 1000;
    const scroll = readScroll();
    tick.nowMs = nowMs;
    tick.seconds = elapsed > 1 ? USUAL_FRAME_SECONDS : Math.min(elapsed, LONGEST_FRAME_SECONDS);
    tick.scrolled = scroll !== tick.scroll;
    tick.stillFrames = tick.scrolled ? 0 : tick.stillFrames + 1;
    tick.velocity = approach(tick.velocity, (scroll - tick.scroll) / elapsed, VELOCITY_RATE, elapsed);
    tick.scroll = scroll;
    if (document.hidden) return;
    for (const phase of listeners) {
      for (const listener of phase) listener(tick);
      // Measuring may have moved the page.
      if (phase !== listeners[0] || readScroll() === scroll) continue;
      Object.assign(tick, { scroll: readScroll(), scrolled: true, stillFrames: 0 });
    }
  };
  gsap.ticker.add(before, false, true);
  gsap.ticker.add(after);
  signal.addEventListener('abort', () => {
    gsap.ticker.remove(before);
    gsap.ticker.remove(after);
  });

  return {
    smoothing,
    /** Aborts when the page's last story has left. */
    signal,
    on(phase: Phase, listener: (tick: Tick) => void, until: AbortSignal) {
      const set = listeners[PHASES.indexOf(phase)];
      set?.add(listener);
      until.addEventListener('abort', () => set?.delete(listener));
    },
  };
}
