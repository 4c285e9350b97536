// `data-pieces`: an explosion as a manual draws it. Each piece slides straight out until it is clear of all in its way.
import { type Box3, Vector3 } from 'three';
import { groupBy } from '../../../common/memo.ts';
import { boxOf, reachAlong, sphereOf } from '../../../model/bounds.ts';
import { matchFinder, outermost } from '../../../model/match.ts';
import type { Parts } from '../../../model/parts.ts';
import type { Primitive } from '../../../model/primitive.ts';
import type { Hooks, ModelScene } from '../feature.ts';

/** Only this many of the largest things can be in a piece's way, or thousands of bolts would take seconds. */
const MAX_OBSTACLES = 300;
/** In radii of the model: the room left between two pieces, and how near two centres count as one. */
const GAP = 0.4;
const SAME_CENTRE = 0.01;
/** Boxes that overlap by less than this share of the smaller one only touch. */
const TOUCHING = 0.05;
/** A piece narrower than this share of what it leaves is a bolt, and no shaft. */
const NARROW = 0.15;
const AXES = [0, 1, 2];

interface Piece {
  primitives: Primitive[];
  box: Box3;
  size: Vector3;
  centre: Vector3;
}

function pieceOf(primitives: Primitive[]): Piece {
  const box = boxOf(primitives);
  return { primitives, box, size: box.getSize(new Vector3()), centre: box.getCenter(new Vector3()) };
}

const bySize = (a: Piece, b: Piece) => b.size.lengthSq() - a.size.lengthSq();

/** Whether a piece has no corners, as seen along an axis. */
function isRound({ primitives, size, centre }: Piece, axis: number): boolean {
  const diagonal = new Vector3(1, 1, 1).setComponent(axis, 0).normalize();
  return [1, -1].every((sign) => {
    diagonal.multiplyScalar(sign);
    return reachAlong(primitives, diagonal) - diagonal.dot(centre) < 0.58 * size.getComponent((axis + 1) % 3);
  });
}

/** A rod or a disc leaves along its own axis. Anything else leaves by the side of the whole that it is nearest to. */
function axisOf(piece: Piece, whole: Piece): number {
  const { size, centre } = piece;
  const sides = size.toArray();
  const differ = (a: number, b: number) =>
    Math.abs(Math.log((sides[a % 3] as number) / (sides[b % 3] as number)));
  const own = AXES.find((axis) => differ(axis + 1, axis + 2) < 0.05 && differ(axis, axis + 1) > 0.15);
  const outwards = AXES.map(
    (axis) =>
      Math.abs(centre.getComponent(axis) - whole.centre.getComponent(axis)) /
      (whole.size.getComponent(axis) || 1),
  );
  const most = Math.max(...outwards);
  // A box that stands out of the whole's side is no disc, though two of its sides be equal.
  if (own !== undefined && (most < 0.5 || isRound(piece, own))) return own;
  return most < SAME_CENTRE ? 1 : outwards.indexOf(most);
}

function isInLine(a: Box3, b: Box3, along: number): boolean {
  return AXES.every((axis) => {
    const [lowA, highA, lowB, highB] = [a.min, a.max, b.min, b.max].map((end) => end.getComponent(axis)) as [
      number,
      number,
      number,
      number,
    ];
    return (
      axis === along ||
      Math.min(highA, highB) - Math.max(lowA, lowB) >= TOUCHING * Math.min(highA - lowA, highB - lowB)
    );
  });
}

/** Where the pieces that `name` lists go at amount 1: x, y and z for each primitive. Nothing if it names none. */
function offsetsOfPieces(
  parts: Parts,
  counted: readonly Primitive[],
  givenAxis: number | undefined,
  name: string,
) {
  const { matches } = parts.select(name);
  if (matches.length === 0) return undefined;
  const groups = groupBy(counted, matchFinder(outermost(matches)));
  const staying = [...groupBy(groups.get(undefined) ?? [], ({ part }) => part).values()].map(pieceOf);
  groups.delete(undefined);
  const pieces = [...groups.values()].map(pieceOf).sort(bySize);
  // Where everything is a piece, the largest is what the others leave.
  if (staying.length === 0) staying.push(...pieces.splice(0, 1));
  const base = pieceOf(staying.flatMap(({ primitives }) => primitives));
  const { radius } = sphereOf(counted);
  const gap = (GAP * radius) / Math.sqrt(Math.min(pieces.length, 25) + 2);
  const large = new Set([...staying, ...pieces].sort(bySize).slice(0, MAX_OBSTACLES));
  const obstacles = staying.filter((piece) => large.has(piece)).map(({ box }) => box);

  const routes = pieces.map((piece) => {
    const axis = givenAxis ?? axisOf(piece, base);
    const off = piece.centre.getComponent(axis) - base.centre.getComponent(axis);
    const isCentred = Math.abs(off) < SAME_CENTRE * radius;
    const [inner, half] = [isCentred ? 0 : Math.abs(off), piece.size.getComponent(axis) / 2];
    const width = ({ size }: Piece) => size.getComponent((axis + 1) % 3);
    // A screw's head lies outside the cover that it holds, though its middle does not. A shaft is inside all that it carries.
    const isShaft = inner < half && width(piece) > NARROW * width(base);
    return { piece, axis, sign: isCentred ? 1 : Math.sign(off), off: isShaft ? inner : inner + half };
  });
  const offsets = new Float64Array(3 * parts.primitives.length);
  // The innermost go first, so that the pieces keep their order.
  for (const { piece, axis, sign } of routes.sort((a, b) => a.off - b.off)) {
    const tail = sign * (sign > 0 ? piece.box.min : piece.box.max).getComponent(axis);
    let clear = tail;
    for (const box of obstacles)
      if (isInLine(piece.box, box, axis))
        clear = Math.max(clear, sign * (sign > 0 ? box.max : box.min).getComponent(axis));
    const shift = new Vector3().setComponent(axis, sign * (clear - tail + gap));
    for (const { index } of piece.primitives) shift.toArray(offsets, 3 * index);
    if (large.has(piece)) obstacles.push(piece.box.translate(shift));
  }
  return offsets;
}

export default function pieces({ parts, shared }: ModelScene): Hooks {
  shared.offsetsOfPieces = (counted, axis, name) => offsetsOfPieces(parts, counted, axis, name);
  return {};
}
