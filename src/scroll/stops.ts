import { lerp } from '../common/math.ts';

/** Scroll positions come in whole pixels, so a step holds this close to its mark. */
const HOLD_PIXELS = 1;

/** A step's mark, and how far either side of it the page may rest so that all of a long text can be read. */
export interface Stop {
  mark: number;
  slack: number;
}

/**
 * Where a scroll position lies among the stops: 0 at the first, 1.5 halfway from the second to the third. A long
 * step holds for as long as its text fills the screen.
 */
export function positionAt(stops: readonly Stop[], scroll: number): number {
  let from = 0;
  for (let index = 0; index < stops.length; index++) {
    const { mark, slack } = stops[index] as Stop;
    const to = mark - slack - HOLD_PIXELS;
    if (scroll < to && index > 0) return index - (to - scroll) / (to - from);
    from = mark + slack + HOLD_PIXELS;
    if (scroll <= from) return index;
  }
  return Math.max(0, stops.length - 1);
}

/** The scroll position of a place among the steps. */
export function scrollAt(marks: readonly number[], position: number): number {
  return lerp(marks[Math.floor(position)] ?? 0, marks[Math.ceil(position)] ?? 0, position % 1);
}

const INTENT_PIXELS = 24;

/**
 * Where a scroll from `start` to `end` should settle, if it ended between two stops. A gesture that set out from
 * one of them is never pulled back to where it began, so equal gestures move one step in either direction.
 */
export function snapTarget(stops: readonly Stop[], end: number, start = end): number | undefined {
  const next = stops.findIndex(({ mark, slack }) => end < mark + slack + HOLD_PIXELS);
  const [above, below] = [stops[next - 1], stops[next]];
  if (!above || !below || end > below.mark - below.slack - HOLD_PIXELS) return undefined;
  const way = end < start ? -1 : 1;
  const [from, to] = way > 0 ? [above, below] : [below, above];
  const [behind, ahead] = [from.mark + way * from.slack, to.mark - way * to.slack];
  const headStart = way * (start - behind) + HOLD_PIXELS;
  const setOut = Math.abs(end - start) > INTENT_PIXELS && headStart >= -2 * from.slack;
  // A gesture that overran the end of a long text stops there first, so that its last lines are seen.
  if (setOut) return headStart < 0 ? behind : ahead;
  return Math.abs(end - behind) < Math.abs(end - ahead) ? behind : ahead;
}
