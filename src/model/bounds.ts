// Measures primitives where they are now. Their boxes are kept, so few of them have their points read again.
import { Box3, Sphere, Vector3 } from 'three';
import type { Primitive } from './primitive.ts';

const [box, all] = [new Box3(), new Box3()];
const shift = new Vector3();

/** The farthest that some points lie along (x, y, z). */
function farthestAlong(points: Float32Array, x: number, y: number, z: number): number {
  let most = -Infinity;
  for (let at = 0; at < points.length; at += 3) {
    const along =
      x * (points[at] as number) + y * (points[at + 1] as number) + z * (points[at + 2] as number);
    if (along > most) most = along;
  }
  return most;
}

export function boxOfOne(primitive: Primitive, out: Box3): Box3 {
  const { extent, matrix } = primitive;
  if (extent.isEmpty()) {
    const points = primitive.points();
    for (let axis = 0; axis < 3; axis++) {
      const x = matrix.elements[axis] as number;
      const y = matrix.elements[axis + 4] as number;
      const z = matrix.elements[axis + 8] as number;
      extent.min.setComponent(axis, -farthestAlong(points, -x, -y, -z));
      extent.max.setComponent(axis, farthestAlong(points, x, y, z));
    }
  }
  return out.copy(extent).translate(shift.setFromMatrixPosition(matrix));
}

export function expandBox(out: Box3, primitives: readonly Primitive[]): Box3 {
  for (let at = 0; at < primitives.length; at++) out.union(boxOfOne(primitives[at] as Primitive, box));
  return out;
}

export const boxOf = (primitives: readonly Primitive[], out = new Box3()) =>
  expandBox(out.makeEmpty(), primitives);

/** Grows a sphere about its centre until it holds the primitives. */
export function expandSphere(out: Sphere, primitives: readonly Primitive[]): Sphere {
  const { x, y, z } = out.center;
  let most = Math.max(out.radius, 0) ** 2;
  for (let index = 0; index < primitives.length; index++) {
    const primitive = primitives[index] as Primitive;
    const { min, max } = boxOfOne(primitive, box);
    const corner =
      Math.max(x - min.x, max.x - x) ** 2 +
      Math.max(y - min.y, max.y - y) ** 2 +
      Math.max(z - min.z, max.z - z) ** 2;
    if (corner <= most) continue;
    const points = primitive.points();
    const e = primitive.matrix.elements;
    for (let at = 0; at < points.length; at += 3) {
      const a = points[at] as number;
      const b = points[at + 1] as number;
      const c = points[at + 2] as number;
      const squared =
        (e[0] * a + e[4] * b + e[8] * c + e[12] - x) ** 2 +
        (e[1] * a + e[5] * b + e[9] * c + e[13] - y) ** 2 +
        (e[2] * a + e[6] * b + e[10] * c + e[14] - z) ** 2;
      if (squared > most) most = squared;
    }
  }
  out.radius = Math.sqrt(most);
  return out;
}

/** The sphere about the middle of the primitives' box that holds them all. */
export function sphereOf(primitives: readonly Primitive[], out = new Sphere()): Sphere {
  boxOf(primitives, all).getCenter(out.center);
  out.radius = 0;
  return expandSphere(out, primitives);
}

/** The box and the sphere of primitives through several poses. `visitPoses` hands them over in each, and runs twice. */
export function sweep(visitPoses: (add: (primitives: readonly Primitive[]) => void) => void) {
  const [box, sphere] = [new Box3(), new Sphere(new Vector3(), 0)];
  visitPoses((primitives) => expandBox(box, primitives));
  box.getCenter(sphere.center);
  visitPoses((primitives) => expandSphere(sphere, primitives));
  return { box, sphere };
}

/** The greatest dot product of a direction with any point of the primitives. */
export function reachAlong(primitives: readonly Primitive[], { x, y, z }: Vector3): number {
  let most = -Infinity;
  for (let at = 0; at < primitives.length; at++) {
    const primitive = primitives[at] as Primitive;
    const { min, max } = boxOfOne(primitive, box);
    if (x * (x > 0 ? max : min).x + y * (y > 0 ? max : min).y + z * (z > 0 ? max : min).z <= most) continue;
    const e = primitive.matrix.elements;
    const own = farthestAlong(
      primitive.points(),
      x * e[0] + y * e[1] + z * e[2],
      x * e[4] + y * e[5] + z * e[6],
      x * e[8] + y * e[9] + z * e[10],
    );
    most = Math.max(most, own + x * e[12] + y * e[13] + z * e[14]);
  }
  return most;
}
