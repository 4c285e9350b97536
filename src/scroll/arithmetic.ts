export const clamp = (value: number, min = 0, max = 1) => Math.min(max, Math.max(min, value));
export const lerp = (from: number, to: number, t: number) => (t === 1 ? to : from + (to - from) * t);

/**
 * Moves a value towards a target, by the share that is due after `seconds` at `rate` a second. The path is the
 * same at any frame rate, and no frame is long enough to overshoot.
 */
export function approach(value: number, target: number, rate: number, seconds: number): number {
  return target + (value - target) * Math.exp(-rate * seconds);
}

/** Scroll positions come in whole pixels, so a step holds this close to its mark. */
const HOLD_PIXELS = 1;

/** Where a scroll position lies among the steps' marks: 0 at the first, 1.5 halfway from the second to the third. */
export function positionAt(marks: readonly number[], scroll: number): number {
  for (let index = 0; index < marks.length - 1; index++) {
    const from = (marks[index] ?? 0) + HOLD_PIXELS;
    const to = (marks[index + 1] ?? 0) - HOLD_PIXELS;
    if (scroll <= from) return index;
    if (scroll < to) return index + (scroll - from) / (to - from);
  }
  return Math.max(0, marks.length - 1);
}

/** The scroll position of a place among the steps. */
export function scrollAt(marks: readonly number[], position: number): number {
  return lerp(marks[Math.floor(position)] ?? 0, marks[Math.ceil(position)] ?? 0, position % 1);
}

/** A step's mark, and how far either side of it the page may rest so that all of a long text can be read. */
export interface Stop {
  mark: number;
  slack: number;
}

const INTENT_PIXELS = 24;

/**
 * Where a scroll that ended at `end` should settle, if anywhere: on the nearest stop, but a gesture that began
 * at `start` is never pulled back, so that equal gestures move one step in either direction.
 */
export function snapTarget(stops: readonly Stop[], end: number, start = end): number | undefined {
  const next = stops.findIndex(({ mark, slack }) => end <= mark + slack + HOLD_PIXELS);
  const [above, below] = [stops[next - 1], stops[next]];
  if (!above || !below || end >= below.mark - below.slack - HOLD_PIXELS) return undefined;
  const [up, down] = [above.mark + above.slack, below.mark - below.slack];
  const left = (edge: number) => Math.abs(start - edge) <= HOLD_PIXELS * 2;
  if (end - start > INTENT_PIXELS && (left(up) || (start < up && start >= above.mark - above.slack - 2))) {
    // A gesture that overran the end of a long text stops there first, so that its last lines are seen.
    return left(up) ? down : up;
  }
  if (
    start - end > INTENT_PIXELS &&
    (left(down) || (start > down && start <= below.mark + below.slack + 2))
  ) {
    return left(down) ? up : down;
  }
  return end - up < down - end ? up : down;
}
