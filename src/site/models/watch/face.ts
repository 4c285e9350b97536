import type { Part } from '../gltf/part.ts';
import { extrude, type Level } from '../shape/extrude.ts';
import { dome, lathe, rod } from '../shape/lathe.ts';
import { bar, disc, filleted, type Outline, turned, union } from '../shape/outline.ts';
import { TURN_RAD } from '../shape/point.ts';
import { domed } from '../shape/solid.ts';
import { crossedOut, meshingTurn, pinionLeaves, wheelTeeth } from '../shape/teeth.ts';
import { AT, GEARING, LEVEL } from './calibre.ts';
import { dial, SECONDS_SINK_MM } from './dial.ts';
import { CENTRE_PIVOT_MM } from './fittings.ts';

const SHOWN_S = 10 * 3600 + 9 * 60 + 36;

const pointing = (periodS: number) => Math.PI / 2 - (TURN_RAD * (SHOWN_S % periodS)) / periodS;

/** A Breguet hand: a slim shaft, a hollow moon near its end, and a fine point. */
function moonHand(length: number, moon: number, boss: number): Outline {
  const eye = length * 0.76;
  const blank = union(disc(boss), bar(0, eye, 0.74, 0.42), disc(moon, [eye, 0]), bar(eye, length, 0.62, 0.2));
  return filleted(blank, 0.5).subtract(disc(moon - 0.32, [eye + 0.1, 0]));
}

const blade = (outline: Outline, level: Level, bevel: number) => domed(extrude(outline, level, bevel), 45);

function hands(): Part[] {
  const z = LEVEL.dial[1];
  const sunk = z - SECONDS_SINK_MM;
  const needle = filleted(union(disc(0.5), bar(-1.4, 4.95, 0.26, 0.1), disc(0.36, [-1.45, 0])), 0.3);
  const cap = lathe([[0, z + 0.8], [0.62, z + 0.8], ...dome(0.62, 0, z + 0.95, 0.22, 5)]);
  return [
    {
      name: 'Hour hand',
      turn: pointing(12 * 3600),
      body: { hand: blade(moonHand(13.2, 1.25, 1.45).subtract(disc(0.7)), [z + 0.25, z + 0.47], 0.09) },
    },
    {
      name: 'Minute hand',
      turn: pointing(3600),
      body: { hand: blade(moonHand(19, 1, 1.1), [z + 0.66, z + 0.88], 0.09), gold: cap },
    },
    {
      name: 'Seconds hand',
      at: AT.fourth,
      turn: pointing(60),
      body: {
        hand: blade(needle, [sunk + 0.14, sunk + 0.3], 0.04),
        gold: rod(0.22, [sunk + 0.1, sunk + 0.38]),
      },
    },
  ];
}

/** The twelve-to-one reduction from the minute hand to the hour hand. */
function motionWorks(): Part {
  const { minute, hour } = GEARING;
  const z = LEVEL.dial[1];
  const cannon = turned(pinionLeaves(minute), meshingTurn(minute, AT.minute, AT.centre));
  const leaves = turned(pinionLeaves(hour), meshingTurn(hour, AT.centre, AT.minute));
  const hourWheel = crossedOut(wheelTeeth(hour), 3, 4, 0.55).subtract(disc(0.6));
  return {
    name: 'Motion works',
    children: [
      {
        name: 'Cannon pinion',
        body: {
          steel: [
            ...extrude(cannon.subtract(disc(0.4)), [1.45, 1.98], 0.02),
            ...rod(0.48, [1.45, z + 0.7], CENTRE_PIVOT_MM),
          ],
        },
      },
      {
        name: 'Minute wheel',
        at: AT.minute,
        body: { wheel: extrude(crossedOut(wheelTeeth(minute), 2.75, 4, 0.5), [1.55, 1.85], 0.035) },
        children: [
          {
            name: 'Minute pinion',
            body: { steel: [...extrude(leaves, [1.85, 2.55], 0.02), ...rod(0.25, [1.4, 2.62])] },
          },
        ],
      },
      {
        name: 'Hour wheel',
        body: { wheel: extrude(hourWheel, [2.1, 2.4], 0.035), gold: rod(0.75, [2.05, z + 0.45], 0.5) },
      },
    ],
  };
}

export const face = (): Part => ({ name: 'Face', children: [dial(), ...hands(), motionWorks()] });
