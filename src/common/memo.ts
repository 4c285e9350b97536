/** Keeps a function's result for as long as its argument lives. */
export function memo<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as V;
  };
}

/** What a map holds for a key, which `make` gives the first time. */
export function getOrMake<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

/** Keeps a function's result for each list of arguments. */
export function memoAll<A extends unknown[], V>(make: (...given: A) => V): (...given: A) => V {
  const known = new Map<unknown, unknown>();
  return (...given) => {
    let level = known;
    for (const argument of given) level = getOrMake(level, argument, () => new Map()) as typeof known;
    return getOrMake(level, known, () => make(...given)) as V;
  };
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
