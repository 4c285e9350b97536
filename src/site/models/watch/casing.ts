import type { Part } from '../gltf/part.ts';
import { dome, lathe, type Profile, rod } from '../shape/lathe.ts';
import { along, around, type Point, polar } from '../shape/point.ts';
import { moved, type Solid, sideways, upright, warped } from '../shape/solid.ts';
import { MOVEMENT_RADIUS_MM } from './calibre.ts';

const BORE_MM = MOVEMENT_RADIUS_MM + 0.05;
const MIDDLE_Z_MM = -0.9;
const HALF_DEPTH_MM = 3.7;
const BACK_Z_MM = MIDDLE_Z_MM - HALF_DEPTH_MM;
const FRONT_Z_MM = MIDDLE_Z_MM + HALF_DEPTH_MM;
const HINGE: Point = [0, -24.45];
const SIDES = 128;

/** Cuts `count` flutes round a turned solid; `depth` gives their depth in millimetres at each radius and Z. */
function fluted(
  profile: Profile,
  count: number,
  sidesEach: number,
  depth: (radius: number) => number,
): Solid {
  return warped(lathe(profile, count * sidesEach), (at) => {
    const radius = Math.hypot(at.x, at.y);
    const cut = (depth(radius) * (1 - Math.cos(count * Math.atan2(at.y, at.x)))) / 2;
    const scale = radius ? 1 - cut / radius : 1;
    return at.set(at.x * scale, at.y * scale, at.z);
  });
}

const onStem = (solid: Solid) => moved(upright(solid), [0, 0], MIDDLE_Z_MM);

function knuckle(from: number, to: number): Solid {
  return sideways(rod(0.72, [from, to]));
}

function middle(): Part {
  const shoulder: Profile = [
    [24.2, 3.68, 0.4],
    [24.75, 3, 0.7],
    [25.05, 1.5, 0.3],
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
  const coinEdge = fluted(
    [
      [24.5, -1.3],
      [24.95, -1.2],
      [24.95, 1.2],
      [24.5, 1.3],
    ],
    150,
    3,
    (r) => Math.max(0, r - 24.5) * 0.4,
  );
  const pendant = lathe(
    [
      [0, 24.2],
      [3.2, 24.2],
      [3, 25.2, 0.3],
      [1.7, 25.7, 0.8],
      [1.8, 26.5, 0.3],
      [2.9, 27.4, 0.9],
      [2.7, 28.9, 0.8],
      [1.7, 29.4],
      [2.1, 29.6, 0.1],
      [2.1, 29.95],
      [0, 29.95],
    ],
    40,
  );
  const knuckles = moved([...knuckle(-3.6, -1.25), ...knuckle(1.25, 3.6)], HINGE, BACK_Z_MM + 0.001);
  return {
    name: 'Case',
    body: {
      case: [...moved(band, [0, 0], MIDDLE_Z_MM), ...onStem(pendant), ...knuckles],
      trim: moved(coinEdge, [0, 0], MIDDLE_Z_MM),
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

function crown(): Part {
  const onion = along(12, (share): Point => {
    const [radius, y] = polar(1, (share - 0.5) * 2.5);
    return [3.75 * radius, 32.35 + 2.45 * y];
  });
  const knurled = fluted([[0, 30.02], ...onion, [0, 34.68]], 24, 6, (r) => Math.max(0, r - 1.3) * 0.16);
  const button = lathe([[0, 34.5], [1.5, 34.5], ...dome(1.5, 0, 34.75, 0.4, 5)]);
  return { name: 'Crown', body: { trim: onStem([...knurled, ...button]) } };
}

function bow(): Part {
  const RING_MM = 7.6;
  const hoop = lathe(
    around(16, (angle) => polar(1, angle, [RING_MM, 0])),
    96,
  );
  // The wire swells toward the top, where a chain would wear it.
  const shaped = warped(hoop, (at) => {
    const radius = Math.hypot(at.x, at.y);
    const swell = 0.9 + (0.22 * at.y) / radius;
    const scale = (RING_MM + (radius - RING_MM) * swell) / radius;
    return at.set(at.x * scale * 1.14, at.y * scale, at.z * swell);
  });
  return { name: 'Bow', body: { trim: moved(shaped, [0, 27.9 + RING_MM], MIDDLE_Z_MM) } };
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
  const crystal = lathe([...dome(20.6, 0, 1.75, 1.7), ...dome(0, 20.6, 1.45, 1.7, 4)], 72);
  return {
    name: 'Casing',
    children: [
      middle(),
      back(),
      { name: 'Bezel', z: FRONT_Z_MM, body: { case: bezel } },
      { name: 'Crystal', z: FRONT_Z_MM, body: { glass: crystal } },
      crown(),
      bow(),
    ],
  };
}
