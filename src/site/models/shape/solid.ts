import { Matrix4, Vector3 } from 'three';
import type { Point } from './point.ts';

export interface Vertex {
  position: Vector3;
  normal: Vector3;
}

/** Triangles in millimetres, three vertices each, anticlockwise from outside. Export welds them. */
export type Solid = Vertex[];

export function vertex([x, y]: Point, z: number, [nx, ny]: Point, nz: number): Vertex {
  return { position: new Vector3(x, y, z), normal: new Vector3(nx, ny, nz).normalize() };
}

/** Two triangles, or one where a side has shrunk to a point. */
export function quad(a: Vertex, b: Vertex, c: Vertex, d: Vertex): Solid {
  const triangle = (p: Vertex, q: Vertex, r: Vertex) =>
    p.position.equals(q.position) || q.position.equals(r.position) || r.position.equals(p.position)
      ? []
      : [p, q, r];
  return [...triangle(a, b, c), ...triangle(a, c, d)];
}

function transformed(solid: Solid, matrix: Matrix4): Solid {
  return solid.map(({ position, normal }) => ({
    position: position.clone().applyMatrix4(matrix),
    normal: normal.clone().transformDirection(matrix),
  }));
}

export const moved = (solid: Solid, [x, y]: Point, z = 0): Solid =>
  transformed(solid, new Matrix4().makeTranslation(x, y, z));

export const spun = (solid: Solid, angle: number): Solid =>
  transformed(solid, new Matrix4().makeRotationZ(angle));

/** Lays a solid that was turned about Z along +Y. */
export const upright = (solid: Solid): Solid => transformed(solid, new Matrix4().makeRotationX(-Math.PI / 2));

/** Lays a solid that was turned about Z along +X. */
export const sideways = (solid: Solid): Solid => transformed(solid, new Matrix4().makeRotationY(Math.PI / 2));

/** Shades flat faces as if they were domed, since a true plane mirrors one dead patch of the room. */
export function domed(solid: Solid, radius: number): Solid {
  return solid.map(({ position, normal }) => ({
    position,
    normal: new Vector3(position.x, position.y, 0)
      .multiplyScalar(Math.abs(normal.z) / radius)
      .add(normal)
      .normalize(),
  }));
}

/** Moves every vertex, and bends its normal to suit. */
export function warped(solid: Solid, warp: (position: Vector3) => Vector3): Solid {
  const STEP_MM = 1e-4;
  return solid.map(({ position, normal }) => {
    const at = warp(position.clone());
    const across = new Vector3(0.36, 0.48, 0.8).cross(normal).normalize();
    const slope = (way: Vector3) => warp(position.clone().addScaledVector(way, STEP_MM)).sub(at);
    const bent = slope(across).cross(slope(normal.clone().cross(across)));
    return { position: at, normal: bent.normalize() };
  });
}
