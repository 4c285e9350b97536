// How a node of the file has been moved: by clips, by moves, and by the layers of transforms.
import { Matrix4 } from 'three';
import type { Part } from '../markup/names.ts';
import type { Parts, TransformLayer } from './parts.ts';
import type { Primitive } from './primitive.ts';

const product = new Matrix4();

/** The matrix of a node, or else of the nearest one above it that has one. */
export const inheritedBy = (part: Part | undefined, byNode: Map<Part, Matrix4>): Matrix4 | undefined =>
  part && (byNode.get(part) ?? inheritedBy(part.parent, byNode));

/** What clips have done to a node, in the model's space. */
export function clipMotionOf(parts: Parts, part: Part | undefined, out: Matrix4): Matrix4 {
  const posed = part && parts.posed.objects.get(part);
  const original = part && parts.model.original.objects.get(part);
  return posed && original && posed !== original
    ? out.copy(original.matrixWorld).invert().premultiply(posed.matrixWorld)
    : out.identity();
}

/** What the layers of transforms, or those below `until`, do to a primitive or else to a node. The matrix is reused. */
export function transformOf(
  parts: Parts,
  part: Part | undefined,
  primitive?: Primitive,
  until?: TransformLayer,
): Matrix4 {
  product.identity();
  for (const layer of parts.transforms) {
    if (layer === until) break;
    const matrix = primitive ? layer.byPrimitive[primitive.index] : inheritedBy(part, layer.byNode);
    if (matrix && layer.isEnabled) product.premultiply(matrix);
  }
  return product;
}
