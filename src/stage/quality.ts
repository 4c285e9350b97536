/** The share of full resolution at each level; each about halves the work. Only level 0 is multisampled. */
export const SCALES = [1, 1, 0.7, 0.5, 0.35] as const;
/** The lowest level that is still sharp: the floor for motion that the visitor did not cause. */
export const SHARP_LEVEL = 1;

const SLOW_FRAME_MS = 25;
const SLOWEST_DISPLAY_MS = 34;
const SLOW_RUN = 3;
const FIRST_PROBE_MS = 1500;

/**
 * Picks the quality of moving pictures from the time between frames. It drops after a few slow frames in a row,
 * as far as they call for. It tries the level above after a fast spell, and waits four times as long after each
 * try that fails, so that it never flickers.
 */
export function createGovernor() {
  let level = 0;
  let displayMs = 1000 / 60;
  let slowRun = 0;
  let leastSlowMs = Infinity;
  let fastMs = 0;
  let probeMs = FIRST_PROBE_MS;
  let probing = false;

  return {
    get level() {
      return level;
    },

    /** A frame with no drawing shows the display's own pace, which a battery saver may have halved. */
    idle(intervalMs: number) {
      slowRun = 0;
      if (intervalMs <= SLOWEST_DISPLAY_MS * 1.1) displayMs += (intervalMs - displayMs) * 0.2;
    },

    /** A frame that was drawn at level `drawnAt` took `intervalMs`. */
    drew(intervalMs: number, drawnAt: number) {
      // Frames drawn sharper than the level say nothing of it.
      if (drawnAt !== level) return;
      const budgetMs = Math.max(SLOW_FRAME_MS, displayMs * 1.5);
      if (intervalMs > budgetMs) {
        leastSlowMs = slowRun++ === 0 ? intervalMs : Math.min(leastSlowMs, intervalMs);
        fastMs = 0;
        if (slowRun < SLOW_RUN) return;
        level = Math.min(SCALES.length - 1, level + Math.ceil(Math.log2(leastSlowMs / budgetMs)));
        if (probing) probeMs *= 4;
        slowRun = 0;
        probing = false;
        return;
      }
      slowRun = 0;
      fastMs += intervalMs;
      if (fastMs > FIRST_PROBE_MS) probing = false;
      if (fastMs < probeMs || level === 0) return;
      level--;
      fastMs = 0;
      probing = true;
    },
  };
}
