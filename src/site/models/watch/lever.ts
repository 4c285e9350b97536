/**
 * The acting surfaces of the lever escapement. The escape wheel is at the origin and turns anticlockwise;
 * the fork's pivot and the balance lie along +X.
 */
import { along, bearing, bezier, type Point, polar, radians, rotate, TURN_RAD } from '../shape/point.ts';
import { ESCAPE_TEETH, ESCAPE_TO_FORK_MM, FORK_TO_BALANCE_MM } from './calibre.ts';

export const FORK_PIVOT: Point = [ESCAPE_TO_FORK_MM, 0];
export const BANKING_RAD = radians(5.5);
export const TOOTH_PITCH_RAD = TURN_RAD / ESCAPE_TEETH;
export const ESCAPE_RIM_MM = 2.95;
export const PIN_ORBIT_MM = 1.45;
export const PIN_RADIUS_MM = 0.2;

const TOE_MM = 3.87;
const HEEL_MM = 4;
const STONE_LENGTH_MM = 1.45;
// Of the 12 degrees in a beat, the tooth takes 3.5, the stone 6.5, and 2 are left for the drop.
const TOOTH_WIDTH_RAD = radians(3.5);
const STONE_WIDTH_RAD = radians(6.5);
const LOCK_RAD = radians(2.4);
const RUN_TO_BANKING_RAD = radians(0.6);

const back = (share: number) =>
  bezier(
    polar(3.8, radians(-4.1)),
    polar(3.3, radians(-7.5)),
    polar(ESCAPE_RIM_MM - 0.05, radians(-18)),
    share,
  );

/** A club tooth with its locking corner on +X. It leans forward, so that only that corner meets a stone. */
export const CLUB_TOOTH: Point[] = [
  polar(ESCAPE_RIM_MM - 0.05, radians(-8.6)),
  polar(TOE_MM, 0),
  polar(HEEL_MM, -TOOTH_WIDTH_RAD),
  polar(3.9, radians(-4.3)),
  ...along(5, back),
];

/**
 * A stone, with the fork midway. Its two corners are placed by where they must be at unlocking and at
 * let-off. `heading` slants it, so that a locked tooth draws the fork against its banking.
 */
function stone(side: 1 | -1, heading: number): Point[] {
  const middle = side * 1.25 * TOOTH_PITCH_RAD;
  const locking = rotate(
    polar(TOE_MM, middle - STONE_WIDTH_RAD / 2),
    side * (LOCK_RAD - BANKING_RAD),
    FORK_PIVOT,
  );
  const letOff = rotate(
    polar(HEEL_MM, middle + STONE_WIDTH_RAD / 2),
    side * (BANKING_RAD - RUN_TO_BANKING_RAD),
    FORK_PIVOT,
  );
  const lead = (letOff[0] - locking[0]) * Math.cos(heading) + (letOff[1] - locking[1]) * Math.sin(heading);
  return [
    locking,
    polar(STONE_LENGTH_MM, heading, locking),
    polar(STONE_LENGTH_MM - lead, heading, letOff),
    letOff,
  ];
}

export const STONES = { entry: stone(-1, radians(-23)), exit: stone(1, radians(45)) };

/** Where the impulse pin is, from the fork's pivot, when the balance is `swing` from its rest. */
export const pinAt = (swing: number): Point => polar(-PIN_ORBIT_MM, swing, [FORK_TO_BALANCE_MM, 0]);

/** The fork follows the pin while the pin is in its notch, and otherwise rests on a banking pin. */
export function forkTurn(swing: number): number {
  const followed = Math.abs(swing) < 1 ? Math.abs(bearing([0, 0], pinAt(swing))) : BANKING_RAD;
  return -Math.sign(swing) * Math.min(followed, BANKING_RAD);
}
