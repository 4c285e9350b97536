import type { Primitive } from '@gltf-transform/core';
import type { SimplifierFlags } from 'meshoptimizer';
import { isFlat, type Need, SCREENS, type Screen } from './precision.ts';
import { materialsOf } from './primitives.ts';
import type { Shape } from './shapes.ts';
import { simplify } from './simplify.ts';
import { type Geometry, POINTS, TRIANGLES } from './vertices.ts';

/** The geometry of each dense primitive, at one level of detail. */
export type Level = Map<Primitive, Geometry>;
export type Levels = Record<'coarse' | Screen, Level>;

/** A model is heavy if it has this many triangles or points in dense primitives, which have this many each. */
const HEAVY = 40_000;
const DENSE = 2000;
/** The runtime merges the draws of a model that has more, but never a coarse copy's. So only so many of those are made. */
const MAX_SINGLES = 200;
const OWN_DRAWS = 16;
/** How far a simplified surface may lie from the source, in pixels. */
export const ERROR_PIXELS = 0.25;
/** Triangles that are lit by their own tilt show as they grow, however true their surface is. */
const FLAT_SHARE = 1 / 16;
/** A level is a file of its own only if it has at most this share of the triangles of the one above. */
const WORTH = 0.8;
/** About 12 MB of GPU memory. Beyond that, texels show more than triangles do. */
const PHONE_TRIANGLES = 500_000;
/** About 100 kB. */
const COARSE_TRIANGLES = 14_000;
/** To come within those limits, no surface strays by more than this share of the stage. */
const MAX_ERROR = 0.02;

const countOf = ({ mode, indices }: Geometry) => indices.length / (mode === TRIANGLES ? 3 : 1);
export const totalOf = (geometries: Iterable<Geometry>) =>
  [...geometries].reduce((sum, geometry) => sum + countOf(geometry), 0);

/** Blended triangles are drawn in their order in the file, which shows. */
export const isBlended = (primitive: Primitive) =>
  materialsOf(primitive).some((material) => material.getAlphaMode() === 'BLEND');

/** The primitives that are worth simplifying. A model that is not heavy has none. */
export function denseOf(shapes: Shape[], { detail }: Need) {
  const all = shapes.flatMap(({ primitives, ...shape }) => primitives.map((each) => ({ ...each, ...shape })));
  const draws = all.reduce((sum, { copies }) => sum + copies, 0);
  let spare = draws > MAX_SINGLES ? OWN_DRAWS : draws;
  const dense = all
    .filter(({ geometry }) => [POINTS, TRIANGLES].includes(geometry.mode) && countOf(geometry) >= DENSE)
    .sort((a, b) => countOf(b.geometry) - countOf(a.geometry))
    .filter(({ deforms, copies }) => {
      if (deforms || copies > spare) return false;
      spare -= copies;
      return true;
    });
  return detail !== 'whole' && totalOf(dense.map(({ geometry }) => geometry)) >= HEAVY ? dense : [];
}

/** Simplifies the dense primitives for each class of screen, each level from the one before, and for a first picture. */
export function levelsOf(shapes: Shape[], need: Need): Levels {
  const { magnification, detail } = need;
  const dense = denseOf(shapes, need);
  // A border may be a seam with another primitive.
  const isAlone = shapes.length === 1 && shapes[0]?.primitives.length === 1;

  function reduce(from: Level, change: (geometry: Geometry, of: (typeof dense)[number]) => Geometry): Level {
    const level = new Map(
      dense.map((each) => [each.primitive, change(from.get(each.primitive) as Geometry, each)]),
    );
    return totalOf(level.values()) <= WORTH * totalOf(from.values()) ? level : from;
  }

  const forScreen = (from: Level, pixels: number) =>
    reduce(from, (geometry, { primitive, span }) => {
      const error =
        ((isFlat(primitive, geometry) ? FLAT_SHARE : 1) * ERROR_PIXELS * span) / magnification / pixels;
      if (error === 0 || geometry.mode === POINTS) return geometry;
      return simplify(geometry, { triangles: 0, error, flags: ['LockBorder'] });
    });

  function withAtMost(from: Level, most: number, flags: SimplifierFlags[] = []): Level {
    const kept = most / totalOf(from.values());
    if (kept >= 1) return from;
    const level = reduce(from, (geometry, { span }) =>
      simplify(geometry, {
        triangles: Math.max(DENSE / 4, kept * countOf(geometry)),
        error: MAX_ERROR * span,
        flags: isAlone ? flags : [...flags, 'LockBorder'],
      }),
    );
    // A texture of many islands, or hard edges everywhere, can hold most vertices in place.
    const isStuck = flags.length === 0 && totalOf(level.values()) > 1.5 * most;
    return isStuck ? withAtMost(level, most, ['Permissive']) : level;
  }

  const large = forScreen(
    new Map(dense.map(({ primitive, geometry }) => [primitive, geometry])),
    SCREENS.large,
  );
  const small = forScreen(large, SCREENS.small);
  const phone = detail === 'full' ? small : withAtMost(small, PHONE_TRIANGLES);
  return { large, small, phone, coarse: withAtMost(phone, COARSE_TRIANGLES) };
}
