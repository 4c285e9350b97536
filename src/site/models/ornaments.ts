/** Single parts, stouter than life, that still read when they are toon-shaded and tumbling. */
import type { Body, Model } from './gltf/part.ts';
import { extrude } from './shape/extrude.ts';
import { lathe, rod } from './shape/lathe.ts';
import { disc } from './shape/outline.ts';
import { around } from './shape/point.ts';
import { moved, sideways, spun } from './shape/solid.ts';
import { spiral } from './shape/spiral.ts';
import { crossedOut, pinionLeaves, wheelTeeth } from './shape/teeth.ts';
import { escapeWheelOutline } from './watch/escapement.ts';

const single = (name: string, body: Body): Model => ({ name, parts: [{ name, body }] });

export function looseWheel(): Model {
  const gearing = { teeth: 36, leaves: 8, module: 0.36 };
  return single('Wheel', {
    plainBrass: extrude(crossedOut(wheelTeeth(gearing), 4.9, 5, 0.8), [-0.4, 0.4], 0.09),
    plainIvory: [
      ...extrude(pinionLeaves(gearing), [0.4, 1.9], 0.06),
      ...rod(0.4, [-2, 2.5]),
      ...rod(1.1, [-0.8, -0.3]),
    ],
    plainRuby: rod(0.62, [1.9, 2.7]),
  });
}

export function looseEscapeWheel(): Model {
  const leaves = pinionLeaves({ teeth: 80, leaves: 8, module: 0.19 });
  return single('Escape wheel', {
    plainIvory: extrude(escapeWheelOutline(0.55, 0.42), [-0.25, 0.25], 0.04),
    plainBrass: [...rod(0.8, [-0.3, 0.45]), ...extrude(leaves, [-1.2, -0.3], 0.03), ...rod(0.2, [-1.7, 0.6])],
    plainRuby: rod(0.48, [0.45, 0.85]),
  });
}

export function looseBalance(): Model {
  const rim = lathe(
    [
      [5.9, -0.55, 0.2],
      [6.9, -0.55, 0.2],
      [6.9, 0.55, 0.2],
      [5.9, 0.55, 0.2],
    ],
    72,
  );
  const weight = moved(
    sideways(
      lathe(
        [
          [0, 0],
          [0.45, 0],
          [0.45, 0.85, 0.15],
          [0, 0.85],
        ],
        16,
      ),
    ),
    [6.8, 0],
  );
  const coil = spiral({
    turns: 4.5,
    stepsPerTurn: 56,
    thickness: 0.26,
    level: [0.6, 1.15],
    radius: (share) => 0.8 + 3.9 * share,
  });
  return single('Balance', {
    plainBrass: [
      ...rim,
      ...extrude(crossedOut(disc(6.3), 6.05, 3, 0.9), [-0.3, 0.3], 0.08),
      ...rod(0.95, [0.2, 1.3]),
    ],
    plainIvory: [...coil, ...around(12, (angle) => spun(weight, angle)).flat(), ...rod(0.3, [-1.8, 1.4])],
    plainRuby: [...rod(0.62, [1.3, 1.7]), ...moved(rod(0.36, [0.25, 1.3]), [4.7, 0])],
  });
}
