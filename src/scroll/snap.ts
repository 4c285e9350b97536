import type { Clock } from './clock.ts';
import type { Scroller } from './scroller.ts';
import { type Stop, snapTarget } from './stops.ts';
import type { Track } from './track.ts';

const QUIET_MS = 160;
const QUIET_FRAMES = 3;

/** The stops of each snapping scene, with those of one that follows it directly. */
function runsOfStops(tracks: Track[]): Stop[][] {
  const layouts = tracks.flatMap(({ snaps, layout }) => (snaps && layout) || []);
  return layouts.map(({ steps, bottom }) => [
    ...steps,
    ...(layouts.find(({ top }) => Math.abs(top - bottom) < 1)?.steps ?? []),
  ]);
}

/**
 * Settles the page on a step once a scroll has ended. ScrollTrigger's own snapping is not used: it would tween
 * the scroll position against Lenis, and knows nothing of long steps. The function returned says if one is due.
 */
export function snapToSteps(
  tracks: () => Track[],
  scroller: Scroller,
  clock: Clock,
  signal: AbortSignal,
): () => boolean {
  const { tick, smoothing } = scroller;
  /** Where the page is, and where it is heading. */
  let [here, aim] = [tick.scroll, tick.scroll];
  /** Where the visitor's gesture began; absent when a script or a link moved the page. */
  let start: number | undefined;
  /** Whether a scroll has yet to be judged, and how long nothing has happened. */
  const quiet = { due: false, sinceMs: 0, frames: 0 };
  let held = false;
  const wait = () => {
    quiet.due = true;
    quiet.sinceMs = performance.now();
    quiet.frames = 0;
  };

  // The page may have opened between two steps.
  wait();

  const listen = (types: string[], listener: (event: Event) => void) => {
    for (const type of types) addEventListener(type, listener, { signal, passive: true, capture: true });
  };
  listen(['wheel', 'touchstart', 'keydown'], (event) => {
    if (event instanceof KeyboardEvent && !/^(Arrow(Up|Down)|Page| $)/.test(event.key)) return;
    // The wheel adds to a glide; a finger or a key stops it.
    start ??= event.type === 'wheel' ? aim : here;
    wait();
  });
  listen(['touchstart', 'mousedown'], () => {
    held = true;
  });
  // No mouseup need follow a press on the scrollbar or one that opens a menu.
  listen(['touchend', 'touchcancel', 'mouseup', 'dragend', 'contextmenu', 'wheel', 'keydown'], (event) => {
    held = (event as TouchEvent).touches?.length > 0;
  });

  clock.on(
    'measure',
    ({ nowMs }) => {
      const { scroll } = tick;
      const next = smoothing.destination() ?? scroll;
      if (Math.abs(next - aim) >= 1 || (held && quiet.due)) {
        aim = next;
        wait();
      }
      here = scroll;
      if (!quiet.due || ++quiet.frames < QUIET_FRAMES || nowMs - quiet.sinceMs < QUIET_MS) return;
      const [target] = runsOfStops(tracks()).flatMap((stops) => snapTarget(stops, aim, start) ?? []);
      quiet.due = false;
      start = undefined;
      if (target !== undefined && !smoothing.isStopped()) smoothing.scrollTo(target, 'smooth');
    },
    signal,
  );
  return () => quiet.due && !held && tracks().some(({ snaps }) => snaps);
}
