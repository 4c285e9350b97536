import { Matrix4, Vector3 } from 'three';
import { getOrMake, memo } from '../../common/memo.ts';
import type { StepValues } from '../../markup/grammar.ts';
import type { Match, Part } from '../../markup/names.ts';
import type { Length, Turn } from '../../markup/part-values.ts';
import { boxOf } from '../../model/bounds.ts';
import { matchFinder, outermost } from '../../model/match.ts';
import type { Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';

/** Something that a step moves or turns as one. Its size and centre are those at rest. */
interface Mover {
  match: Match;
  primitives: Primitive[];
  above?: Mover;
  size: Vector3;
  centre: Vector3;
  /** Its move, and then that of the movers above it. */
  matrix: Matrix4;
}

interface Motion {
  shift: Vector3;
  turns: Turn[];
}

const STILL: Motion = { shift: new Vector3(), turns: [] };
const ROTATIONS = ['makeRotationX', 'makeRotationY', 'makeRotationZ'] as const;
const [ofParent, undoParent, ofNode, turning] = [new Matrix4(), new Matrix4(), new Matrix4(), new Matrix4()];
const [pivot, centre, shift, turned] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];

const keyOf = ({ part, by, material }: Match) => `${part.index} ${by} ${material}`;
const depthOf = (part: Part | undefined): number => (part ? 1 + depthOf(part.parent) : 0);

/** Every mover that some step names, each after those above it. */
function findMovers(parts: Parts, steps: StepValues[]): Map<string, Mover> {
  const names = new Set(
    steps.flatMap(({ move = [], turn = [] }) => [...move, ...turn].map((entry) => entry.parts)),
  );
  const matches = [...names].flatMap((name) => outermost(parts.select(name).matches));
  const rank = ({ part, by }: Match) => depthOf(part) + (by === 'node' ? 0 : 0.5);
  const movers = new Map<string, Mover>();
  const nodeAt = (part: Part | undefined): Mover | undefined =>
    part && (movers.get(keyOf({ part, by: 'node' })) ?? nodeAt(part.parent));
  for (const match of matches.sort((a, b) => rank(a) - rank(b))) {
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
  const closest = matchFinder([...movers.values()].map(({ match }) => match));
  for (const primitive of parts.primitives) {
    const match = closest(primitive);
    const own = match && movers.get(keyOf(match));
    primitive.move = own?.matrix;
    for (let mover = own; mover; mover = mover.above) mover.primitives.push(primitive);
  }
  for (const { match, primitives, size, centre, matrix } of movers.values()) {
    const box = boxOf(primitives);
    box.getSize(size);
    if (box.isEmpty()) parts.posed.objects.get(match.part)?.getWorldPosition(centre);
    else box.getCenter(centre);
    if (match.by === 'node') parts.moves.set(match.part, matrix);
  }
  return movers;
}

/** `data-move` and `data-turn`. Make it while the model is at rest. `metres` is the size of the model's unit. */
export function createMoves(parts: Parts, steps: StepValues[], metres: number | undefined) {
  const movers = findMovers(parts, steps);
  const moved = parts.primitives.filter(({ move }) => move);
  const last = { from: {} as StepValues, to: {} as StepValues, t: 0 };
  const toUnits = ({ value, unit }: Length, size: number) =>
    unit === 'model' ? value : unit === 'share' ? value * size : metres ? value / metres : 0;

  const motionsOf = memo(({ move = [], turn = [] }: StepValues) => {
    const motions = new Map<Mover, Motion>();
    const forEachIn = (name: string, add: (motion: Motion, mover: Mover) => void) => {
      for (const match of outermost(parts.select(name).matches)) {
        const mover = movers.get(keyOf(match)) as Mover;
        add(
          getOrMake(motions, mover, () => ({ shift: new Vector3(), turns: [] })),
          mover,
        );
      }
    };
    for (const { parts: name, value } of move)
      forEachIn(name, (motion, { size }) =>
        motion.shift.add(
          shift.fromArray(value.map((length, axis) => toUnits(length, size.getComponent(axis)))),
        ),
      );
    for (const { parts: name, value } of turn) forEachIn(name, ({ turns }) => turns.push(value));
    return motions;
  });

  /** What clips have done to a node, in the model's space. */
  function clipMotionOf(part: Part | undefined, out: Matrix4): Matrix4 {
    const posed = part && parts.posed.objects.get(part);
    const original = part && parts.model.original.objects.get(part);
    return posed && original && posed !== original
      ? out.copy(original.matrixWorld).invert().premultiply(posed.matrixWorld)
      : out.identity();
  }

  function addTurn(matrix: Matrix4, { axis, through }: Turn, angle: number) {
    if (through) pivot.fromArray(through);
    else pivot.copy(centre).applyMatrix4(matrix);
    turning[ROTATIONS[axis]](angle);
    matrix.premultiply(turning.setPosition(pivot.sub(turned.copy(pivot).applyMatrix4(turning))));
  }

  /** Axes and points are those of the model at rest, and go with whatever carries the part. */
  function pose(mover: Mover, before: Motion, after: Motion, t: number) {
    const { matrix, match, above } = mover;
    matrix.identity();
    if (before !== STILL || after !== STILL) {
      undoParent.copy(clipMotionOf(match.part.parent, ofParent)).invert();
      centre.copy(mover.centre).applyMatrix4(clipMotionOf(match.part, ofNode)).applyMatrix4(undoParent);
      // Two turns about one line add up, so a screw goes from 360deg to 720deg by one whole turn.
      for (let at = 0; at < Math.max(before.turns.length, after.turns.length); at++) {
        const [first, second] = [before.turns[at], after.turns[at]];
        if (first) addTurn(matrix, first, first.angle * (1 - t));
        if (second) addTurn(matrix, second, second.angle * t);
      }
      shift.lerpVectors(before.shift, after.shift, t);
      matrix.premultiply(turning.makeTranslation(shift)).premultiply(ofParent).multiply(undoParent);
    }
    if (above) matrix.premultiply(above.matrix);
  }

  /** Puts the parts `t` of the way between two steps. `wasPosed` says that clips have moved some since the last call. */
  return (from: StepValues, to: StepValues, t: number, wasPosed: boolean) => {
    const isSteady = from.move === to.move && from.turn === to.turn;
    if (!wasPosed && from === last.from && to === last.to && (t === last.t || isSteady)) return;
    last.from = from;
    last.to = to;
    last.t = t;
    const [before, after] = [motionsOf(from), motionsOf(to)];
    for (const mover of movers.values())
      pose(mover, before.get(mover) ?? STILL, after.get(mover) ?? STILL, t);
    parts.place(moved);
  };
}

export type Moves = ReturnType<typeof createMoves>;
