import type { Part } from '../gltf/part.ts';
import { extrude, type Level } from '../shape/extrude.ts';
import { lathe, rod } from '../shape/lathe.ts';
import { disc, turned } from '../shape/outline.ts';
import { mix } from '../shape/point.ts';
import { spiral } from '../shape/spiral.ts';
import { crossedOut, meshingTurn, pinionLeaves, wheelTeeth } from '../shape/teeth.ts';
import { AT, GEARING, LEVEL } from './calibre.ts';
import { arbor } from './fittings.ts';

type Driver = 'barrel' | 'centre' | 'third' | 'fourth';

const DRUM_MM = 8.35;
const DRUM_BORE_MM = 7.95;
const BARREL_CORE_MM = 2.2;

/** The pinion that `driver` turns, on its arbor, which ends at `frontZ`. */
export function pinion(
  name: string,
  driver: Driver,
  on: keyof typeof AT,
  level: Level,
  frontZ?: number,
): Part {
  const gearing = GEARING[driver];
  const leaves = turned(pinionLeaves(gearing), meshingTurn(gearing, AT[driver], AT[on]));
  const shaft = arbor(gearing.module * 2.1, LEVEL.bridge[0], frontZ);
  return { name, body: { steel: [...extrude(leaves, level, 0.02), ...shaft] } };
}

function wheel(name: string, key: Exclude<Driver, 'barrel'>, itsPinion: Part): Part {
  const { teeth, module } = GEARING[key];
  const [back, front] = LEVEL[key];
  const outline = crossedOut(wheelTeeth(GEARING[key]), (teeth / 2 - 5) * module, 5, module * 3.4);
  const body = {
    wheel: extrude(outline.subtract(disc(module * 2.5)), LEVEL[key], module * 0.2),
    gold: rod(module * 6, [back - 0.12, front + 0.12], module * 2),
  };
  return { name, at: AT[key], body, children: [itsPinion] };
}

/** Part wound: some coils hug the arbor, some lie against the wall, and the working ones are between. */
function mainspringRadius(share: number): number {
  const opened = Math.min(1, Math.max(0, (share - 0.12) / 0.72));
  return mix(BARREL_CORE_MM + 0.08, DRUM_BORE_MM - 0.09, mix(opened * opened * (3 - 2 * opened), share, 0.5));
}

function barrel(): Part {
  const [back, front] = LEVEL.barrel;
  const floor = front - 0.35;
  const drum = lathe([
    [1, front],
    [DRUM_MM, front],
    [DRUM_MM, back + 0.1],
    [DRUM_MM - 0.1, back],
    [DRUM_BORE_MM, back],
    [DRUM_BORE_MM, floor],
    [1, floor],
  ]);
  const teeth = extrude(
    wheelTeeth(GEARING.barrel).subtract(disc(DRUM_MM - 0.1)),
    [LEVEL.barrelTeeth[0], front - 0.02],
    0.04,
  );
  const spring = spiral({
    turns: -11,
    stepsPerTurn: 64,
    thickness: 0.18,
    level: [back + 0.36, floor - 0.06],
    radius: mainspringRadius,
  });
  const core = lathe([
    [0, LEVEL.winding[0] + 0.5],
    [0.98, LEVEL.winding[0] + 0.5],
    [0.98, back + 0.33],
    [BARREL_CORE_MM, back + 0.33],
    [BARREL_CORE_MM, floor - 0.03],
    [0.98, floor - 0.03],
    [0.98, 1.3],
    [0, 1.3],
  ]);
  return {
    name: 'Barrel',
    at: AT.barrel,
    children: [
      { name: 'Barrel drum', body: { gold: [...drum, ...teeth] } },
      { name: 'Barrel cover', body: { cover: rod(DRUM_BORE_MM - 0.01, [back, back + 0.3], 1) } },
      { name: 'Mainspring', body: { spring } },
      { name: 'Barrel arbor', body: { steel: core } },
    ],
  };
}

export function train(): Part {
  return {
    name: 'Train',
    children: [
      barrel(),
      wheel('Centre wheel', 'centre', pinion('Centre pinion', 'barrel', 'centre', [-1.5, -0.15], 1.6)),
      wheel('Third wheel', 'third', pinion('Third pinion', 'centre', 'third', [-3.78, -2.5])),
      // This arbor runs on through the dial, to carry the seconds hand.
      wheel('Fourth wheel', 'fourth', pinion('Fourth pinion', 'third', 'fourth', [-2.75, -0.95], 3.2)),
    ],
  };
}
