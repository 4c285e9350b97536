import type { Box } from './arrange.ts';

type Pixel = { x: number; y: number };

/** In pixels: an arrowhead, the gap at an extension line's foot, and how far that runs past the line. */
const ARROW = { length: 9, width: 2.6 };
const FOOT_GAP = 4;
const OVERSHOOT = 6;
/** Other labels keep off a line by keeping off this many spots along it. */
export const LINE_SPOTS = 7;

const write = (x: number, y: number) => `${x.toFixed(1)} ${y.toFixed(1)}`;

function wayOf(from: Pixel, to: Pixel) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return { x: (to.x - from.x) / (length || 1), y: (to.y - from.y) / (length || 1), length };
}

function extension(foot: Pixel, end: Pixel): string {
  const { x, y, length } = wayOf(foot, end);
  const gap = Math.min(FOOT_GAP, length);
  return `M${write(foot.x + x * gap, foot.y + y * gap)}L${write(end.x + x * OVERSHOOT, end.y + y * OVERSHOOT)}`;
}

/** On a line too short to hold them, the arrowheads stand outside and point inwards. */
function arrow(tip: Pixel, other: Pixel): string {
  const { x, y, length } = wayOf(tip, other);
  const back = length < 3 * ARROW.length ? -ARROW.length : ARROW.length;
  const barb = (side: number) => write(tip.x + x * back - y * side, tip.y + y * back + x * side);
  return `M${write(tip.x, tip.y)}L${barb(ARROW.width)}L${barb(-ARROW.width)}Z`;
}

/** An SVG path for a dimension, from its four corners: a foot, both ends of the line, and the other foot. */
export function dimensionPath(corners: readonly Pixel[]): string {
  const [foot, first, last, lastFoot] = corners as [Pixel, Pixel, Pixel, Pixel];
  const line = `M${write(first.x, first.y)}L${write(last.x, last.y)}`;
  return line + arrow(first, last) + arrow(last, first) + extension(foot, first) + extension(lastFoot, last);
}

/** Puts the value on its line, or outside one that it would hide, and puts `spots` along the line. */
export function placeAlong(corners: readonly Pixel[], box: Box, spots: Box[]): void {
  const [foot, first, last] = corners as [Pixel, Pixel, Pixel];
  const line = wayOf(first, last);
  const out = wayOf(foot, first);
  const fits = line.length > Math.abs(line.x) * box.width + Math.abs(line.y) * box.height + 4 * ARROW.length;
  const isSideways = Math.abs(out.x) > Math.abs(out.y);
  box.way.x = fits || !isSideways ? 0 : 0.2 * out.x;
  box.way.y = fits || isSideways ? 0 : 0.2 * out.y;
  spots.forEach((spot, at) => {
    spot.hidden = box.hidden;
    spot.left = first.x + ((last.x - first.x) * at) / (LINE_SPOTS - 1);
    spot.top = first.y + ((last.y - first.y) * at) / (LINE_SPOTS - 1);
  });
}
