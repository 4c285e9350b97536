import { approach } from '../common/math.ts';
import type { Frame } from '../scroll/frame.ts';

const RATE = 5;
const ARRIVED = 1e-3;

/** Follows the cursor softly. After `follow`, `x` and `y` run from -1 to 1, right and up. */
export function createParallax() {
  const parallax = {
    x: 0,
    y: 0,
    /** True if it moved. It keeps to the ambient clock, so it stands while that is paused. */
    follow({ cursor, delta, reduced }: Pick<Frame, 'cursor' | 'delta' | 'reduced'>): boolean {
      const { x, y } = parallax;
      const arrived = Math.abs(cursor.x - x) + Math.abs(cursor.y + y) < ARRIVED;
      if (reduced) parallax.x = parallax.y = 0;
      else if (!arrived) {
        parallax.x = approach(x, cursor.x, RATE, delta);
        parallax.y = approach(y, -cursor.y, RATE, delta);
      }
      return delta + Number(reduced) > 0 && (parallax.x !== x || parallax.y !== y);
    },
  };
  return parallax;
}
