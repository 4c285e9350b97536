import { clamp } from '../../common/math.ts';

/** A label's size, the point that it names and its way from there go in; its place comes out. All in pixels of the stage. */
export interface Box {
  width: number;
  height: number;
  pointX: number;
  pointY: number;
  /** Right and down. A way of length 1 gives the usual leader. */
  way: { x: number; y: number };
  /** It is neither placed nor avoided. */
  hidden?: boolean;
  /** It is avoided, but stays where it is. */
  fixed?: boolean;
  left: number;
  top: number;
}

const EDGE = 8;
const GAP = 6;
/** A label stands this far from its point, as a share of the stage's shorter side. */
const LEADER_SHARE = 0.11;

/** Where a length begins on a side of the stage, as near to `wanted` as the edges allow. */
const inside = (wanted: number, length: number, side: number) =>
  clamp(wanted, EDGE, Math.max(EDGE, side - EDGE - length));

/** Whether a box at this place would cover one of those before it. */
function collides(boxes: readonly Box[], index: number, left: number, top: number): boolean {
  const { width, height } = boxes[index] as Box;
  const gap = GAP - 0.01;
  for (let at = 0; at < index; at++) {
    const other = boxes[at] as Box;
    const across = left - other.left < other.width + gap && other.left - left < width + gap;
    const down = top - other.top < other.height + gap && other.top - top < height + gap;
    if (across && down && !other.hidden) return true;
  }
  return false;
}

/** Moves a box to the nearest free place. Each axis tries its own, and either side of every box before it. */
function stepAside(boxes: readonly Box[], index: number, width: number, height: number) {
  const box = boxes[index] as Box;
  const { left, top } = box;
  let least = Infinity;
  for (let column = -1; column < 2 * index; column++) {
    const beside = column < 0 ? undefined : boxes[column >> 1];
    if (beside?.hidden) continue;
    const wantedX = beside ? beside.left + (column % 2 ? beside.width + GAP : -GAP - box.width) : left;
    const x = inside(wantedX, box.width, width);
    for (let row = -1; row < 2 * index; row++) {
      const above = row < 0 ? undefined : boxes[row >> 1];
      if (above?.hidden) continue;
      const wantedY = above ? above.top + (row % 2 ? above.height + GAP : -GAP - box.height) : top;
      const y = inside(wantedY, box.height, height);
      const cost = (x - left) ** 2 + (y - top) ** 2;
      if (cost >= least || collides(boxes, index, x, y)) continue;
      least = cost;
      box.left = x;
      box.top = y;
    }
  }
}

/**
 * Places labels inside a stage, each on its way from its point, and moves each that would cover an earlier one
 * to the nearest free place beside those. The result depends on nothing but the arguments.
 */
export function arrange(boxes: readonly Box[], width: number, height: number): void {
  const reach = Math.min(width, height) * LEADER_SHARE;
  for (let index = 0; index < boxes.length; index++) {
    const box = boxes[index] as Box;
    if (box.hidden || box.fixed) continue;
    const { x: wayX, y: wayY } = box.way;
    const wanted = box.pointX + wayX * reach + ((Math.sign(wayX) - 1) * box.width) / 2;
    box.left = inside(wanted, box.width, width);
    // What the stage's edge takes from the leader sideways, it partly gets back upwards or downwards.
    const rise = wayY * (reach + Math.min(reach, Math.abs(box.left - wanted)));
    box.top = inside(box.pointY + rise + ((Math.sign(wayY) - 1) * box.height) / 2, box.height, height);
    if (collides(boxes, index, box.left, box.top)) stepAside(boxes, index, width, height);
  }
}
