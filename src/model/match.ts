import { groupBy } from '../common/memo.ts';
import type { Match, Part } from '../markup/names.ts';

type Named = { part: Part; object: { material: { name?: string } } };

/** The closest of some matches that takes in a surface: by its material or mesh, by its node, or by one above. */
export function matchFinder(matches: readonly Match[]): (surface: Named) => Match | undefined {
  const byPart = groupBy(matches, ({ part }) => part);
  return ({ part, object }) => {
    const own = byPart
      .get(part)
      ?.find(({ by, material }) => by === 'mesh' || material === object.material.name);
    if (own) return own;
    for (let at: Part | undefined = part; at; at = at.parent) {
      const match = byPart.get(at)?.find(({ by }) => by === 'node');
      if (match) return match;
    }
    return undefined;
  };
}

/** Those of some matches that no other takes in. */
export function outermost(matches: readonly Match[]): Match[] {
  const nodes = new Set(matches.filter(({ by }) => by === 'node').map(({ part }) => part));
  const isTakenIn = (part: Part | undefined): boolean =>
    part !== undefined && (nodes.has(part) || isTakenIn(part.parent));
  return matches.filter(({ part, by }) => !isTakenIn(by === 'node' ? part.parent : part));
}
