import type { Part } from '../gltf/part.ts';
import { curve, dome, lathe, type Profile, reeded, rod } from '../shape/lathe.ts';
import type { Point } from '../shape/point.ts';
import { domed, moved, type Solid, sideways } from '../shape/solid.ts';
import { MOVEMENT_RADIUS_MM, STEM_Z_MM } from './calibre.ts';
import { bow, crown, pendant } from './pendant.ts';

const BORE_MM = MOVEMENT_RADIUS_MM + 0.05;
const HALF_DEPTH_MM = 3.7;
const BACK_Z_MM = STEM_Z_MM - HALF_DEPTH_MM;
const FRONT_Z_MM = STEM_Z_MM + HALF_DEPTH_MM;
const HINGE: Point = [0, -24.45];
const SIDES = 128;

function knuckle(from: number, to: number): Solid {
  return sideways(rod(0.72, [from, to]));
}

function middle(): Part {
  const shoulder: Profile = [
    [24.2, 3.68, 0.4],
    [24.75, 3, 0.7],
    [25, 1.5, 0.3],
    [24.6, 1.35],
  ];
  // The ledge is moulded only where the open lid shows it; on the other side the bezel covers it.
  const ledge: Profile = [
    [23.35, -3.75, 0.35],
    [23.05, -3.2],
    [22.7, -3.2],
    [22.5, -3.6, 0.4],
    [21.75, -3.85, 0.4],
    [BORE_MM, -3.2],
  ];
  const mirror = shoulder.map(([radius, z, fillet]) => [radius, -z, fillet] as const).reverse();
  const band = lathe([[BORE_MM, 3.68], ...shoulder, ...mirror, ...ledge], SIDES);
  const coinEdge = reeded(
    [
      [24.5, -1.3],
      [25, -1.15],
      [25, 1.15],
      [24.5, 1.3],
    ],
    160,
    4,
  );
  const knuckles = moved([...knuckle(-3.6, -1.25), ...knuckle(1.25, 3.6)], HINGE, BACK_Z_MM + 0.001);
  return {
    name: 'Case',
    body: {
      case: [...moved(band, [0, 0], STEM_Z_MM), ...pendant(), ...knuckles],
      trim: moved(coinEdge, [0, 0], STEM_Z_MM),
    },
  };
}

/** The lid is turned about its own axis, under a node that stands on the hinge. */
function back(): Part {
  const rim = lathe(
    [
      [20.4, -1.75],
      [22.4, -1.1, 0.6],
      [22.9, -0.02],
      [24.15, -0.02],
      [24, -1.1, 0.9],
      [22.2, -2.1, 1],
      [20.9, -2.5, 0.15],
      [20.4, -2.35],
    ],
    SIDES,
  );
  const outside = lathe([...dome(20.5, 0, -2.38, -1.25, 10), [0, -3.3], [20.5, -2.1]], 96);
  const inside = lathe([...dome(0, 20.5, -1.8, -1.1, 4), [20.5, -2], [0, -3.1]], 96);
  const medallion = lathe([
    [0, -3.4],
    [5.4, -3.4],
    [5.3, -3.75, 0.15],
    [4.9, -3.75, 0.1],
    [4.75, -3.62],
    ...dome(4.6, 0, -3.65, -0.25, 5),
  ]);
  return {
    name: 'Case back',
    at: HINGE,
    z: BACK_Z_MM,
    children: [
      {
        name: 'Lid',
        at: [0, -HINGE[1]],
        body: {
          case: [...rim, ...moved(knuckle(-1.2, 1.2), HINGE)],
          engraved: outside,
          lining: inside,
          trim: medallion,
        },
      },
    ],
  };
}

export function casing(): Part {
  const bezel = lathe(
    [
      [22.9, 0.02],
      [24.15, 0.02],
      [24, 1, 0.9],
      [22.4, 1.8, 0.9],
      [21.5, 1.9],
      [21.2, 2.15, 0.25],
      [20.6, 2.05, 0.2],
      [20.2, 0.5],
      [22.6, 0.5],
    ],
    SIDES,
  );
  // Its shoulder stands proud of the bezel, and draws a line of light round the dial.
  const shoulder = curve(
    [
      [20.55, 1.7],
      [20.45, 2.75],
      [18.6, 2.95],
    ],
    6,
  );
  const crystal = lathe(
    [...shoulder, ...dome(18.6, 0, 2.95, 0.8, 6).slice(1), ...dome(0, 19.9, 2.1, 1, 3), [19.9, 1.7]],
    96,
  );
  return {
    name: 'Casing',
    children: [
      middle(),
      back(),
      { name: 'Bezel', z: FRONT_Z_MM, body: { case: bezel } },
      { name: 'Crystal', z: FRONT_Z_MM, body: { glass: domed(crystal, 70) } },
      crown(),
      bow(),
    ],
  };
}
