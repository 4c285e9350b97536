export type Point = [x: number, y: number];

export const TURN_RAD = 2 * Math.PI;
export const ORIGIN: Point = [0, 0];

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;
export const distance = (a: Point, b: Point): number => Math.hypot(b[0] - a[0], b[1] - a[1]);
export const bearing = (from: Point, to: Point): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
export const mix = (a: number, b: number, share: number): number => a + (b - a) * share;

/** Rises from 0 to 1 between `from` and `to`, with no corner at either. */
export function ramp(value: number, from: number, to: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
}

/** The least value between `low` and `high` that is `enough`, by halving. */
export function least(low: number, high: number, enough: (value: number) => boolean, halvings = 16): number {
  if (halvings === 0) return high;
  const middle = (low + high) / 2;
  return enough(middle)
    ? least(low, middle, enough, halvings - 1)
    : least(middle, high, enough, halvings - 1);
}

export function polar(radius: number, angle: number, centre = ORIGIN): Point {
  return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
}

export function rotate(point: Point, angle: number, centre = ORIGIN): Point {
  return polar(distance(centre, point), bearing(centre, point) + angle, centre);
}

/** `count` values from shares 0, 1/count, ... that stop one step short of 1, as round a circle. */
export function around<T>(count: number, make: (angle: number, index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make((index * TURN_RAD) / count, index));
}

/** `steps + 1` values, from share 0 to share 1. */
export function along<T>(steps: number, make: (share: number) => T): T[] {
  return Array.from({ length: steps + 1 }, (_, index) => make(index / steps));
}

/** An item of a closed loop: the index wraps at both ends. */
export function looped<T>(items: readonly T[], index: number): T {
  const item = items.at(index % items.length);
  if (item === undefined) throw new Error('A loop needs at least one item.');
  return item;
}

/** A point of the quadratic Bézier curve from `start` to `end` that is drawn toward `pull`. */
export function bezier(start: Point, pull: Point, end: Point, share: number): Point {
  const axis = (i: 0 | 1) => mix(mix(start[i], pull[i], share), mix(pull[i], end[i], share), share);
  return [axis(0), axis(1)];
}

/** The point at given distances from `a` and `b`, on the left of the line from `a` to `b`. */
export function apex(a: Point, fromA: number, b: Point, fromB: number): Point {
  const base = distance(a, b);
  const opening = Math.acos((fromA ** 2 + base ** 2 - fromB ** 2) / (2 * fromA * base));
  return polar(fromA, bearing(a, b) + opening, a);
}
