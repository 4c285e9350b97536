/** Runs `release` when the signal aborts, or now if it has. */
export function onAbort(signal: AbortSignal, release: () => void): void {
  if (signal.aborted) release();
  else signal.addEventListener('abort', release);
}

/** A controller that also aborts with any of `parents`, and leaves nothing on them when it has. */
export function childOf(...parents: AbortSignal[]): AbortController {
  const child = new AbortController();
  for (const parent of parents) {
    if (parent.aborted) child.abort(parent.reason);
    parent.addEventListener('abort', () => child.abort(parent.reason), { signal: child.signal });
  }
  return child;
}
