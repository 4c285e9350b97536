/** The plan of the movement, in millimetres and as seen from the dial. */
import type { Level } from '../shape/extrude.ts';
import { apex, ORIGIN, type Point, polar, radians } from '../shape/point.ts';
import { centreDistance, type Gearing } from '../shape/teeth.ts';

export const MOVEMENT_RADIUS_MM = 21.2;

/** Each is named after its larger wheel. */
export const GEARING = {
  barrel: { teeth: 80, leaves: 10, module: 0.22 },
  centre: { teeth: 80, leaves: 10, module: 0.17 },
  third: { teeth: 75, leaves: 10, module: 0.155 },
  fourth: { teeth: 80, leaves: 8, module: 0.13 },
  minute: { teeth: 36, leaves: 12, module: 0.2 },
  hour: { teeth: 40, leaves: 10, module: 0.192 },
  ratchet: { teeth: 56, leaves: 32, module: 0.22 },
  crown: { teeth: 24, leaves: 21, module: 0.23 },
} satisfies Record<string, Gearing>;

export const ESCAPE_TEETH = 15;
export const BEAT_S = 0.2;
/** The turns of the barrel arbor in a full winding. */
export const WINDING_TURNS = 4;
/** The stem lies along Y at this height, in the middle of the case. */
export const STEM_Z_MM = -0.9;

/** The escape wheel, the fork and the balance stand on one line. */
export const LEVER_LINE_RAD = radians(125);
export const ESCAPE_TO_FORK_MM = 4.8;
export const FORK_TO_BALANCE_MM = 7.4;

const barrel = polar(centreDistance(GEARING.barrel), radians(58));
const fourth: Point = [0, -11.5];
const escapeWheel = polar(centreDistance(GEARING.fourth), radians(191), fourth);
const fork = polar(ESCAPE_TO_FORK_MM, LEVER_LINE_RAD, escapeWheel);

export const AT = {
  barrel,
  centre: ORIGIN,
  third: apex(ORIGIN, centreDistance(GEARING.centre), fourth, centreDistance(GEARING.third)),
  fourth,
  escape: escapeWheel,
  fork,
  balance: polar(FORK_TO_BALANCE_MM, LEVER_LINE_RAD, fork),
  minute: polar(centreDistance(GEARING.minute), radians(150)),
  crownWheel: [0, barrel[1] + Math.sqrt(centreDistance(GEARING.ratchet) ** 2 - barrel[0] ** 2)],
} satisfies Record<string, Point>;

export const LEVEL = {
  dial: [2.7, 3.2],
  plate: [0, 1.4],
  fourth: [-0.85, -0.55],
  barrelTeeth: [-0.95, -0.3],
  barrel: [-3, -0.3],
  escape: [-1.68, -1.4],
  third: [-2.4, -2.08],
  palletBridge: [-2.6, -2.05],
  centre: [-3.58, -3.22],
  balance: [-4.4, -3.8],
  bridge: [-4.8, -3.85],
  hairspring: [-4.82, -4.6],
  winding: [-5.4, -4.85],
  cock: [-5.85, -5.05],
} satisfies Record<string, Level>;

/** The room that each moving part needs round its arbor. */
export const SWEEP_MM = { barrel: 9.4, centre: 7.3, third: 6.3, fourth: 5.7, escape: 4.4, balance: 7.9 };
