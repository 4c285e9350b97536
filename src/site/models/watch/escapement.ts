import type { Part } from '../gltf/part.ts';
import { extrude, type Level } from '../shape/extrude.ts';
import { rod } from '../shape/lathe.ts';
import {
  bar,
  blunted,
  disc,
  filleted,
  finger,
  grown,
  mirrored,
  type Outline,
  polygon,
  turned,
  union,
} from '../shape/outline.ts';
import { along, around, looped, mix, ORIGIN, type Point, rotate } from '../shape/point.ts';
import { domed, moved } from '../shape/solid.ts';
import { crossedOut } from '../shape/teeth.ts';
import { LOCKED_RAD, swingAt } from './beat.ts';
import { AT, ESCAPE_TEETH, ESCAPE_TO_FORK_MM, FORK_TO_BALANCE_MM, LEVEL, LEVER_LINE_RAD } from './calibre.ts';
import { arbor } from './fittings.ts';
import {
  BANKING_RAD,
  CLUB_TOOTH,
  ESCAPE_RIM_MM,
  forkTurn,
  PIN_ORBIT_MM,
  PIN_RADIUS_MM,
  pinAt,
  STONES,
} from './lever.ts';
import { pinion } from './train.ts';

const LEVER_WIDTH_MM = 0.42;
const BANKING_PIN_MM = 0.18;
const GUARD_PIN_MM = 5.42;
const [BACK, FRONT] = LEVEL.escape;

function escapeWheelOutline(): Outline {
  const teeth = around(ESCAPE_TEETH, (angle) => polygon(CLUB_TOOTH.map((at) => rotate(at, angle))));
  return crossedOut(union(disc(ESCAPE_RIM_MM), ...teeth), ESCAPE_RIM_MM - 0.36, 5, 0.3);
}

const fromPivot = (stone: Point[]) => stone.map(([x, y]): Point => [x - ESCAPE_TO_FORK_MM, y]);

/** An arm from the pivot, ending in the jaws that grip the outer half of a stone. */
function arm(stone: Point[]): Outline {
  const between = (from: number, to: number, share: number): Point => [
    mix(looped(stone, from)[0], looped(stone, to)[0], share),
    mix(looped(stone, from)[1], looped(stone, to)[1], share),
  ];
  const grip = polygon([between(0, 1, 0.62), between(0, 1, 1), between(3, 2, 1), between(3, 2, 0.55)]);
  const [x, y] = between(1, 2, 0.5);
  return union(grown(grip, 0.22), finger(ORIGIN, [0.25, y * 0.5], [x - 0.05, y * 0.92], 0.6, 0.45));
}

function forkOutline(): Outline {
  const stones = Object.values(STONES).map(fromPivot);
  const horns = mirrored([
    [4.9, LEVER_WIDTH_MM / 2],
    [5.55, 0.58],
    [6.05, 0.8],
    [6.55, 0.8],
  ]);
  const blank = union(disc(0.55), bar(0, 5.2, LEVER_WIDTH_MM), horns, ...stones.map(arm));
  // The notch and horns are whatever the impulse pin leaves standing as it passes.
  const passing = along(60, (share) => {
    const swing = mix(-1.5, 1.5, share);
    return disc(PIN_RADIUS_MM + 0.015, rotate(pinAt(swing), -forkTurn(swing)));
  });
  const path = passing.slice(1).map((pin, index) => union(pin, looped(passing, index)).hull());
  const notch = union(
    ...path,
    disc(PIN_ORBIT_MM, [FORK_TO_BALANCE_MM, 0]),
    bar(5.68, 7, 2 * PIN_RADIUS_MM + 0.03),
  );
  const cuts = union(notch, disc(4.2, [-ESCAPE_TO_FORK_MM, 0]), ...stones.map((stone) => polygon(stone)));
  return blunted(filleted(blank, 0.45).subtract(cuts), 0.08);
}

function fork(): Part {
  const proud: Level = [BACK - 0.07, FRONT + 0.07];
  const stone = (name: string, loop: Point[]): Part => ({
    name,
    body: { ruby: extrude(polygon(fromPivot(loop)), proud, 0.07) },
  });
  return {
    name: 'Pallet fork',
    at: AT.fork,
    turn: LEVER_LINE_RAD + forkTurn(swingAt(0)),
    body: { steel: domed(extrude(forkOutline(), LEVEL.escape, 0.055), 22) },
    children: [
      stone('Entry stone', STONES.entry),
      stone('Exit stone', STONES.exit),
      { name: 'Pallet arbor', body: { steel: arbor(0.24, LEVEL.palletBridge[0], 0.6) } },
      { name: 'Guard pin', body: { gold: moved(rod(0.07, [BACK - 0.05, FRONT + 0.5]), [GUARD_PIN_MM, 0]) } },
    ],
  };
}

/** They stand in the plate, and end the fork's swing. */
function bankingPins(): Part {
  const pins = [-1, 1].flatMap((side) => {
    const at = rotate(
      [3.6, side * (LEVER_WIDTH_MM / 2 + BANKING_PIN_MM)],
      LEVER_LINE_RAD + side * BANKING_RAD,
    );
    return moved(rod(BANKING_PIN_MM, [BACK - 0.1, 0.4]), at);
  });
  return { name: 'Banking pins', at: AT.fork, body: { gold: pins } };
}

export function escapement(): Part {
  const outline = turned(escapeWheelOutline(), LEVER_LINE_RAD + LOCKED_RAD).subtract(disc(0.3));
  const wheel: Part = {
    name: 'Escape wheel',
    at: AT.escape,
    body: {
      steel: domed(extrude(outline, LEVEL.escape, 0.025), 25),
      gold: rod(0.6, [BACK - 0.14, FRONT + 0.14], 0.25),
    },
    children: [pinion('Escape pinion', 'fourth', 'escape', [-1.25, -0.25])],
  };
  return { name: 'Escapement', children: [wheel, fork(), bankingPins()] };
}
