import { Matrix4, Vector3 } from 'three';
import { getOrMake } from '../common/memo.ts';
import type { Match, Part } from '../markup/names.ts';
import { boxOf } from './bounds.ts';
import { matchFinder, outermost } from './match.ts';
import type { Parts } from './parts.ts';
import type { Primitive } from './primitive.ts';

/** One match of a name, which moves as a whole with all below it. Its size and centre are those at rest. */
export interface Mover {
  match: Match;
  primitives: Primitive[];
  above?: Mover;
  size: Vector3;
  centre: Vector3;
  /** Its own motion, and then that of the movers above it. */
  matrix: Matrix4;
}

export type Movers = ReturnType<typeof createMovers>;

const keyOf = ({ part, by, material }: Match) => `${part.index} ${by} ${material}`;
const depthOf = (part: Part | undefined): number => (part ? 1 + depthOf(part.parent) : 0);
const rankOf = ({ part, by }: Match) => depthOf(part) + (by === 'node' ? 0 : 0.5);

/** The movers that some names stand for. Call it while the model is at rest. */
export function createMovers(parts: Parts, names: Iterable<string>) {
  const matchesOf = new Map([...names].map((name) => [name, outermost(parts.select(name).matches)]));
  const movers = new Map<string, Mover>();
  const nodeAt = (part: Part | undefined): Mover | undefined =>
    part && (movers.get(keyOf({ part, by: 'node' })) ?? nodeAt(part.parent));
  for (const match of [...matchesOf.values()].flat().sort((a, b) => rankOf(a) - rankOf(b))) {
    const above = nodeAt(match.by === 'node' ? match.part.parent : match.part);
    getOrMake(movers, keyOf(match), () => ({
      match,
      above,
      primitives: [],
      size: new Vector3(),
      centre: new Vector3(),
      matrix: new Matrix4(),
    }));
  }
  const all = [...movers.values()];
  const closest = matchFinder(all.map(({ match }) => match));
  const byPrimitive = parts.primitives.map((primitive) => {
    const match = closest(primitive);
    const own = match && movers.get(keyOf(match));
    for (let mover = own; mover; mover = mover.above) mover.primitives.push(primitive);
    return own?.matrix;
  });
  const byNode = new Map<Part, Matrix4>();
  for (const { match, primitives, size, centre, matrix } of all) {
    const box = boxOf(primitives);
    box.getSize(size);
    if (box.isEmpty()) parts.posed.objects.get(match.part)?.getWorldPosition(centre);
    else box.getCenter(centre);
    if (match.by === 'node') byNode.set(match.part, matrix);
  }
  return {
    /** Each after those above it. */
    all,
    byPrimitive,
    byNode,
    primitives: parts.primitives.filter(({ index }) => byPrimitive[index]),
    named: (name: string) => matchesOf.get(name)?.map((match) => movers.get(keyOf(match)) as Mover) ?? [],
  };
}
