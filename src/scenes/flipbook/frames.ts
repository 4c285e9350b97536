/** A picture in a flipbook: a region of one file, and where that goes in the whole frame. */
export interface Cel {
  file: string;
  /** Absent where the whole file is the frame. */
  region?: {
    x: number;
    y: number;
    /** As shown; a rotated region lies in its sheet a quarter turn clockwise. */
    width: number;
    height: number;
    rotated: boolean;
    left: number;
    top: number;
    frameWidth: number;
    frameHeight: number;
  };
  /** The sheet's pixels to one of the original artwork's. */
  scale: number;
}

/** Every index below `count`, coarse to fine: the two ends, the middle, the quarters, and so on. */
export function coarseToFine(count: number): number[] {
  const order = new Set([0, count - 1]);
  for (let parts = 2; order.size < count; parts *= 2) {
    for (let part = 1; part < parts; part += 2) order.add(Math.round((part * (count - 1)) / parts));
  }
  return [...order];
}

/** The index nearest to `wanted` that `has`, if any. */
export function nearestIndex(
  wanted: number,
  count: number,
  has: (index: number) => boolean,
): number | undefined {
  for (let away = 0; away < count; away++) {
    if (wanted - away >= 0 && has(wanted - away)) return wanted - away;
    if (wanted + away < count && has(wanted + away)) return wanted + away;
  }
  return undefined;
}
