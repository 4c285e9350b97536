import type { Part } from '../gltf/part.ts';
import { extrude, type Level } from '../shape/extrude.ts';
import { rod } from '../shape/lathe.ts';
import { disc, turned } from '../shape/outline.ts';
import { crossedOut, meshingTurn, pinionLeaves, wheelTeeth } from '../shape/teeth.ts';
import { barrel } from './barrel.ts';
import { AT, GEARING, LEVEL } from './calibre.ts';
import { arbor, CENTRE_PIVOT_MM } from './fittings.ts';

type Driver = 'barrel' | 'centre' | 'third' | 'fourth';

/** The pinion that `driver` turns, on its arbor, which ends at `frontZ` and has pivots of that radius. */
export function pinion(
  name: string,
  driver: Driver,
  on: keyof typeof AT,
  level: Level,
  frontZ?: number,
  pivot?: number,
): Part {
  const gearing = GEARING[driver];
  const leaves = turned(pinionLeaves(gearing), meshingTurn(gearing, AT[driver], AT[on]));
  const shaft = arbor(gearing.module * 2.1, LEVEL.bridge[0], frontZ, pivot);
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

export function train(): Part {
  return {
    name: 'Train',
    children: [
      barrel(),
      // This arbor runs on through the plate, and the cannon pinion grips it.
      wheel(
        'Centre wheel',
        'centre',
        pinion('Centre pinion', 'barrel', 'centre', [-1.5, -0.15], 3.7, CENTRE_PIVOT_MM),
      ),
      wheel('Third wheel', 'third', pinion('Third pinion', 'centre', 'third', [-3.78, -2.5])),
      // This arbor runs on through the dial, to carry the seconds hand.
      wheel('Fourth wheel', 'fourth', pinion('Fourth pinion', 'third', 'fourth', [-2.75, -0.95], 3.2)),
    ],
  };
}
