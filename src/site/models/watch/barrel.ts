import type { Part } from '../gltf/part.ts';
import { extrude } from '../shape/extrude.ts';
import { lathe, rod } from '../shape/lathe.ts';
import { bar, disc } from '../shape/outline.ts';
import { wheelTeeth } from '../shape/teeth.ts';
import { AT, GEARING, LEVEL } from './calibre.ts';
import { mainspring } from './mainspring.ts';

const DRUM_MM = 8.35;
const DRUM_BORE_MM = 7.95;
const CORE_MM = 2.2;

export function barrel(): Part {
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
  const core = lathe([
    [0, LEVEL.winding[1]],
    [0.98, LEVEL.winding[1]],
    [0.98, back + 0.33],
    [CORE_MM, back + 0.33, 0.06],
    [CORE_MM, floor - 0.03],
    [0.98, floor - 0.03],
    [0.98, 1.3],
    [0, 1.3],
  ]);
  // The ratchet wheel sits on this square.
  const square = extrude(bar(-0.68, 0.68, 1.36), [LEVEL.winding[0] + 0.05, LEVEL.winding[1]], 0.06);
  return {
    name: 'Barrel',
    at: AT.barrel,
    children: [
      { name: 'Barrel drum', body: { gold: [...drum, ...teeth] } },
      { name: 'Barrel cover', body: { cover: rod(DRUM_BORE_MM - 0.01, [back, back + 0.3], 1) } },
      mainspring(CORE_MM, DRUM_BORE_MM, [back + 0.36, floor - 0.06]),
      { name: 'Barrel arbor', body: { steel: [...core, ...square] } },
    ],
  };
}
