type Shared<T> = (key: string, signal: AbortSignal, create: (signal: AbortSignal) => T) => T;

/**
 * Makes one thing for each key, however many use it. A user leaves by aborting its signal; the signal given
 * to `create` aborts when the last has left. A thing whose `result` fails is forgotten, so that it can be tried again.
 */
export function createShared<T extends object>(): Shared<T> {
  const entries = new Map<string, { thing: T; users: number; end(): void }>();

  function open(key: string, create: (signal: AbortSignal) => T) {
    const life = new AbortController();
    const entry = {
      thing: create(life.signal),
      users: 0,
      end() {
        if (entries.get(key) === entry) entries.delete(key);
        life.abort();
      },
    };
    entries.set(key, entry);
    (entry.thing as { result?: Promise<unknown> }).result?.catch(entry.end);
    return entry;
  }

  return (key, signal, create) => {
    signal.throwIfAborted();
    const entry = entries.get(key) ?? open(key, create);
    entry.users++;
    signal.addEventListener('abort', () => --entry.users === 0 && entry.end());
    return entry.thing;
  };
}
