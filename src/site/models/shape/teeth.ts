import { extrude } from './extrude.ts';
import { bar, blunted, disc, type Outline, polygon, turned, union } from './outline.ts';
import { along, around, bearing, distance, ORIGIN, type Point, polar, TURN_RAD } from './point.ts';
import { type Solid, sideways, spun } from './solid.ts';

/** A wheel and the pinion that it drives. The module is in millimetres of pitch diameter per tooth. */
export interface Gearing {
  teeth: number;
  leaves: number;
  module: number;
}

export const centreDistance = ({ teeth, leaves, module }: Gearing): number => ((teeth + leaves) * module) / 2;

/** `flank` is one side of a tooth from root to tip, as radii and angles from the tooth's middle. */
function toothed(count: number, flank: Point[]): Outline {
  const tooth = [...flank.map(([radius, angle]): Point => [radius, -angle]), ...flank.toReversed()];
  return polygon(around(count, (at) => tooth.map(([radius, angle]) => polar(radius, at + angle))).flat());
}

/**
 * A cycloidal wheel with a tooth on +X. Its tips are traced by a circle half the size of the pinion, which
 * is the curve that drives a radial leaf at constant speed.
 */
export function wheelTeeth({ teeth, leaves, module }: Gearing): Outline {
  const pitch = (teeth * module) / 2;
  const rolling = (leaves * module) / 4;
  const half = (0.24 * TURN_RAD) / teeth;
  const curve = along(200, (share): Point => {
    const rolled = share * 2;
    const travelled = (rolled * rolling) / pitch;
    const at = polar(-rolling, travelled + rolled, polar(pitch + rolling, travelled));
    return [distance(ORIGIN, at), half - bearing(ORIGIN, at)];
  }).filter(([, angle]) => angle > half * 0.2);
  const tip = [0.2, 0.68, 1].flatMap((share) => curve.slice(0, Math.ceil(share * curve.length)).slice(-1));
  return toothed(teeth, [[pitch - 1.45 * module, half], ...tip]);
}

/** A pinion with radial, round-tipped leaves, one of them on +X. */
export function pinionLeaves({ leaves, module }: Gearing): Outline {
  const pitch = (leaves * module) / 2;
  const half = 0.55 * module;
  const tip = [0, 0.6, 1.25].map((at): Point => [pitch + half * Math.sin(at), (half * Math.cos(at)) / pitch]);
  return toothed(leaves, [[pitch - 1.8 * module, half / pitch], ...tip]);
}

/** Teeth that stand on a wheel's face between two radii, one of them on +X. `tooth` is drawn as Y and Z. */
export function faceTeeth(count: number, tooth: Point[], radii: [inner: number, outer: number]): Solid {
  const one = sideways(extrude(polygon(tooth.map(([y, z]): Point => [-z, y])), radii));
  return around(count, (angle) => spun(one, angle)).flat();
}

/** How far to turn a pinion so that it meshes with an unturned wheel. */
export function meshingTurn({ teeth, leaves }: Gearing, wheel: Point, pinion: Point): number {
  const line = bearing(wheel, pinion);
  return line + Math.PI + (line * teeth + Math.PI) / leaves;
}

/** Cuts the windows that leave a hub, tapered spokes, and a rim outside `radius`. */
export function crossedOut(wheel: Outline, radius: number, spokes: number, spokeWidth: number): Outline {
  const arms = around(spokes, (angle) =>
    turned(bar(0, radius + 0.1, spokeWidth * 1.5, spokeWidth * 0.8), angle),
  );
  const windows = disc(radius).subtract(union(disc(radius * 0.27), ...arms));
  return wheel.subtract(blunted(windows, radius * 0.06));
}
