import type { Part } from '../gltf/part.ts';
import { extrude } from '../shape/extrude.ts';
import { rod } from '../shape/lathe.ts';
import { blunted, disc, filleted, finger, grown, turned, union } from '../shape/outline.ts';
import { polar, radians } from '../shape/point.ts';
import { meshingTurn, wheelTeeth } from '../shape/teeth.ts';
import { AT, GEARING, LEVEL } from './calibre.ts';
import { screw } from './fittings.ts';

/** The crown wheel turns the ratchet wheel, which winds the spring; the click stops it from running back. */
export function windingWork(): Part[] {
  const [back, front] = LEVEL.winding;
  const { leaves, module } = GEARING.ratchet;
  // Two wheels of like size both take short tips, as if each drove a small pinion.
  const cut = (teeth: number) => wheelTeeth({ teeth, leaves: 6, module });
  const ratchet = cut(GEARING.ratchet.teeth);
  const crown = turned(cut(leaves), meshingTurn(GEARING.ratchet, AT.barrel, AT.crownWheel));

  const pivot = polar(8.15, radians(-14));
  const beak = finger(pivot, polar(8.1, radians(3)), polar(6.05, radians(9.6)), 1.7, 0.3);
  const click = blunted(filleted(union(disc(1.05, pivot), beak), 1).subtract(grown(ratchet, 0.02)), 0.08);
  const anchor = polar(8.2, radians(27));
  const blade = finger(anchor, polar(8.6, radians(13)), polar(8.12, radians(1)), 0.5, 0.18);

  return [
    {
      name: 'Ratchet wheel',
      at: AT.barrel,
      body: {
        sunray: extrude(ratchet.subtract(disc(1.2)), LEVEL.winding, 0.05),
        steel: rod(2, [back - 0.06, front - 0.06], 1),
      },
      children: [screw('Ratchet screw', 'large', [0, 0], back - 0.14)],
    },
    {
      name: 'Crown wheel',
      at: AT.crownWheel,
      body: {
        sunray: extrude(crown.subtract(disc(1.2)), LEVEL.winding, 0.05),
        steel: rod(1.75, [back - 0.06, front - 0.06], 0.5),
      },
      children: [{ ...screw('Crown wheel screw', 'medium', [0, 0], back - 0.14), turn: 1 }],
    },
    {
      name: 'Click',
      at: AT.barrel,
      body: { steel: extrude(click, LEVEL.winding, 0.06) },
      children: [
        screw('Click screw', 'small', pivot, back - 0.06),
        {
          name: 'Click spring',
          body: { blued: extrude(union(blade, disc(0.45, anchor)), [back + 0.1, front + 0.05], 0.05) },
        },
      ],
    },
  ];
}
