import type { Part } from '../gltf/part.ts';
import { angled, extrude, type Level } from '../shape/extrude.ts';
import {
  blunted,
  disc,
  filleted,
  finger,
  grown,
  type Outline,
  polygon,
  ring,
  union,
} from '../shape/outline.ts';
import { along, mix, ORIGIN, type Point, polar, radians } from '../shape/point.ts';
import { HAIRSPRING_MM, STUD_BEARING_RAD } from './balance.ts';
import { AT, LEVEL, MOVEMENT_RADIUS_MM, SWEEP_MM } from './calibre.ts';
import { JEWEL_MM, jewel, SCREW_MM, screw } from './fittings.ts';
import { inscribed } from './lettering.ts';
import { regulator } from './regulator.ts';
import { STEM_ROOM } from './stem.ts';

interface Bridge {
  name: string;
  outline: Outline;
  level?: Level;
  screws: Point[];
  jewels?: Record<string, Point>;
  bores?: Outline[];
  inscription?: Outline;
  carries?: Part[];
  /** The lighter make of a bridge that stands under the balance. */
  slight?: boolean;
}

const EDGE_MM = MOVEMENT_RADIUS_MM - 0.25;

/** The band along the edge of the movement between two bearings, in degrees. */
function rimBand(inner: number, from: number, to: number): Outline {
  const wedge = polygon([ORIGIN, ...along(4, (share) => polar(40, radians(mix(from, to, share))))]);
  return ring(inner, EDGE_MM + 2).intersect(wedge);
}

function bridge({
  name,
  outline,
  level = LEVEL.bridge,
  screws,
  jewels = {},
  bores = [],
  inscription,
  carries = [],
  slight,
}: Bridge): Part {
  const [back, front] = level;
  const bevel = slight ? 0.13 : 0.26;
  const [screwSize, jewelSize] = slight ? (['small', 'small'] as const) : (['medium', 'large'] as const);
  const shape = blunted(outline.intersect(disc(EDGE_MM)), slight ? 0.3 : 0.6);
  // The bevel runs round these holes too, and makes their polished countersinks.
  const holes = union(
    ...screws.map((at) => disc(SCREW_MM[screwSize] + 0.02, at)),
    ...Object.values(jewels).map((at) => disc(JEWEL_MM[jewelSize], at)),
    ...bores,
  );
  const { faces, edges } = angled(shape.subtract(holes), level, bevel);
  const moving = Object.entries(SWEEP_MM).map(([key, radius]) =>
    disc(radius, AT[key as keyof typeof SWEEP_MM]),
  );
  const room = union(...(slight ? [disc(4, AT.fork)] : [...moving, STEM_ROOM.pocket]));
  const foot = blunted(grown(shape, -0.04).subtract(room), 0.7);
  return {
    name,
    body: {
      bridge: faces,
      anglage: edges,
      ...(inscription && { ink: extrude(inscription, [back - 0.012, back + 0.02]) }),
    },
    children: [
      // A part of its own, so that an exploded view lifts the bridge clear of the wheels under it.
      { name: `${name} foot`, body: { frosted: extrude(foot, [front, 0]) } },
      ...screws.map((at, index) =>
        screw(`${name} screw${screws.length > 1 ? ` ${index + 1}` : ''}`, screwSize, at, back + 0.1),
      ),
      ...Object.entries(jewels).map(([served, at]) =>
        jewel(`${served} jewel`, served === 'Centre' ? 'centre' : jewelSize, at, back + 0.04),
      ),
      ...carries,
    ],
  };
}

/** A finger that ends in a round boss over an arbor. */
function reach(root: Point, pull: Point, end: Point, rootWidth: number, neck = 1.7, boss = 1.85): Outline {
  return filleted(union(finger(root, pull, end, rootWidth, neck), disc(boss, end)), boss * 1.2);
}

function plans(): Bridge[] {
  const stud = polar(HAIRSPRING_MM, STUD_BEARING_RAD, AT.balance);
  return [
    {
      name: 'Barrel bridge',
      outline: filleted(
        union(
          disc(7.05, AT.barrel),
          rimBand(16.2, 2, 116),
          disc(4, AT.crownWheel),
          disc(4.6, polar(16, radians(27))),
        ),
        5,
      ),
      screws: [polar(18.5, radians(8)), polar(18.6, radians(109.5))],
      bores: [disc(1, AT.barrel), disc(1, AT.crownWheel)],
      inscription: inscribed('SEVENTEEN JEWELS', 1.45, 19.2, radians(42)),
    },
    {
      name: 'Train bridge',
      outline: filleted(
        union(
          reach([21.5, -4.2], [11, -0.6], AT.centre, 5.4, 1.7, 1.95),
          reach([16.2, -14.6], [11.5, -8.2], AT.third, 5.8, 1.7),
          rimBand(17, -42, -10),
        ),
        2.1,
      ),
      screws: [polar(18.3, radians(-10.5)), polar(18.4, radians(-40))],
      jewels: { Centre: AT.centre, Third: AT.third },
    },
    {
      name: 'Fourth wheel cock',
      outline: reach([7.2, -20.4], [5, -13.6], AT.fourth, 7),
      screws: [[6.1, -17.6]],
      jewels: { Fourth: AT.fourth },
    },
    {
      name: 'Escape wheel cock',
      outline: reach([-2.4, -21.6], [-2.6, -16], AT.escape, 6.6, 1.4, 1.75),
      screws: [[-2.75, -18.75]],
      jewels: { Escape: AT.escape },
    },
    {
      name: 'Pallet bridge',
      outline: reach([-15.3, -10.9], [-12.2, -8.2], AT.fork, 3.2, 0.9, 0.98),
      level: LEVEL.palletBridge,
      screws: [[-15.2, -10.8]],
      jewels: { Pallet: AT.fork },
      slight: true,
    },
    {
      name: 'Balance cock',
      outline: filleted(
        union(
          reach([-14.2, 15.2], [-11.2, 6], AT.balance, 10, 2.1, 1.95),
          finger([-12.3, 3], [-11.4, 1.6], stud, 1.6, 1.5),
        ),
        0.8,
      ),
      level: LEVEL.cock,
      screws: [[-13.6, 12.4]],
      jewels: { Balance: AT.balance },
      carries: regulator(),
    },
  ];
}

export const bridges = (): Part => ({ name: 'Bridges', children: plans().map(bridge) });
