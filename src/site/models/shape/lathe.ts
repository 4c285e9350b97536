import type { Level } from './extrude.ts';
import { corners, sidesFor } from './outline.ts';
import { along, around, bearing, bezier, distance, looped, type Point, polar } from './point.ts';
import { quad, type Solid, vertex } from './solid.ts';

/** A closed section through a turned part. A third number rounds that corner over so many millimetres. */
export type Profile = (readonly [radius: number, z: number, fillet?: number])[];

function trace(profile: Profile): Point[] {
  const points = profile.map(([radius, z]): Point => [radius, z]);
  const loop = profile.flatMap(([radius, z, fillet], index) => {
    const at: Point = [radius, z];
    if (!fillet) return [at];
    const toward = (to: Point) => polar(Math.min(fillet, distance(at, to) * 0.49), bearing(at, to), at);
    const [start, end] = [toward(looped(points, index - 1)), toward(looped(points, index + 1))];
    return along(fillet > 0.6 ? 4 : 2, (share) => bezier(start, at, end, share));
  });
  const area = loop.reduce(
    (sum, [x, y], i) => sum + x * looped(loop, i + 1)[1] - y * looped(loop, i + 1)[0],
    0,
  );
  return area > 0 ? loop : loop.reverse();
}

/** Turns a profile about Z. */
export function lathe(profile: Profile, sides = sidesFor(Math.max(...profile.map(([r]) => r)))): Solid {
  const loop = corners(trace(profile));
  const angles = around(sides, (angle) => angle);
  const place = ([radius, z]: Point, [outward, axial]: Point, angle: number) =>
    vertex(polar(radius, angle), z, polar(radius ? outward : 0, angle), axial || 1e-9);
  return loop.flatMap((from, index) => {
    const to = looped(loop, index + 1);
    return angles.flatMap((angle, side) => {
      const next = looped(angles, side + 1);
      return quad(
        place(from.at, from.after, angle),
        place(from.at, from.after, next),
        place(to.at, to.before, next),
        place(to.at, to.before, angle),
      );
    });
  });
}

/** A chamfered cylinder, or a tube if it is given a bore. */
export function rod(radius: number, [back, front]: Level, bore = 0): Solid {
  const chamfer = Math.min(radius - bore, front - back, 0.5) * 0.2;
  return lathe([
    [bore, back],
    [radius - chamfer, back],
    [radius, back + chamfer],
    [radius, front - chamfer],
    [radius - chamfer, front],
    [bore, front],
  ]);
}

/** The section of a shallow dome from radius `from` to `to`; it stands `rise` above `z` on the axis. */
export function dome(from: number, to: number, z: number, rise: number, steps = 10): Point[] {
  const rim = Math.max(from, to);
  return along(steps, (share) => {
    const radius = from + (to - from) * share;
    return [radius, z + rise * (1 - (radius / rim) ** 2)];
  });
}
