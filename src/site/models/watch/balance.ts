import type { Part } from '../gltf/part.ts';
import { extrude } from '../shape/extrude.ts';
import { lathe, rod } from '../shape/lathe.ts';
import { bar, disc, filleted, union } from '../shape/outline.ts';
import { around, mix, polar, radians, ramp, TURN_RAD } from '../shape/point.ts';
import { domed, moved, sideways, spun } from '../shape/solid.ts';
import { spiral } from '../shape/spiral.ts';
import { AMPLITUDE_RAD, swingAt } from './beat.ts';
import { AT, LEVEL, LEVER_LINE_RAD } from './calibre.ts';
import { arbor } from './fittings.ts';
import { PIN_ORBIT_MM, PIN_RADIUS_MM } from './lever.ts';

export const HAIRSPRING_MM = 4.1;
export const STUD_BEARING_RAD = radians(62);

const RIM_MM = 6.95;
const COLLET_MM = 0.85;
const ROLLER_MM = 1.94;
const COILS = 10;
const COILS_MM = 3.72;

/**
 * The hairspring with the balance `swing` from rest. Vertices move only along their radius, so one morph
 * target is enough: the spare length hides inside the collet, and the place where the spring comes out of
 * the collet goes round with the balance. The last part of a turn steps out to a true arc, which stands still,
 * so that the regulator's pins can slide along it.
 */
function hairspring(swing: number) {
  const turns = COILS + AMPLITUDE_RAD / TURN_RAD;
  const showing = COILS - swing / TURN_RAD;
  const radius = (share: number) => {
    const fromStud = (1 - share) * turns;
    const outward = 1 - fromStud / showing;
    const breath = 0.05 * (swing / AMPLITUDE_RAD) * Math.sin(Math.PI * Math.max(0, outward));
    return mix(HAIRSPRING_MM, mix(COLLET_MM, COILS_MM, outward + breath), ramp(fromStud, 0.28, 0.5));
  };
  return { spring: spiral({ turns, stepsPerTurn: 80, thickness: 0.065, level: LEVEL.hairspring, radius }) };
}

function wheelBody() {
  const [back, front] = LEVEL.balance;
  const inner = RIM_MM - 0.6;
  const rim = lathe([
    [inner, back, 0.25],
    [RIM_MM, back, 0.25],
    [RIM_MM, front - 0.08],
    [RIM_MM - 0.08, front],
    [inner, front],
  ]);
  const arms = filleted(
    union(disc(1.15), bar(0, inner + 0.2, 0.95, 0.6), bar(0, -inner - 0.2, 0.95, 0.6)),
    1.5,
  );
  const weight = lathe(
    [
      [0, -0.1],
      [0.14, -0.1],
      [0.14, 0.06],
      [0.34, 0.06],
      [0.34, 0.56, 0.08],
      [0, 0.6],
    ],
    16,
  );
  const onRim = moved(sideways(weight), [RIM_MM, 0], (back + front) / 2);
  // Timing screws come in opposite pairs, to keep the wheel in poise.
  const weights = around(2, (half) =>
    [0, 24, 42, 60, 102, 120, 138].flatMap((at) => spun(onRim, half + radians(at))),
  );
  const spokes = domed(extrude(arms.subtract(disc(0.3)), [back + 0.15, front - 0.15], 0.09), 25);
  // The arms lie across the fork at each beat, so that they do not hide the impulse pin.
  return { gold: spun([...rim, ...weights.flat(), ...spokes], Math.PI / 2) };
}

export function balance(): Part {
  const [back, front] = LEVEL.escape;
  // The hollow lets the guard pin cross only while the impulse pin is in the notch.
  const roller = disc(ROLLER_MM)
    .subtract(disc(0.62, [-ROLLER_MM - 0.4, 0]))
    .subtract(disc(0.3));
  const pin = moved(rod(PIN_RADIUS_MM, [back - 0.1, front + 0.4]), polar(-PIN_ORBIT_MM, 0));
  const collet = rod(COLLET_MM, [LEVEL.hairspring[0] - 0.08, LEVEL.hairspring[1] + 0.08], 0.3);
  return {
    name: 'Balance',
    at: AT.balance,
    children: [
      {
        name: 'Balance wheel',
        turn: LEVER_LINE_RAD + swingAt(0),
        body: wheelBody(),
        children: [
          { name: 'Balance staff', body: { steel: arbor(0.32, LEVEL.cock[0]) } },
          { name: 'Collet', body: { gold: collet } },
          {
            name: 'Roller',
            body: { darkSteel: domed(extrude(roller, [front + 0.15, front + 0.45], 0.05), 12) },
            children: [{ name: 'Impulse pin', body: { ruby: pin } }],
          },
        ],
      },
      {
        name: 'Hairspring',
        turn: STUD_BEARING_RAD,
        body: hairspring(AMPLITUDE_RAD),
        morphs: [hairspring(-AMPLITUDE_RAD)],
      },
      {
        name: 'Hairspring stud',
        at: polar(HAIRSPRING_MM, STUD_BEARING_RAD),
        body: { steel: rod(0.26, [LEVEL.cock[0] - 0.12, LEVEL.hairspring[1] + 0.04]) },
      },
    ],
  };
}
