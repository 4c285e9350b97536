import { Matrix4, Vector3 } from 'three';
import { createKeyed } from '../../../common/keyed.ts';
import { getOrMake, memo } from '../../../common/memo.ts';
import { type Length, namesOfEach, type Turn } from '../../../markup/part-values.ts';
import { clipMotionOf } from '../../../model/carry.ts';
import { createMovers, type Mover, type Movers } from '../../../model/movers.ts';
import type { Parts } from '../../../model/parts.ts';
import type { Blend, Hooks, ModelScene, Step } from '../feature.ts';

interface Motion {
  shift: Vector3;
  turns: Turn[];
}

const STILL: Motion = { shift: new Vector3(), turns: [] };
const ROTATIONS = ['makeRotationX', 'makeRotationY', 'makeRotationZ'] as const;
const [ofParent, undoParent, ofNode, turning] = [new Matrix4(), new Matrix4(), new Matrix4(), new Matrix4()];
const [pivot, centre, shift, turned] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];

/** The function that poses some movers. `metres` is the size of the model's unit. */
function createMotions(parts: Parts, movers: Movers, metres: number | undefined) {
  for (const primitive of parts.primitives) primitive.move = movers.byPrimitive[primitive.index];
  parts.moves = movers.byNode;
  const last = {
    from: undefined as Step | undefined,
    to: undefined as Step | undefined,
    t: 0,
    clipVersion: 0,
  };
  const toUnits = ({ value, unit }: Length, size: number) =>
    unit === 'model' ? value : unit === 'share' ? value * size : metres ? value / metres : 0;

  const motionsOf = memo(({ values: { move = [], turn = [] } }: Step) => {
    const motions = new Map<Mover, Motion>();
    const forEachIn = (name: string, add: (motion: Motion, mover: Mover) => void) => {
      for (const mover of movers.named(name))
        add(
          getOrMake(motions, mover, () => ({ shift: new Vector3(), turns: [] })),
          mover,
        );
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
      undoParent.copy(clipMotionOf(parts, match.part.parent, ofParent)).invert();
      centre
        .copy(mover.centre)
        .applyMatrix4(clipMotionOf(parts, match.part, ofNode))
        .applyMatrix4(undoParent);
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

  return ({ from, to, t }: Blend) => {
    const isSteady = from.values.move === to.values.move && from.values.turn === to.values.turn;
    const isSame = from === last.from && to === last.to && (t === last.t || isSteady);
    if (isSame && parts.clipVersion === last.clipVersion) return;
    last.from = from;
    last.to = to;
    last.t = t;
    last.clipVersion = parts.clipVersion;
    const [before, after] = [motionsOf(from), motionsOf(to)];
    for (const mover of movers.all) pose(mover, before.get(mover) ?? STILL, after.get(mover) ?? STILL, t);
    parts.place(movers.primitives);
  };
}

/** `data-move` and `data-turn`. */
export default function moves({ parts, metres, signal }: ModelScene): Hooks {
  const keep = createKeyed<(blend: Blend) => void>(signal);
  let pose: ((blend: Blend) => void) | undefined;
  return {
    plan(steps) {
      const names = new Set(
        steps.flatMap(({ values: { move = [], turn = [] } }) => namesOfEach([...move, ...turn])),
      );
      pose = keep([...names], () => createMotions(parts, createMovers(parts, names), metres));
    },
    pose: (blend) => pose?.(blend),
  };
}
