import type { Level } from './extrude.ts';
import { along, looped, type Point, polar, TURN_RAD } from './point.ts';
import { quad, type Solid, vertex } from './solid.ts';

export interface Spiral {
  /** Negative turns run clockwise from the inner end. The outer end lies on +X. */
  turns: number;
  stepsPerTurn: number;
  thickness: number;
  level: Level;
  /** The radius at each share of the length, from the inner end. */
  radius: (share: number) => number;
}

/** A closed, coiled ribbon. Two that differ only in `radius` match vertex for vertex, so they can morph. */
export function spiral({ turns, stepsPerTurn, thickness, level: [back, front], radius }: Spiral): Solid {
  const hand = Math.sign(turns);
  const section: Point[] = [
    [-hand, back],
    [hand, back],
    [hand, front],
    [-hand, front],
  ];
  const rings = along(Math.round(Math.abs(turns) * stepsPerTurn), (share) => {
    const angle = (share - 1) * turns * TURN_RAD;
    return section.map(([side, z]) =>
      vertex(
        polar(radius(share) + (side * thickness) / 2, angle),
        z,
        polar(side, angle),
        z === back ? -0.6 : 0.6,
      ),
    );
  });
  const sides = rings.slice(1).flatMap((next, index) => {
    const last = looped(rings, index);
    return section.flatMap((_, i) =>
      quad(looped(last, i), looped(next, i), looped(next, i + 1), looped(last, i + 1)),
    );
  });
  const cap = (ends: Solid) => quad(looped(ends, 0), looped(ends, 1), looped(ends, 2), looped(ends, 3));
  return [...sides, ...cap(looped(rings, 0)), ...cap(looped(rings, -1).toReversed())];
}
