export const clamp = (value: number, min = 0, max = 1) => Math.min(max, Math.max(min, value));
export const lerp = (from: number, to: number, t: number) => (t === 1 ? to : from + (to - from) * t);

/**
 * Moves a value towards a target, by the share that is due after `seconds` at `rate` a second. The path is the
 * same at any frame rate, and no frame is long enough to overshoot.
 */
export function approach(value: number, target: number, rate: number, seconds: number): number {
  return target + (value - target) * Math.exp(-rate * seconds);
}
