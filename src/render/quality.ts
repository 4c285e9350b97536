export interface Quality {
  occlusion: boolean;
  multisampled: boolean;
  /** The share of full resolution. */
  scale: number;
  /** Whether a model that came with a coarse copy is drawn as that. */
  coarse?: boolean;
}

/** Each level about halves the work of the one before. */
export const LEVELS: readonly Quality[] = [
  { occlusion: true, multisampled: true, scale: 1 },
  { occlusion: false, multisampled: true, scale: 1 },
  ...[1, 0.7, 0.7, 0.5, 0.35].map((scale, at) => ({
    occlusion: false,
    multisampled: false,
    scale,
    coarse: at > 1,
  })),
];
export const BEST_LEVEL = 0;
/** The lowest level that is multisampled. */
export const SMOOTH_LEVEL = 1;
/** The lowest level that has every pixel: the floor for motion that the visitor did not cause. */
export const SHARP_LEVEL = 2;

/** A fast GPU's frame is known to be done one or two refreshes of the display after it was asked for. */
const BUDGET_REFRESHES = 2.5;
const FASTEST_DISPLAY_MS = 1000 / 60;
const SLOWEST_DISPLAY_MS = 37;
const JITTER_MS = 5;
const SLOW_RUN = 3;
/** A frame that is still in work after this many budgets settles the matter alone. */
const HOPELESS_BUDGETS = 3;
const FIRST_PROBE_FRAMES = 60;
/** So many fast frames in a row at a better level show that the GPU can keep that level up. */
const PROOF_FRAMES = 10;

export type Governor = ReturnType<typeof createGovernor>;

/**
 * Picks the quality of moving pictures from how long the GPU takes over them. It drops after a few slow frames
 * in a row, as far as they call for. It tries the level above after a fast spell, and waits four times as long
 * after each try that fails, so that it never flickers.
 */
export function createGovernor() {
  let displayMs = FASTEST_DISPLAY_MS;
  let lastIntervalMs = 0;
  let slowRun = 0;
  let leastSlowMs = 0;
  let fastRun = 0;
  let probeFrames = FIRST_PROBE_FRAMES;
  let probing = false;
  let proofRun = 0;

  function drop(frameMs: number, level: number) {
    governor.level = Math.min(LEVELS.length - 1, level + Math.ceil(Math.log2(frameMs / governor.budgetMs())));
    if (probing) probeFrames *= 4;
    probing = false;
    slowRun = fastRun = 0;
  }

  /** What moves by itself is drawn better than the level allows, and would never bring that level back up. */
  function finishedBetter(latencyMs: number, level: number) {
    proofRun = latencyMs > governor.budgetMs() ? 0 : proofRun + 1;
    if (proofRun < PROOF_FRAMES) return;
    governor.level = level;
    proofRun = slowRun = fastRun = 0;
  }

  const governor = {
    level: BEST_LEVEL,
    budgetMs: () => Math.max(displayMs, FASTEST_DISPLAY_MS) * BUDGET_REFRESHES,

    /** Two like intervals between the page's frames are the display's own pace, which a battery saver may halve at any time. */
    refreshed(intervalMs: number) {
      if (intervalMs <= SLOWEST_DISPLAY_MS && Math.abs(intervalMs - lastIntervalMs) < JITTER_MS)
        displayMs = intervalMs;
      lastIntervalMs = intervalMs;
    },

    /** A frame drawn at `level` is unfinished after `ageMs`. Those of better levels say nothing of this one. */
    waiting(ageMs: number, level: number) {
      if (level >= governor.level && ageMs > governor.budgetMs() * HOPELESS_BUDGETS) drop(ageMs, level);
    },

    finished(latencyMs: number, level: number) {
      if (level === SHARP_LEVEL && level < governor.level) return finishedBetter(latencyMs, level);
      if (level !== governor.level) return;
      proofRun = 0;
      if (latencyMs > governor.budgetMs()) {
        leastSlowMs = slowRun++ === 0 ? latencyMs : Math.min(leastSlowMs, latencyMs);
        fastRun = 0;
        if (slowRun === SLOW_RUN) drop(leastSlowMs, level);
        return;
      }
      slowRun = 0;
      if (++fastRun >= FIRST_PROBE_FRAMES) probing = false;
      if (fastRun < probeFrames || level === BEST_LEVEL) return;
      governor.level--;
      fastRun = 0;
      probing = true;
    },
  };
  return governor;
}
