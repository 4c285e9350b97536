import loadManifold, { type CrossSection } from 'manifold-3d';
import { along, around, bearing, bezier, looped, mix, ORIGIN, type Point, polar } from './point.ts';

/** A flat region, in millimetres, that can be added to, cut and offset. */
export type Outline = CrossSection;

const manifold = await loadManifold();
manifold.setup();

export const { triangulate } = manifold;

const SAG_MM = 0.006;

/** How many sides a circle needs for its facets to vanish in a close-up. */
export function sidesFor(radius: number): number {
  return 4 * Math.max(3, Math.ceil(Math.PI / Math.sqrt((2 * SAG_MM) / radius) / 4));
}

export const polygon = (...loops: Point[][]): Outline => new manifold.CrossSection(loops, 'NonZero');
export const union = (...outlines: Outline[]): Outline => manifold.CrossSection.union(outlines);

export function disc(radius: number, centre = ORIGIN): Outline {
  return polygon(around(sidesFor(radius), (angle) => polar(radius, angle, centre)));
}

export const ring = (inner: number, outer: number, centre = ORIGIN): Outline =>
  disc(outer, centre).subtract(disc(inner, centre));

export const turned = (outline: Outline, angle: number): Outline => outline.rotate((angle * 180) / Math.PI);

/** A shape symmetrical about the X axis, from its upper edge. */
export function mirrored(edge: Point[]): Outline {
  return polygon([...edge, ...edge.map(([x, y]): Point => [x, -y]).reverse()]);
}

/** A straight, square-ended bar along +X. */
export function bar(from: number, to: number, width: number, endWidth = width): Outline {
  return mirrored([
    [from, width / 2],
    [to, endWidth / 2],
  ]);
}

/** A round-ended band along a Bézier curve. It narrows fastest near its start, like a finger bridge. */
export function finger(start: Point, pull: Point, end: Point, startWidth: number, endWidth: number): Outline {
  const edge = (side: number) =>
    along(24, (share) => {
      const at = bezier(start, pull, end, share);
      const heading = bearing(at, bezier(start, pull, end, share + 1e-4));
      return polar(mix(endWidth, startWidth, (1 - share) ** 1.7) / 2, heading + (side * Math.PI) / 2, at);
    });
  const band = polygon([...edge(-1), ...edge(1).reverse()]);
  return union(band, disc(startWidth / 2, start), disc(endWidth / 2, end));
}

export function grown(outline: Outline, by: number): Outline {
  return outline.offset(by, 'Round', 2, sidesFor(Math.abs(by)));
}

/** Rounds the outer corners, and drops whatever is thinner than twice the radius. */
export const blunted = (outline: Outline, radius: number): Outline => grown(grown(outline, -radius), radius);

/** Rounds the inner corners. */
export const filleted = (outline: Outline, radius: number): Outline => grown(grown(outline, radius), -radius);

const CREASE_COSINE = Math.cos(0.7);

/**
 * The outward normals before and after each corner of an anticlockwise loop. They are equal where the loop
 * is smooth, and weighted by length there, so that a straight side stays flat beside a fillet.
 */
export function corners(loop: Point[]): { at: Point; before: Point; after: Point; mitre: Point }[] {
  const unit = ([x, y]: Point): Point => [x / (Math.hypot(x, y) || 1), y / (Math.hypot(x, y) || 1)];
  const side = (from: Point, to: Point): Point => [to[1] - from[1], from[0] - to[0]];
  return loop.map((at, index) => {
    const arriving = side(looped(loop, index - 1), at);
    const leaving = side(at, looped(loop, index + 1));
    const [before, after] = [unit(arriving), unit(leaving)];
    const cosine = before[0] * after[0] + before[1] * after[1];
    const reach = 1 / Math.max(1 + cosine, 0.4);
    const mitre: Point = [(before[0] + after[0]) * reach, (before[1] + after[1]) * reach];
    if (cosine < CREASE_COSINE) return { at, before, after, mitre };
    const smooth = unit([arriving[0] + leaving[0], arriving[1] + leaving[1]]);
    return { at, before: smooth, after: smooth, mitre };
  });
}
