import type { Part } from '../gltf/part.ts';
import { angled, extrude } from '../shape/extrude.ts';
import { rod } from '../shape/lathe.ts';
import { blunted, disc, finger, union } from '../shape/outline.ts';
import { AT, LEVEL, MOVEMENT_RADIUS_MM, SWEEP_MM } from './calibre.ts';
import { JEWEL_MM, jewel } from './fittings.ts';
import { STEM_ROOM } from './stem.ts';

const SINK_MM = 0.3;

export function mainPlate(): Part {
  const [back, front] = LEVEL.plate;
  const floor = back + SINK_MM;
  const jewels = {
    third: AT.third,
    fourth: AT.fourth,
    escape: AT.escape,
    pallet: AT.fork,
    balance: AT.balance,
  };
  const bores = union(
    disc(1, AT.barrel),
    disc(JEWEL_MM.centre - 0.02),
    STEM_ROOM.slot,
    ...Object.values(jewels).map((at) => disc(JEWEL_MM.small - 0.02, at)),
  );
  const sinks = union(
    ...(['barrel', 'third', 'fourth', 'escape'] as const).map((key) => disc(SWEEP_MM[key] - 0.1, AT[key])),
    disc(2.6),
    STEM_ROOM.pocket,
    disc(5.2, AT.balance),
    finger(AT.escape, AT.fork, AT.balance, 6, 6),
  );
  const blank = disc(MOVEMENT_RADIUS_MM);
  const { faces, edges } = angled(blunted(blank.subtract(sinks), 1.2), [back, floor], 0.18);
  return {
    name: 'Main plate',
    body: { plate: [...extrude(blank.subtract(bores), [floor, front], 0.08), ...faces], frosted: edges },
    children: [
      jewel('Lower centre jewel', 'centre', AT.centre, floor - 0.04),
      { name: 'Lower cap jewel', at: AT.balance, body: { ruby: rod(JEWEL_MM.small, [0.9, front - 0.05]) } },
      ...Object.entries(jewels).map(([served, at]) =>
        jewel(`Lower ${served} jewel`, 'small', at, floor - 0.04),
      ),
    ],
  };
}
