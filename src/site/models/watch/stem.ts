/** The stem and what it carries. Each is turned about Z, and then stood along Y. */
import type { Part } from '../gltf/part.ts';
import { extrude } from '../shape/extrude.ts';
import { lathe, rod } from '../shape/lathe.ts';
import { bar, disc, turned, union } from '../shape/outline.ts';
import { upright } from '../shape/solid.ts';
import { faceTeeth, pinionLeaves } from '../shape/teeth.ts';
import { AT, GEARING, STEM_Z_MM } from './calibre.ts';

export const STEM_MM = 0.6;

const PINION_Y_MM = AT.crownWheel[1] + (GEARING.crown.teeth * GEARING.crown.module) / 2;
const PINION_LEVEL = [PINION_Y_MM - 0.27, PINION_Y_MM + 0.27] as const;
const CLUTCH_MM = 1.15;
/** Where the saw teeth of the clutch end, and those of the pinion. */
const [SAW_LOW_MM, SAW_HIGH_MM] = [18.4, 18.72];

const alongStem = (from: number, to: number, width: number) => turned(bar(from, to, width), Math.PI / 2);
const slot = alongStem(PINION_LEVEL[0] - 0.1, PINION_LEVEL[1] + 0.1, 5.4);

/** What the plate and the barrel bridge leave free: a slot for the pinion, and a pocket for all the rest. */
export const STEM_ROOM = {
  slot,
  pocket: union(slot, disc(3.3, AT.crownWheel), alongStem(18, 22, 2 * STEM_MM + 0.04)),
};

/** Saw teeth, which drive when the crown turns clockwise. The two sets fill each other's gaps. */
function sawTeeth(root: number, side: 1 | -1) {
  const tip = SAW_LOW_MM + SAW_HIGH_MM - root;
  const half = 0.28 * side;
  return faceTeeth(
    12,
    [
      [-half, root],
      [-half, tip],
      [half, root],
    ],
    [0.8, CLUTCH_MM - 0.04],
  );
}

export function stem(): Part {
  const shaft = lathe(
    [
      [0, SAW_LOW_MM],
      [STEM_MM, SAW_LOW_MM],
      [STEM_MM, 19.6],
      [0.95, 19.6],
      [0.95, 19.72],
      [STEM_MM, 19.76],
      [STEM_MM, 31.5],
      [0, 31.5],
    ],
    32,
  );
  const square = extrude(bar(-0.42, 0.42, 0.84), [16.6, SAW_LOW_MM], 0.05);
  const clutch = lathe([
    [0.42, 17.1],
    [CLUTCH_MM, 17.1, 0.06],
    [CLUTCH_MM, 17.5],
    [0.8, 17.5],
    [0.8, 17.95],
    [CLUTCH_MM, 17.95],
    [CLUTCH_MM, SAW_LOW_MM],
    [0.42, SAW_LOW_MM],
  ]);
  // One leaf points at the crown wheel.
  const leaves = turned(pinionLeaves(GEARING.crown), Math.PI / 2).subtract(disc(STEM_MM));
  const pinion = [
    ...extrude(leaves, PINION_LEVEL, 0.04),
    ...rod(CLUTCH_MM, [SAW_HIGH_MM, PINION_Y_MM], STEM_MM),
    ...sawTeeth(SAW_HIGH_MM, -1),
  ];
  return {
    name: 'Stem',
    z: STEM_Z_MM,
    body: { steel: upright([...shaft, ...square]) },
    children: [
      { name: 'Clutch', body: { steel: upright([...clutch, ...sawTeeth(SAW_LOW_MM, 1)]) } },
      { name: 'Winding pinion', body: { steel: upright(pinion) } },
    ],
  };
}
