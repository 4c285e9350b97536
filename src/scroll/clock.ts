import { gsap, ScrollTrigger } from './gsap.ts';

/** One frame of the page. The object is reused. */
export interface Time {
  nowMs: number;
  /** Since the last frame. */
  elapsed: number;
  /** The same, but never so long that a return to the tab shows as a leap. */
  seconds: number;
}

/** Lenis glides before GSAP's own timelines run. All else comes after them. */
const PHASES = ['glide', 'scroll', 'measure', 'scenes', 'drawing', 'labels'] as const;
type Phase = (typeof PHASES)[number];

const DEFAULT_FRAME_SECONDS = 1 / 60;
const LONGEST_FRAME_SECONDS = 0.25;

export type Clock = ReturnType<typeof createClock>;

/** The page's one clock, for as long as `signal` lasts. */
export function createClock(signal: AbortSignal) {
  gsap.registerPlugin(ScrollTrigger);
  const listeners = PHASES.map(() => new Set<(time: Time) => void>());
  const time: Time = { nowMs: performance.now(), elapsed: 0, seconds: 0 };
  const tell = (listener: (time: Time) => void) => listener(time);

  const before = () => {
    const nowMs = performance.now();
    time.elapsed = Math.max(nowMs - time.nowMs, 1) / 1000;
    time.seconds = time.elapsed > 1 ? DEFAULT_FRAME_SECONDS : Math.min(time.elapsed, LONGEST_FRAME_SECONDS);
    time.nowMs = nowMs;
    listeners[0]?.forEach(tell);
  };
  const after = () => {
    if (document.hidden) return;
    for (let phase = 1; phase < PHASES.length; phase++) listeners[phase]?.forEach(tell);
  };
  gsap.ticker.add(before, false, true);
  gsap.ticker.add(after);
  signal.addEventListener('abort', () => {
    gsap.ticker.remove(before);
    gsap.ticker.remove(after);
  });

  return {
    /** Aborts when the page's last story has left. */
    signal,
    on(phase: Phase, listener: (time: Time) => void, until: AbortSignal) {
      const set = listeners[PHASES.indexOf(phase)];
      set?.add(listener);
      until.addEventListener('abort', () => set?.delete(listener));
    },
  };
}
