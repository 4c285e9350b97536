import { clamp } from '../../scroll/arithmetic.ts';

/** A label's size and the point that it names go in; its place comes out. All in pixels of the stage. */
export interface Box {
  width: number;
  height: number;
  pointX: number;
  pointY: number;
  left: number;
  top: number;
}

const EDGE = 8;
const GAP = 6;
/** A label stands this far from its point, as a share of the stage's shorter side. */
const LEADER_SHARE = 0.13;

function collides(a: Box, left: number, top: number, b: Box): boolean {
  const [dx, dy] = [left - b.left, top - b.top];
  const gap = GAP - 0.01;
  return dx < b.width + gap && -dx < a.width + gap && dy < b.height + gap && -dy < a.height + gap;
}

/**
 * Places labels inside a stage, each outwards from its point (or straight `below` it), and moves each that would
 * cover an earlier one to the nearest free place beside those. The result depends on nothing but the arguments.
 */
export function arrange(boxes: readonly Box[], width: number, height: number, below = false): void {
  const reach = Math.min(width, height) * LEADER_SHARE;
  boxes.forEach((box, index) => {
    // The bias keeps the direction steady for a point in the very middle.
    const outX = below ? 0 : box.pointX - width / 2 + reach * 0.25;
    const outY = below ? 1 : box.pointY - height / 2 - reach * 0.4;
    const length = Math.hypot(outX, outY) || 1;
    const distance = below ? reach / 4 : reach;
    const insideX = (left: number) => clamp(left, EDGE, Math.max(EDGE, width - EDGE - box.width));
    const insideY = (top: number) => clamp(top, EDGE, Math.max(EDGE, height - EDGE - box.height));
    const left = insideX(box.pointX + (outX / length) * (distance + box.width / 2) - box.width / 2);
    const top = insideY(box.pointY + (outY / length) * (distance + box.height / 2) - box.height / 2);
    box.left = left;
    box.top = top;
    if (!boxes.some((other, at) => at < index && collides(box, left, top, other))) return;

    const placed = boxes.slice(0, index);
    const lefts = [
      left,
      ...placed.flatMap((other) => [other.left - GAP - box.width, other.left + other.width + GAP]),
    ];
    const tops = [
      top,
      ...placed.flatMap((other) => [other.top - GAP - box.height, other.top + other.height + GAP]),
    ];
    let least = Infinity;
    for (const x of lefts.map(insideX)) {
      for (const y of tops.map(insideY)) {
        const cost = Math.hypot(x - left, y - top);
        if (cost >= least || placed.some((other) => collides(box, x, y, other))) continue;
        [least, box.left, box.top] = [cost, x, y];
      }
    }
  });
}
