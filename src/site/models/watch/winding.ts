import type { Part } from '../gltf/part.ts';
import { extrude } from '../shape/extrude.ts';
import { rod } from '../shape/lathe.ts';
import { disc, turned } from '../shape/outline.ts';
import type { Point } from '../shape/point.ts';
import { type Solid, spun } from '../shape/solid.ts';
import { faceTeeth, meshingTurn } from '../shape/teeth.ts';
import { AT, GEARING, LEVEL, STEM_Z_MM } from './calibre.ts';
import { click, windingTeeth } from './click.ts';
import { screw } from './fittings.ts';
import { stem } from './stem.ts';

/** Half of a contrate tooth, in modules: across it, and up from the pitch plane. */
const CONTRATE_FLANK: Point[] = [
  [0.72, -1],
  [0.72, 0],
  [0.6, 0.55],
  [0.3, 1.05],
];

/** The crown wheel's lower tier, under the bridge. Its teeth stand upright, to turn the corner from the stem. */
function contrate(): Solid {
  const { teeth, leaves, module } = GEARING.crown;
  const [radius, pitchZ] = [(teeth * module) / 2, STEM_Z_MM - (leaves * module) / 2];
  const flank = CONTRATE_FLANK.map(([y, z]): Point => [y * module, pitchZ + z * module]);
  const tooth = [...flank, ...flank.map(([y, z]): Point => [-y, z]).reverse()];
  const rim = faceTeeth(teeth, tooth, [radius - 0.2, radius + 0.2]);
  return [
    ...spun(rim, Math.PI / 2 + Math.PI / teeth),
    ...rod(radius + 0.26, [LEVEL.bridge[1] + 0.04, pitchZ - 0.9 * module], 0.5),
    ...rod(0.98, [LEVEL.winding[1] - 0.1, LEVEL.bridge[1] + 0.1], 0.5),
  ];
}

/** The stem turns the crown wheel, and that the ratchet wheel, which winds the spring. The click holds it. */
export function windingWork(): Part {
  const [back, front] = LEVEL.winding;
  const ratchet = windingTeeth(GEARING.ratchet.teeth);
  const phase = meshingTurn(GEARING.ratchet, AT.barrel, AT.crownWheel);
  const crown = turned(windingTeeth(GEARING.ratchet.leaves), phase);
  return {
    name: 'Winding work',
    children: [
      stem(),
      {
        name: 'Crown wheel',
        at: AT.crownWheel,
        body: {
          sunray: extrude(crown.subtract(disc(1.2)), LEVEL.winding, 0.05),
          steel: [...rod(1.75, [back - 0.06, front - 0.06], 0.5), ...contrate()],
        },
      },
      screw('Crown wheel screw', 'medium', AT.crownWheel, back - 0.14),
      {
        name: 'Ratchet wheel',
        at: AT.barrel,
        body: {
          sunray: extrude(ratchet.subtract(disc(1.2)), LEVEL.winding, 0.05),
          steel: rod(2, [back - 0.06, front - 0.06], 1),
        },
        children: [screw('Ratchet screw', 'large', [0, 0], back - 0.14)],
      },
      ...click(),
    ],
  };
}
