import type { Mistake } from '../markup/story.ts';

/** A mistake that its scene cannot run with. */
export class Refusal extends Error {
  constructor(readonly mistake: Mistake<HTMLElement>) {
    super(mistake.message);
  }
}
