import { Box3, Vector3 } from 'three';
import { lerp } from '../../../common/math.ts';
import { memo, memoAll } from '../../../common/memo.ts';
import { boxOf, sphereOf } from '../../../model/bounds.ts';
import type { Parts } from '../../../model/parts.ts';
import type { Primitive } from '../../../model/primitive.ts';
import type { Hooks, ModelScene, Step } from '../feature.ts';

/** At amount 1 along an axis, the outermost parts move this many of the model's radii, however flat it is. */
const AXIAL_RADII = 1.2;

/** Where an explosion takes each primitive: x, y and z for each, to be multiplied by the amount. */
interface Spread {
  offsets: Float64Array;
  amount: number;
}

const AT_REST: Spread = { offsets: new Float64Array(), amount: 0 };

/** Each part moves away from the centre in proportion to where it is. The model must be at rest. */
function offsetsOf(parts: Parts, counted: readonly Primitive[], axis: number | undefined): Float64Array {
  const { center, radius } = sphereOf(counted);
  const counts = new Set(counted);
  const offsets = new Float64Array(3 * parts.primitives.length);
  const [box, span, arm] = [new Box3(), new Box3(), new Vector3()];
  for (const group of parts.byPart.values()) {
    if (boxOf(group, box).isEmpty()) arm.setScalar(0);
    else box.getCenter(arm).sub(center);
    if (group.some((primitive) => counts.has(primitive))) span.expandByPoint(arm);
    for (const { index } of group) arm.toArray(offsets, 3 * index);
  }
  if (axis === undefined) return offsets;
  const half = span.getSize(arm).getComponent(axis) / 2;
  // Parts that all lie in one plane have no order along its normal, only rounding errors.
  const gain = half > radius * 1e-3 ? (AXIAL_RADII * radius) / half : 0;
  return offsets.map((offset, at) => (at % 3 === axis ? offset * gain : 0));
}

/** `data-explode`. */
export default function explode({ parts, poses, shared }: ModelScene): Hooks {
  const offsetsBy = memoAll(
    (counted: readonly Primitive[], axis: number | undefined, pieces: string | undefined) =>
      (pieces && shared.offsetsOfPieces?.(counted, axis, pieces)) || offsetsOf(parts, counted, axis),
  );
  const offsetsAt = (step: Step) =>
    offsetsBy(poses.countedIn(step), step.values.explode?.axis, step.values.pieces);
  const spreadAt = memo((step: Step): Spread => {
    const amount = step.values.explode?.amount;
    return amount ? { offsets: offsetsAt(step), amount } : AT_REST;
  });
  const last = { from: AT_REST.offsets, to: AT_REST.offsets, before: 0, after: 0 };

  return {
    reads: ['pieces'],

    plan(steps) {
      for (const step of steps) if (step.values.explode) offsetsAt(step);
    },

    pose(blend) {
      const { t } = blend;
      const from = spreadAt(blend.from);
      const to = spreadAt(blend.to);
      const isOne = from.offsets === to.offsets;
      const before = isOne
        ? from.amount === to.amount
          ? to.amount
          : lerp(from.amount, to.amount, t)
        : from.amount * (1 - t);
      const after = isOne ? 0 : to.amount * t;
      const isSame = (from.offsets === last.from || before === 0) && (to.offsets === last.to || after === 0);
      if (isSame && before === last.before && after === last.after) return;
      last.from = from.offsets;
      last.to = to.offsets;
      last.before = before;
      last.after = after;
      const a = before === 0 ? to.offsets : from.offsets;
      const b = after === 0 ? a : to.offsets;
      for (let at = 0; at < parts.primitives.length; at++) {
        const { offset } = parts.primitives[at] as Primitive;
        if (before === 0 && after === 0) offset.setScalar(0);
        else {
          offset.x = before * (a[3 * at] as number) + after * (b[3 * at] as number);
          offset.y = before * (a[3 * at + 1] as number) + after * (b[3 * at + 1] as number);
          offset.z = before * (a[3 * at + 2] as number) + after * (b[3 * at + 2] as number);
        }
      }
      parts.place(parts.primitives, true);
    },
  };
}
