/** Screws and jewels. Each kind is one body, shared by all of its parts, and made for a surface at Z = 0. */
import type { Body, Part } from '../gltf/part.ts';
import { extrude } from '../shape/extrude.ts';
import { curve, dome, lathe, rod } from '../shape/lathe.ts';
import { bar, disc } from '../shape/outline.ts';
import { mix, type Point } from '../shape/point.ts';
import { domed } from '../shape/solid.ts';

/** The radii of a screw's head, and of a jewel's setting. */
export const SCREW_MM = { small: 0.55, medium: 0.95, large: 1.45 };
export const JEWEL_MM = { small: 0.62, large: 1.12, centre: 1.12 };
export const CENTRE_PIVOT_MM = 0.28;

const PIVOT_MM = 0.095;

function screwBody(radius: number): Body {
  const head = disc(radius).subtract(bar(-2, 2, 0.1 + radius * 0.14));
  return {
    blued: domed(extrude(head, [-0.3, 0.05], radius * 0.09), radius * 3.5),
    // The shank is short, so that an exploded view lifts the screw out of its bridge.
    slot: lathe(
      [
        [0, -0.06],
        [radius * 0.97, -0.06],
        [radius * 0.97, 0.1],
        [radius * 0.45, 0.1],
        [radius * 0.45, 0.55],
        [0, 0.55],
      ],
      16,
    ),
  };
}

/** A clear stone over a hollow mirror, which stands for the light that a ruby's far side sends back. */
function jewelBody(radius: number, hole = 0.1): Body {
  const stone = radius * 0.72;
  const sides = radius > 1 ? 40 : 24;
  const span = (share: number) => mix(hole, stone, share);
  return {
    gold: lathe(
      [
        [stone, 0.5],
        [stone, 0],
        [radius * 0.82, -0.1],
        [radius * 0.93, -0.09],
        [radius, 0],
        [radius, 0.5],
      ],
      sides + 16,
    ),
    // The cup round the pivot holds its oil.
    clearRuby: lathe(
      [
        [hole, 0.2],
        ...curve(
          [
            [hole, 0.12],
            [span(0.25), 0.1],
            [span(0.45), -0.2],
            [stone, 0.02],
          ],
          4,
        ),
        [stone, 0.2],
      ],
      sides,
    ),
    ruby: lathe([[hole, 0.52], ...dome(hole, stone, 0.03, 0.46, 5), [stone, 0.52]], sides),
  };
}

const SCREWS = {
  small: screwBody(SCREW_MM.small),
  medium: screwBody(SCREW_MM.medium),
  large: screwBody(SCREW_MM.large),
};
const JEWELS = {
  small: jewelBody(JEWEL_MM.small),
  large: jewelBody(JEWEL_MM.large),
  centre: jewelBody(JEWEL_MM.centre, CENTRE_PIVOT_MM + 0.01),
};

export function screw(name: string, size: keyof typeof SCREWS, at: Point, z: number): Part {
  // Slots end wherever the thread leaves them.
  return { name, at, z, turn: at[0] * 1.7 + at[1] * 0.9, body: SCREWS[size] };
}

export function jewel(name: string, size: keyof typeof JEWELS, at: Point, z: number): Part {
  return { name, at, z, body: JEWELS[size] };
}

/** The blind jewel on which the balance's pivot ends. */
export function capJewel(at: Point, z: number): Part {
  const body = {
    gold: rod(1.15, [-0.42, 0], 0.8),
    clearRuby: lathe([...dome(0, 0.8, -0.36, -0.28, 6), [0.8, -0.2], [0, -0.2]], 32),
    ruby: lathe([...dome(0, 0.8, -0.34, 0.3, 4), [0.8, 0], [0, 0]], 32),
  };
  return { name: 'Cap jewel', at, z, body };
}

/** A steel arbor whose pivots run in the plate and in a bridge whose back is at `bridgeZ`. */
export function arbor(radius: number, bridgeZ: number, frontZ = 0.9, pivot = PIVOT_MM) {
  return lathe([
    [0, bridgeZ + 0.02],
    [pivot, bridgeZ + 0.04],
    [pivot, bridgeZ + 0.55],
    [radius, bridgeZ + 0.7],
    [radius, -0.05],
    [pivot, 0.1],
    [pivot, frontZ],
    [0, frontZ],
  ]);
}
