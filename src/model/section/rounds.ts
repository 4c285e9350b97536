export interface Rectangle {
  left: number;
  right: number;
  bottom: number;
  top: number;
  round: number;
}

/** A round is a bit of a number. Where more rectangles than this overlap, the rest share the last. */
const ROUNDS = 30;

const open: Rectangle[] = [];
const byLeft = (a: Rectangle, b: Rectangle) => a.left - b.left;

/** Gives each rectangle the first round in which it overlaps no other. It sorts them. */
export function assignRounds(rectangles: Rectangle[]): void {
  let count = 0;
  for (const rectangle of rectangles.sort(byLeft)) {
    let taken = 0;
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const other = open[at] as Rectangle;
      if (other.right <= rectangle.left) continue;
      open[kept++] = other;
      if (other.bottom < rectangle.top && rectangle.bottom < other.top) taken |= 1 << other.round;
    }
    rectangle.round = Math.min(31 - Math.clz32(~taken & (taken + 1)), ROUNDS - 1);
    open[kept] = rectangle;
    count = kept + 1;
  }
  open.fill(undefined as never);
}
