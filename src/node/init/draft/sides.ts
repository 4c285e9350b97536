import { MathUtils } from 'three';
import { drawDepths, type Side } from './depth-buffer.ts';
import { type Surface, sphereAround } from './surfaces.ts';

const PIXELS = 128;
/** None is square on, since a box then looks flat. The first is the usual one. */
export const SIDES: Side[] = [
  ...[30, -30, 60, -60, 120, -120, 150, -150].map((azimuth) => ({ azimuth, polar: 72 })),
  ...[35, -35, 145, -145].flatMap((azimuth) => [45, 115].map((polar) => ({ azimuth, polar }))),
];

/** Things are made to be seen from the front and from a little above, so another side must show more to win. */
export const liking = ({ azimuth, polar }: Side) =>
  (1 + 0.12 * Math.cos(MathUtils.degToRad(azimuth - 5))) * (polar > 90 ? 0.55 : polar < 60 ? 0.65 : 1);

export const sum = (values: number[]) => values.reduce((all, value) => all + value, 0);

/** For each side, the area that each surface shows, in the model's units. */
export function areasSeen(surfaces: Surface[]): number[][] {
  const sphere = sphereAround(surfaces);
  const pixelArea = ((2 * sphere.radius) / PIXELS) ** 2;
  return SIDES.map((side) => {
    const pixels = surfaces.map(() => 0);
    for (const id of drawDepths(surfaces, sphere, side, PIXELS).nearest)
      if (id >= 0) pixels[id] = (pixels[id] as number) + pixelArea;
    return pixels;
  });
}

/** The side with the highest score, as far as it is liked. */
export function bestSide(scoreAt: (side: number) => number): Side {
  const scores = SIDES.map((side, at) => scoreAt(at) * liking(side));
  return (SIDES[scores.indexOf(Math.max(...scores))] ?? SIDES[0]) as Side;
}
