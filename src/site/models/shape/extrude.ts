import { corners, type Outline, triangulate } from './outline.ts';
import { bearing, looped, ORIGIN, type Point } from './point.ts';
import { quad, type Solid, vertex } from './solid.ts';

/** A range of Z in millimetres, from the back of the watch toward the dial. */
export type Level = readonly [back: number, front: number];

/** One ring of the wall: how far it is drawn in, its Z, and how far its normal leans toward +Z. */
type Course = [inset: number, z: number, lean: number];

const SIMPLIFY_MM = 0.003;
const SQUARE_RAD = Math.PI / 2;

type Corner = ReturnType<typeof corners>[number];

const inset = ({ at, mitre }: Corner, by: number): Point => [at[0] - mitre[0] * by, at[1] - mitre[1] * by];

/** Merges the ends of each side so short that a bevel would turn it inside out and tangle the face. */
function bevelable(points: Point[], bevel: number): Corner[] {
  const loop = corners(points);
  const doomed = loop.findIndex((from, index) => {
    const to = looped(loop, index + 1);
    return Math.cos(bearing(from.at, to.at) - bearing(inset(from, bevel), inset(to, bevel))) < 0;
  });
  if (doomed < 0 || points.length <= 3) return loop;
  const [from, to] = [looped(points, doomed), looped(points, doomed + 1)];
  const merged = points.with(doomed, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]);
  return bevelable(
    merged.filter((point) => point !== to),
    bevel,
  );
}

function build(outline: Outline, courses: Course[]): { faces: Solid; edges: Solid } {
  const [bevel] = looped(courses, 0);
  const loops = outline
    .simplify(SIMPLIFY_MM)
    .toPolygons()
    .map((points) => bevelable(points, bevel));
  const edges = loops.flatMap((loop) =>
    loop.flatMap((from, index) => {
      const to = looped(loop, index + 1);
      const rungs = courses.map(([by, z, lean]) => {
        const end = (corner: Corner, [x, y]: Point) =>
          vertex(inset(corner, by), z, [x * Math.cos(lean), y * Math.cos(lean)], Math.sin(lean));
        return [end(from, from.after), end(to, to.before)] as const;
      });
      return rungs.slice(1).flatMap(([d, c], rung) => quad(...looped(rungs, rung), c, d));
    }),
  );
  const face = ([by, z]: Course, facing: number): Solid => {
    const rim = loops.map((loop) => loop.map((corner) => inset(corner, by)));
    const points = rim.flat();
    return triangulate(rim).flatMap((triangle) =>
      (facing > 0 ? triangle : triangle.toReversed()).map((i) =>
        vertex(looped(points, i), z, ORIGIN, facing),
      ),
    );
  };
  return { faces: [...face(looped(courses, 0), -1), ...face(looped(courses, -1), 1)], edges };
}

/** A closed slab. Its bevel is shaded as a round edge; keep it under half the narrowest width. */
export function extrude(outline: Outline, [back, front]: Level, bevel = 0): Solid {
  const walls: Course[] = [
    [0, back + bevel, 0],
    [0, front - bevel, 0],
  ];
  const { faces, edges } = build(
    outline,
    bevel ? [[bevel, back, -SQUARE_RAD], ...walls, [bevel, front, SQUARE_RAD]] : walls,
  );
  return [...faces, ...edges];
}

/**
 * A slab with a watchmaker's anglage on its back: a convex bevel that meets the face in a crisp line.
 * Faces and edges come apart, to be grained and polished; together they are closed.
 */
export function angled(
  outline: Outline,
  [back, front]: Level,
  bevel: number,
): { faces: Solid; edges: Solid } {
  return build(outline, [
    [bevel, back, -1.2],
    [bevel * 0.35, back + bevel * 0.35, -0.75],
    [0, back + bevel, -0.1],
    [0, front, 0],
  ]);
}
