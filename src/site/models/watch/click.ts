/** The click and its spring, about the barrel's axis. Their motion is computed from contact with the ratchet wheel. */
import type { Part } from '../gltf/part.ts';
import { extrude } from '../shape/extrude.ts';
import { disc, filleted, finger, grown, type Outline, turned, union } from '../shape/outline.ts';
import { along, least, looped, type Point, polar, radians, TURN_RAD } from '../shape/point.ts';
import { domed } from '../shape/solid.ts';
import { wheelTeeth } from '../shape/teeth.ts';
import { AT, GEARING, LEVEL } from './calibre.ts';
import { screw } from './fittings.ts';

/** Two wheels of like size both take short tips, as if each drove a small pinion. */
export const windingTeeth = (teeth: number): Outline =>
  wheelTeeth({ teeth, leaves: 6, module: GEARING.ratchet.module });

const PIVOT = polar(8.15, radians(-14));
const ANCHOR = polar(8.2, radians(27));
const OIL_MM = 0.012;
const STEPS_A_TOOTH = 16;

const beak = finger(PIVOT, polar(8.1, radians(4)), polar(6.05, radians(9.6)), 1.7, 0.17);
const CLICK = filleted(union(disc(1.05, PIVOT), beak), 1);
const blade = finger(ANCHOR, polar(8.6, radians(13)), polar(8, radians(0)), 0.5, 0.18);
const SPRING = union(blade, disc(0.62, ANCHOR));

const about = (outline: Outline, [x, y]: Point) => outline.translate([-x, -y]);
const swung = (outline: Outline, pivot: Point, angle: number) =>
  turned(about(outline, pivot), angle).translate(pivot);

/** The angle at which a lever comes to rest on an obstacle. It backs off by turning the way of `away`. */
function resting(lever: Outline, pivot: Point, away: 1 | -1, obstacle: Outline): number {
  const clears = (angle: number) =>
    swung(lever, pivot, away * angle)
      .intersect(obstacle)
      .isEmpty();
  return away * least(-0.1, 0.3, clears, 12);
}

const teeth = grown(windingTeeth(GEARING.ratchet.teeth), OIL_MM).intersect(disc(2, polar(6.2, 0.17)));
const onTeeth = along(STEPS_A_TOOTH, (share) =>
  resting(CLICK, PIVOT, -1, turned(teeth, (share * TURN_RAD) / GEARING.ratchet.teeth)),
);

/** The angles of the click and of its spring, in even steps, while one tooth of the ratchet wheel passes. */
export const CLICKING = onTeeth.slice(0, -1).map((angle, step) => {
  // It falls one step late, or it would cut the corner of the tooth between two keys.
  const click = step === 0 ? angle : Math.min(angle, looped(onTeeth, step - 1));
  return { click, spring: resting(SPRING, ANCHOR, 1, grown(swung(CLICK, PIVOT, click), OIL_MM)) };
});

export function click(): Part[] {
  const [back, front] = LEVEL.winding;
  const rest = looped(CLICKING, 0);
  const placed = ([x, y]: Point): Point => [AT.barrel[0] + x, AT.barrel[1] + y];
  return [
    {
      name: 'Click',
      at: placed(PIVOT),
      turn: rest.click,
      body: { steel: domed(extrude(about(CLICK, PIVOT), LEVEL.winding, 0.05), 14) },
    },
    screw('Click screw', 'small', placed(PIVOT), back - 0.06),
    {
      name: 'Click spring',
      at: placed(ANCHOR),
      turn: rest.spring,
      body: { blued: extrude(about(SPRING, ANCHOR), [back + 0.1, front + 0.05], 0.05) },
    },
  ];
}
