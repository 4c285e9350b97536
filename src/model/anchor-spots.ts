import { Matrix4, Vector3 } from 'three';
import type { Part } from '../markup/names.ts';
import type { Point } from '../markup/points.ts';
import { clipMotionOf, inheritedBy, transformOf } from './carry.ts';
import { matchFinder } from './match.ts';
import type { Parts } from './parts.ts';
import type { Primitive } from './primitive.ts';

/** A place in a model that has no geometry of its own: a point, an empty node or a bone. */
export interface Spot {
  radius: number;
  /** The primitive that it is fixed to. */
  carrier?: Primitive;
  /** Where it is as the model is posed now. The vector is its own, and reused. */
  locate(): Vector3;
}

const matrix = new Matrix4();

/** An empty node or a bone. It goes with the part that it is fixed to. */
export function spotOfNode(parts: Parts, part: Part): Spot {
  const carrier = part.parent && parts.byPart.get(part.parent)?.[0];
  const at = new Vector3();
  return {
    radius: 0,
    locate() {
      const move = inheritedBy(part, parts.moves) ?? carrier?.move;
      at.setFromMatrixPosition(parts.posed.objects.get(part)?.matrixWorld ?? matrix.identity());
      if (move) at.applyMatrix4(move);
      if (carrier) at.add(carrier.offset);
      return at.applyMatrix4(transformOf(parts, part));
    },
  };
}

/** A point is given in the model at rest. One that rides on a part goes wherever that does. */
export function spotOfPoint(parts: Parts, { at: rest, radius = 0, on }: Point): Spot {
  const carrier = on && parts.primitives.find(matchFinder([on]));
  const own = carrier?.part === on?.part ? carrier : undefined;
  const at = new Vector3();
  return {
    radius,
    carrier,
    locate() {
      at.fromArray(rest).applyMatrix4(clipMotionOf(parts, on?.part, matrix));
      const move = own ? own.move : inheritedBy(on?.part, parts.moves);
      if (move) at.applyMatrix4(move);
      if (carrier) at.add(carrier.offset);
      return at.applyMatrix4(transformOf(parts, on?.part, own));
    },
  };
}
