import type { Part } from '../gltf/part.ts';
import { extrude } from '../shape/extrude.ts';
import { rod } from '../shape/lathe.ts';
import { bar, disc, filleted, turned, union } from '../shape/outline.ts';
import { along, polar, radians } from '../shape/point.ts';
import { domed, moved } from '../shape/solid.ts';
import { HAIRSPRING_MM } from './balance.ts';
import { AT, LEVEL } from './calibre.ts';
import { capJewel } from './fittings.ts';
import { inscribed } from './lettering.ts';

/** How far the index swings each way. Anticlockwise, its pins near the stud, and the watch goes slower. */
export const INDEX_SWING_RAD = radians(10);

const INDEX_RAD = radians(89);
const CURB_RAD = radians(-10);

/** What the balance cock carries: the cap jewel, and the index that sets the rate. */
export function regulator(): Part[] {
  const [back] = LEVEL.cock;
  const pointer = turned(bar(0, 10.6, 0.7, 0.14), INDEX_RAD);
  const tail = turned(union(bar(0, HAIRSPRING_MM, 0.7, 0.4), disc(0.34, [HAIRSPRING_MM, 0])), CURB_RAD);
  const index = filleted(union(disc(1.6), pointer, tail), 0.7).subtract(disc(1.15));
  const pins = [-0.115, 0.115].flatMap((side) =>
    moved(rod(0.07, [back - 0.3, LEVEL.hairspring[1] + 0.04]), polar(HAIRSPRING_MM + side, CURB_RAD)),
  );
  const marks = [
    ...along(8, (share) =>
      turned(bar((share * 8) % 4 ? 10.6 : 10.2, 11.3, 0.08), INDEX_RAD + INDEX_SWING_RAD * (2 * share - 1)),
    ),
    inscribed('F', 1.4, 11.6, INDEX_RAD - 0.75 * INDEX_SWING_RAD),
    inscribed('S', 1.4, 11.6, INDEX_RAD + 0.75 * INDEX_SWING_RAD),
  ];
  return [
    capJewel(AT.balance, back),
    {
      name: 'Regulator',
      at: AT.balance,
      body: { steel: domed(extrude(index, [back - 0.26, back], 0.055), 40) },
      children: [{ name: 'Curb pins', body: { gold: pins } }],
    },
    {
      name: 'Regulator scale',
      at: AT.balance,
      body: { ink: extrude(union(...marks), [back - 0.015, back + 0.01]) },
    },
  ];
}
