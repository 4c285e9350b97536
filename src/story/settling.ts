const SETTLED_FRAMES = 3;

/** Promises that resolve once `isSettled` has held for a few frames, or the story has ended. */
export function createSettling(isSettled: () => boolean, signal: AbortSignal) {
  const waiting: (() => void)[] = [];
  let frames = 0;
  const resolveAll = () => {
    for (const resolve of waiting.splice(0)) resolve();
  };
  signal.addEventListener('abort', resolveAll);

  return {
    wait(): Promise<void> {
      frames = 0;
      return signal.aborted ? Promise.resolve() : new Promise((resolve) => waiting.push(resolve));
    },

    /** Call it once a frame. */
    check() {
      if (waiting.length === 0) return;
      frames = isSettled() ? frames + 1 : 0;
      if (frames >= SETTLED_FRAMES) resolveAll();
    },
  };
}
