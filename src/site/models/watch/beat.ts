/** One swing of the balance there and back, with the escape wheel pressed against the stones throughout. */
import { along, around, looped, type Point, radians, rotate } from '../shape/point.ts';
import { BEAT_S, ESCAPE_TEETH } from './calibre.ts';
import { CLUB_TOOTH, FORK_PIVOT, forkTurn, STONES, TOOTH_PITCH_RAD } from './lever.ts';

export const AMPLITUDE_RAD = radians(270);

const ACTION_S = 0.014;
const ACTION_STEPS = 70;
const STEP_S = ACTION_S / ACTION_STEPS;
const NUDGE_RAD = radians(0.01);
// Fast enough that a tooth has landed before the fork reaches its banking.
const DROP_RAD_PER_S = radians(5000);

/** The balance starts at the end of a swing, so each beat falls in the middle of its fifth of a second. */
export const swingAt = (time: number): number => AMPLITUDE_RAD * Math.cos((Math.PI * time) / BEAT_S);

/** The moments, closely spaced, through which a beat acts. */
export const actionTimes = (beat: number): number[] =>
  along(ACTION_STEPS, (share) => (beat + 0.5) * BEAT_S + (share - 0.5) * ACTION_S);

function contains(loop: Point[], [x, y]: Point): boolean {
  const crossings = loop.filter(([ax, ay], index) => {
    const [bx, by] = looped(loop, index + 1);
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossings.length % 2 === 1;
}

function jams(wheel: number, time: number): boolean {
  // Clearing the stones at the key before as well keeps a tooth out of them between the keys.
  const stones = [time - STEP_S, time]
    .map((moment) => forkTurn(swingAt(moment)))
    .flatMap((fork) => Object.values(STONES).map((stone) => stone.map((at) => rotate(at, fork, FORK_PIVOT))));
  return around(ESCAPE_TEETH, (angle) => angle + wheel)
    .filter((angle) => Math.cos(angle) > 0.7)
    .map((angle) => CLUB_TOOTH.map((at) => rotate(at, angle)))
    .some((tooth) =>
      stones.some(
        (stone) => tooth.some((at) => contains(stone, at)) || stone.some((at) => contains(tooth, at)),
      ),
    );
}

/** Lets the wheel run on until it meets a stone, or recoil if a stone has moved into it. */
function settle(from: number, time: number, reach: number): number {
  let nudges = 0;
  while (jams(from + nudges * NUDGE_RAD, time)) nudges--;
  while (nudges * NUDGE_RAD < reach && !jams(from + (nudges + 1) * NUDGE_RAD, time)) nudges++;
  return from + nudges * NUDGE_RAD;
}

const touching = settle(-1.5 * TOOTH_PITCH_RAD, 0, TOOTH_PITCH_RAD);

/** The escape wheel's angle at time zero: locked on the entry stone, with a film of oil between them. */
export const LOCKED_RAD = touching - radians(0.04);

let wheel = touching;

/** For each of the two beats, the times and how far the escape wheel has turned by them. */
export const RELEASES = [0, 1].map((beat) =>
  actionTimes(beat).map((time): [time: number, turn: number] => {
    wheel = settle(wheel, time, DROP_RAD_PER_S * STEP_S);
    return [time, wheel - touching];
  }),
);
