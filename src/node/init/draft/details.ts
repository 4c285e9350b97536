// Where a scan has most to look at: the places at which its surface bends most, as seen from outside.
import type { Vector3 } from 'three';
import { type DepthBuffer, drawDepths, type Side } from './depth-buffer.ts';
import { liking, SIDES } from './sides.ts';
import { type Surface, sphereAround } from './surfaces.ts';

const PIXELS = 240;
/** A close-up's radius, in radii of the model, and the least way between two, in their own radii. */
const RADIUS = 0.2;
const APART = 2.2;
/** In radians from one pixel to the next. A ball bends less than the first; the second keeps one step from counting as much. */
const BEND = { smooth: 0.06, most: 0.6 };
/** The mean bend below which a region is plain. */
const MIN_DETAIL = 0.012;
const STRIDE = 3;

export interface Detail {
  at: Vector3;
  radius: number;
  side: Side;
}

function bendsOf({ size, depths }: DepthBuffer): Float32Array {
  return depths.map((depth, pixel) => {
    const along = (step: number) => {
      const [before = -Infinity, after = -Infinity] = [depths[pixel - step], depths[pixel + step]];
      const bend = Math.abs(Math.atan(after - depth) - Math.atan(depth - before));
      return Number.isFinite(before + after) ? Math.max(0, Math.min(bend, BEND.most) - BEND.smooth) : 0;
    };
    return Number.isFinite(depth) ? (along(1) + along(size)) / 2 : 0;
  });
}

/** The mean bend about each of a grid of pixels. The middle counts most, and what lies outside the ball not at all. */
function regionsOf(buffer: DepthBuffer): { pixel: number; detail: number }[] {
  const { size, depths } = buffer;
  const bends = bendsOf(buffer);
  const reach = Math.round((RADIUS * size) / 2);
  const regions = [];
  for (let y = 0; y < size; y += STRIDE)
    for (let x = 0; x < size; x += STRIDE) {
      const pixel = y * size + x;
      const depth = depths[pixel] as number;
      if (!Number.isFinite(depth)) continue;
      let total = 0;
      for (let row = Math.max(0, y - reach); row < Math.min(size, y + reach); row++)
        for (let column = Math.max(0, x - reach); column < Math.min(size, x + reach); column++) {
          const deeper = (depths[row * size + column] as number) - depth;
          const away = ((row - y) ** 2 + (column - x) ** 2 + deeper ** 2) / reach ** 2;
          if (away < 1) total += (1 - away) * (bends[row * size + column] as number);
        }
      regions.push({ pixel, detail: total / ((Math.PI * reach ** 2) / 2) });
    }
  return regions;
}

/** Up to `most` regions that lie apart, from the top down, each with the side that shows it. */
export function findDetails(surfaces: Surface[], most: number): Detail[] {
  const sphere = sphereAround(surfaces);
  const radius = RADIUS * sphere.radius;
  const ranked = SIDES.flatMap((side) => {
    const buffer = drawDepths(surfaces, sphere, side, PIXELS);
    return regionsOf(buffer)
      .filter(({ detail }) => detail >= MIN_DETAIL)
      .map(({ pixel, detail }) => ({
        at: buffer.pointAt(pixel),
        radius,
        side,
        score: detail * liking(side) ** 2,
      }));
  }).sort((a, b) => b.score - a.score);
  const details: Detail[] = [];
  for (const each of ranked)
    if (details.length < most && details.every(({ at }) => at.distanceTo(each.at) > APART * radius))
      details.push(each);
  return details.sort((a, b) => b.at.y - a.at.y);
}
