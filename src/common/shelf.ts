/** How long something is kept after its last user has left: time to look at another route and come back. */
export const KEEP_MS = 30_000;

/** Keeps things that are costly to make for a while, in case they are wanted again. */
export function createShelf<T>(release: (thing: T) => void) {
  /** The oldest first. */
  const entries = new Map<string, { thing: T; timer: ReturnType<typeof setTimeout> }>();

  function take(key: string): T | undefined {
    const entry = entries.get(key);
    entries.delete(key);
    clearTimeout(entry?.timer);
    return entry?.thing;
  }

  function drop(key: string) {
    const thing = take(key);
    if (thing) release(thing);
  }

  return {
    /** The caller then owns it. */
    take,

    put(key: string, thing: T) {
      drop(key);
      entries.set(key, { thing, timer: setTimeout(drop, KEEP_MS, key) });
    },

    /** Releases all but the newest `count`. */
    trim(count: number) {
      for (const key of entries.keys()) if (entries.size > count) drop(key);
    },
  };
}
