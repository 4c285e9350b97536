import { clamp } from '../../scroll/arithmetic.ts';

/** A label's size, the point that it names and its way from there go in; its place comes out. All in pixels of the stage. */
export interface Box {
  width: number;
  height: number;
  pointX: number;
  pointY: number;
  /** Right and down. A way of length 1 gives the usual leader. */
  way: { x: number; y: number };
  left: number;
  top: number;
}

const EDGE = 8;
const GAP = 6;
/** A label stands this far from its point, as a share of the stage's shorter side. */
const LEADER_SHARE = 0.11;

function collides(a: Box, left: number, top: number, b: Box): boolean {
  const [dx, dy] = [left - b.left, top - b.top];
  const gap = GAP - 0.01;
  return dx < b.width + gap && -dx < a.width + gap && dy < b.height + gap && -dy < a.height + gap;
}

/**
 * Places labels inside a stage, each on its way from its point, and moves each that would cover an earlier one
 * to the nearest free place beside those. The result depends on nothing but the arguments.
 */
export function arrange(boxes: readonly Box[], width: number, height: number): void {
  const reach = Math.min(width, height) * LEADER_SHARE;
  boxes.forEach((box, index) => {
    const { x: wayX, y: wayY } = box.way;
    const insideX = (left: number) => clamp(left, EDGE, Math.max(EDGE, width - EDGE - box.width));
    const insideY = (top: number) => clamp(top, EDGE, Math.max(EDGE, height - EDGE - box.height));
    const wanted = box.pointX + wayX * reach + ((Math.sign(wayX) - 1) * box.width) / 2;
    const left = insideX(wanted);
    // What the stage's edge takes from the leader sideways, it partly gets back upwards or downwards.
    const rise = wayY * (reach + Math.min(reach, Math.abs(left - wanted)));
    const top = insideY(box.pointY + rise + ((Math.sign(wayY) - 1) * box.height) / 2);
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
