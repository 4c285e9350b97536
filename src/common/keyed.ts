import { childOf } from './abort.ts';

/**
 * Keeps one thing for as long as its inputs are the same, one by one. When they change, the signal that it was made
 * with aborts, and it is made again.
 */
export function createKeyed<T>(parent: AbortSignal) {
  let kept: { inputs: readonly unknown[]; life: AbortController; value: T } | undefined;
  return (inputs: readonly unknown[], make: (signal: AbortSignal) => T): T => {
    if (kept?.inputs.length === inputs.length && kept.inputs.every((input, at) => input === inputs[at]))
      return kept.value;
    kept?.life.abort();
    const life = childOf(parent);
    kept = { inputs, life, value: make(life.signal) };
    return kept.value;
  };
}
