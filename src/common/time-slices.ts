const SLICE_MS = 10;

export type YieldToMain = () => Promise<void>;

/** Cuts a long job into slices: awaited between its steps, it lets the page scroll. It throws once `signal` aborts. */
export function createYield(signal: AbortSignal): YieldToMain {
  let sinceMs = performance.now();
  return async () => {
    if (performance.now() - sinceMs > SLICE_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      sinceMs = performance.now();
    }
    signal.throwIfAborted();
  };
}
