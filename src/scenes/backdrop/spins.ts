import { gsap } from '../../scroll/gsap.ts';

const SPIN_SECONDS = 1.5;

/**
 * The spins that an object has been given, counted in whole turns. Each runs its own course and they add up, so
 * one that starts during another neither cuts it short nor leaves the object askew.
 */
export function createSpins() {
  const ease = gsap.parseEase('power2.inOut');
  let starts: number[] = [];
  return {
    start(time: number) {
      starts = [...starts.filter((start) => time - start < SPIN_SECONDS), time];
    },
    /** The share of a turn that they have added by `time`; finished spins are whole turns, and so count as none. */
    turnsAt(time: number): number {
      let turns = 0;
      for (const start of starts)
        if (time > start && time - start < SPIN_SECONDS) turns += ease((time - start) / SPIN_SECONDS);
      return turns;
    },
  };
}
