import { Matrix4, Vector3 } from 'three';
import type { Part } from '../markup/names.ts';
import type { Point } from '../markup/points.ts';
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

const inverse = new Matrix4();

function moveOf(parts: Parts, part: Part | undefined): Matrix4 | undefined {
  return part && (parts.moves.get(part) ?? moveOf(parts, part.parent));
}

/** An empty node or a bone. It goes with the part that it is fixed to. */
export function spotOfNode(parts: Parts, part: Part): Spot {
  const carrier = part.parent && parts.byPart.get(part.parent)?.[0];
  const at = new Vector3();
  return {
    radius: 0,
    locate() {
      const move = moveOf(parts, part) ?? carrier?.move;
      at.setFromMatrixPosition(parts.posed.objects.get(part)?.matrixWorld ?? inverse.identity());
      if (move) at.applyMatrix4(move);
      return carrier ? at.add(carrier.offset) : at;
    },
  };
}

/** A point is given in the model at rest. One that rides on a part goes wherever that does. */
export function spotOfPoint(parts: Parts, { at: rest, radius = 0, on }: Point): Spot {
  const carrier = on && parts.primitives.find(matchFinder([on]));
  const [posed, original] = [parts.posed, parts.model.original].map(
    ({ objects }) => on && objects.get(on.part),
  );
  const at = new Vector3();
  return {
    radius,
    carrier,
    locate() {
      at.fromArray(rest);
      if (posed && original && posed !== original)
        at.applyMatrix4(inverse.copy(original.matrixWorld).invert()).applyMatrix4(posed.matrixWorld);
      const move = carrier?.part === on?.part ? carrier?.move : moveOf(parts, on?.part);
      if (move) at.applyMatrix4(move);
      return carrier ? at.add(carrier.offset) : at;
    },
  };
}
