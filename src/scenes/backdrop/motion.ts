import { Euler, type Group, Quaternion } from 'three';
import type { Orbit } from '../../markup/values.ts';
import { createSpins } from './spins.ts';

const DRIFT = { x: 0.1, y: 0.12 };
const TURN = 2 * Math.PI;

/**
 * How the object of a step turns. A shape tumbles. A model has a front, so it sways about that, or about the side
 * that `orbit` looks at. Flat things, such as text, sway less and stay upright.
 */
export function createMotion(group: Group, manner: 'shape' | 'model' | 'flat', step: number, orbit?: Orbit) {
  const spins = createSpins();
  const tilt = manner === 'flat' ? 0.35 : 1;
  const facing = orbit && new Quaternion().setFromEuler(new Euler(Math.PI / 2 - orbit.polar, -orbit.azimuth));
  return {
    spin: spins.start,
    turn(time: number) {
      const spin = spins.turnsAt(time) * TURN;
      const phase = time * 0.35 + step * 2.1;
      if (manner === 'shape') group.rotation.set(0.5 + time * DRIFT.x + spin, 0.4 + time * DRIFT.y + spin, 0);
      else
        group.rotation.set(
          tilt * (0.3 * Math.sin(phase * 0.7) - 0.35),
          tilt * 0.55 * Math.cos(phase) + spin,
          manner === 'model' ? -time * DRIFT.y : 0,
        );
      if (facing) group.quaternion.premultiply(facing);
    },
  };
}
