/** Edits needed to turn one word into the other, where swapping two neighbours counts as one. */
export function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const next = [row];
    for (let column = 1; column <= b.length; column++) {
      const swapped = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      next[column] = Math.min(
        (last[column] ?? 0) + 1,
        (next[column - 1] ?? 0) + 1,
        (last[column - 1] ?? 0) + (a[row - 1] === b[column - 1] ? 0 : 1),
        swapped ? (beforeLast[column - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [beforeLast, last] = [last, next];
  }
  return last[b.length] ?? 0;
}

const COMPARED_CHARACTERS = 80;
const simplified = (text: string) => text.slice(0, COMPARED_CHARACTERS).toLowerCase();

/** The names most like `word`, best first. A name that contains the word ranks next to an equal one. */
export function nearest(word: string, names: Iterable<string>, count = 3): string[] {
  const wanted = simplified(word.replaceAll('*', ''));
  const cost = (name: string) => {
    const edits = editDistance(wanted, name);
    return wanted.length > 2 && name.includes(wanted) ? Math.min(edits, 1.5) : edits;
  };
  return [...new Set(names)]
    .filter(Boolean)
    .map((name) => ({ name, cost: cost(simplified(name)) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, count)
    .map(({ name }) => name);
}

/** A sentence that offers the nearest names, or nothing when there are none. */
export function suggest(word: string, names: Iterable<string>, count = 3): string {
  const found = nearest(word, names, count).map((name) => `"${name}"`);
  return found.length > 0 ? ` Did you mean ${found.join(' or ')}?` : '';
}
