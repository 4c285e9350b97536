import { orderTriangles } from './vertices.ts';

const TRIANGLES_A_LEAF = 4;

/** A balanced tree of boxes around triangles, which are sorted so that neighbours share a leaf. */
export function createTriangleTree(indices: Uint32Array, points: Float64Array) {
  const order = orderTriangles(indices, points);
  const leaves = 2 ** Math.ceil(Math.log2(Math.max(1, order.length / TRIANGLES_A_LEAF)));
  // Node n has the children 2n and 2n + 1. Its box is the low corner, then the high one.
  const boxes = new Float64Array(12 * leaves);
  for (let at = 0; at < boxes.length; at++) boxes[at] = at % 6 < 3 ? Infinity : -Infinity;
  function grow(node: number, from: Float64Array, low: number, high: number) {
    for (let axis = 0, at = 6 * node; axis < 3; axis++, at++) {
      boxes[at] = Math.min(boxes[at] as number, from[low + axis] as number);
      boxes[at + 3] = Math.max(boxes[at + 3] as number, from[high + axis] as number);
    }
  }
  order.forEach((triangle, place) => {
    for (let corner = 0; corner < 3; corner++) {
      const at = 3 * (indices[3 * triangle + corner] as number);
      grow(leaves + Math.floor(place / TRIANGLES_A_LEAF), points, at, at);
    }
  });
  for (let node = 2 * leaves - 1; node > 1; node--) grow(node >> 1, boxes, 6 * node, 6 * node + 3);
  const stack = new Int32Array(64);

  return {
    /** Asking about triangles in this order keeps the tree in the processor's cache. */
    order,

    /** Calls `visit` with each triangle that may touch a box, until it returns true. */
    search(box: Float64Array, visit: (triangle: number) => boolean): void {
      const [x0, y0, z0] = [box[0] as number, box[1] as number, box[2] as number];
      const [x1, y1, z1] = [box[3] as number, box[4] as number, box[5] as number];
      stack[0] = 1;
      for (let depth = 1; depth > 0; ) {
        const node = stack[--depth] as number;
        const at = 6 * node;
        if ((boxes[at] as number) > x1 || (boxes[at + 3] as number) < x0) continue;
        if ((boxes[at + 1] as number) > y1 || (boxes[at + 4] as number) < y0) continue;
        if ((boxes[at + 2] as number) > z1 || (boxes[at + 5] as number) < z0) continue;
        if (node < leaves) {
          stack[depth++] = 2 * node;
          stack[depth++] = 2 * node + 1;
          continue;
        }
        const first = (node - leaves) * TRIANGLES_A_LEAF;
        for (let place = first; place < Math.min(order.length, first + TRIANGLES_A_LEAF); place++)
          if (visit(order[place] as number)) return;
      }
    },
  };
}
