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

/** Carries a profile round Z, along a loop of about radius 1. */
function sweep(profile: Profile, plan: { at: Point; before: Point; after: Point }[]): Solid {
  const loop = corners(trace(profile));
  const place = ([radius, z]: Point, [outward, axial]: Point, [x, y]: Point, [nx, ny]: Point) => {
    const lean = radius ? outward : 0;
    return vertex([x * radius, y * radius], z, [nx * lean, ny * lean], axial * (x * nx + y * ny) || 1e-9);
  };
  return loop.flatMap((from, index) => {
    const to = looped(loop, index + 1);
    return plan.flatMap((here, side) => {
      const next = looped(plan, side + 1);
      return quad(
        place(from.at, from.after, here.at, here.after),
        place(from.at, from.after, next.at, next.before),
        place(to.at, to.before, next.at, next.before),
        place(to.at, to.before, here.at, here.after),
      );
    });
  });
}

/** Turns a profile about Z. */
export function lathe(profile: Profile, sides = sidesFor(Math.max(...profile.map(([r]) => r)))): Solid {
  const circle = around(sides, (angle) => polar(1, angle));
  return sweep(
    profile,
    circle.map((at) => ({ at, before: at, after: at })),
  );
}

/** Turns a profile with round reeds, which meet in sharp lines. They scale with it, so no facet is twisted. */
export function reeded(profile: Profile, reeds: number, sidesEach: number): Solid {
  const FLANK_RAD = 1.1;
  const radius = Math.PI / reeds / Math.sin(FLANK_RAD);
  const reed = along(sidesEach, (share) => polar(radius, (2 * share - 1) * FLANK_RAD, [1 - radius, 0]));
  const plan = around(reeds, (at) => reed.slice(1).map(([out, across]) => polar(out, at + across)));
  return sweep(profile, corners(plan.flat()));
}

/** A smooth stretch of a profile: a chain of Bézier curves, each drawn toward one of the inner points. */
export function curve(points: Point[], stepsEach: number): Point[] {
  const joint = (index: number): Point => {
    const [a, b] = [looped(points, index), looped(points, index + 1)];
    if (index === 0) return a;
    return index === points.length - 2 ? b : [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  };
  return points
    .slice(1, -1)
    .flatMap((pull, index) =>
      along(stepsEach, (share) => bezier(joint(index), pull, joint(index + 1), share)).slice(index && 1),
    );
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
