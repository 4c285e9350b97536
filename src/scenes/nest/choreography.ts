import { clamp, lerp } from '../../common/math.ts';

/** Where a doll is, in sizes of the outermost: along the row, and how far it and its lid are raised. */
export interface Doll {
  scale: number;
  x: number;
  y: number;
  lid: number;
}

const GAP = 0.12;
const smooth = (t: number, from: number, to: number) => {
  const u = clamp((t - from) / (to - from));
  return u * u * (3 - 2 * u);
};

/**
 * Poses a row of dolls for a position among the steps. `x` is in widths of the outermost doll, `y` and `lid`
 * in its heights. At step n, dolls 0 to n stand closed in a row; on the way to the next, doll n opens, the rest
 * rise out of it and are set down beside it, and it closes again. Returns how far the row reaches.
 */
export function choreograph(dolls: readonly Doll[], shrink: number, position: number): number {
  let x = 0;
  let y = 0;
  for (let index = 0; index < dolls.length; index++) {
    const doll = dolls[index] as Doll;
    doll.scale = shrink ** index;
    const outer = doll.scale / shrink;
    if (index > 0) {
      const t = position - (index - 1);
      x += smooth(t, 0.42, 0.78) * ((outer + doll.scale) / 2 + GAP * outer);
      // Inside, it floats about the same centre; once out, it stands on the ground.
      y +=
        lerp((outer - doll.scale) / 2, 0, smooth(t, 0.7, 0.95)) +
        outer * 0.8 * (smooth(t, 0.2, 0.48) - smooth(t, 0.7, 0.95));
    }
    const own = index < dolls.length - 1 ? position - index : 0;
    doll.x = x;
    doll.y = y;
    doll.lid = doll.scale * 1.35 * (smooth(own, 0, 0.34) - smooth(own, 0.76, 1));
  }
  return x + shrink ** position / 2;
}
