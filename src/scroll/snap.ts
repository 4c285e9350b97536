import { snapTarget } from './arithmetic.ts';
import type { Clock } from './clock.ts';
import type { Track } from './track.ts';

const QUIET_MS = 160;
const QUIET_FRAMES = 3;

/**
 * Settles the page on a step once a scroll has ended. ScrollTrigger's own snapping is not used: it would tween
 * the scroll position against Lenis, and knows nothing of long steps.
 */
export function snapToSteps(tracks: Track[], clock: Clock, signal: AbortSignal): void {
  let aim = scrollY;
  let aimedMs = 0;
  let quietFrames = 0;
  let pending = false;
  let held = false;
  /** Where the visitor's gesture began; absent when a script or a link moved the page. */
  let start: number | undefined;
  let settlingOn: number | undefined;

  const listen = (types: string[], listener: (event: Event) => void) => {
    for (const type of types) addEventListener(type, listener, { signal, passive: true, capture: true });
  };
  listen(['wheel', 'touchstart', 'keydown'], (event) => {
    if (event instanceof KeyboardEvent && !/^(Arrow(Up|Down)|Page| $)/.test(event.key)) return;
    start ??= settlingOn ?? aim;
    settlingOn = undefined;
    aimedMs = performance.now();
    pending = true;
  });
  listen(
    ['touchstart', 'mousedown', 'touchend', 'touchcancel', 'mouseup', 'dragend', 'wheel'],
    ({ type }) => {
      held = type === 'touchstart' || type === 'mousedown';
    },
  );

  clock.on(
    'measure',
    ({ nowMs, scroll }) => {
      const destination = clock.smoothing.destination();
      const next = destination ?? scroll;
      if (Math.abs(next - aim) >= 1 || held) {
        aim = next;
        aimedMs = nowMs;
        quietFrames = 0;
        pending = true;
      }
      if (!pending || ++quietFrames < QUIET_FRAMES || nowMs - aimedMs < QUIET_MS) return;
      if (settlingOn !== undefined && destination !== undefined) return;
      settlingOn = undefined;
      for (const { snaps, layout } of tracks)
        if (snaps && layout) settlingOn ??= snapTarget(layout.steps, aim, start);
      pending = false;
      start = undefined;
      if (settlingOn !== undefined) clock.smoothing.scrollTo(Math.round(settlingOn), false);
    },
    signal,
  );
}
