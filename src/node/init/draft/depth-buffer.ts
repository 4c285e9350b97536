// A small picture of which surface is nearest at each pixel, drawn without a GPU, in parallel projection.
import { Euler, MathUtils, Matrix4, type Sphere, Vector3 } from 'three';
import type { Surface } from './surfaces.ts';

/** A camera's side of the model, in degrees, as `data-orbit` has it. */
export interface Side {
  azimuth: number;
  polar: number;
}

export interface DepthBuffer {
  side: Side;
  size: number;
  /** The index of the nearest surface, or -1. */
  nearest: Int32Array;
  /** Towards the camera, in pixels. */
  depths: Float32Array;
  /** The place in the model that a pixel shows. */
  pointAt(pixel: number): Vector3;
}

function drawTriangles(
  { size, nearest, depths }: DepthBuffer,
  seen: Float32Array,
  corners: ArrayLike<number>,
  id: number,
) {
  for (let at = 0; at + 2 < corners.length; at += 3) {
    const a = 3 * (corners[at] as number);
    const b = 3 * (corners[at + 1] as number);
    const c = 3 * (corners[at + 2] as number);
    const ax = seen[a] as number;
    const ay = seen[a + 1] as number;
    const bx = (seen[b] as number) - ax;
    const by = (seen[b + 1] as number) - ay;
    const cx = (seen[c] as number) - ax;
    const cy = (seen[c + 1] as number) - ay;
    const area = bx * cy - by * cx;
    const left = Math.max(0, Math.ceil(ax + Math.min(0, bx, cx)));
    const right = Math.min(size - 1, ax + Math.max(0, bx, cx));
    if (left > right || !area) continue;
    const top = Math.min(size - 1, ay + Math.max(0, by, cy));
    for (let y = Math.max(0, Math.ceil(ay + Math.min(0, by, cy))); y <= top; y++)
      for (let x = left; x <= right; x++) {
        const u = ((x - ax) * cy - (y - ay) * cx) / area;
        const v = ((y - ay) * bx - (x - ax) * by) / area;
        if (u < 0 || v < 0 || u + v > 1) continue;
        const depth =
          (1 - u - v) * (seen[a + 2] as number) + u * (seen[b + 2] as number) + v * (seen[c + 2] as number);
        if (depth <= (depths[y * size + x] as number)) continue;
        depths[y * size + x] = depth;
        nearest[y * size + x] = id;
      }
  }
}

/** Each covers four pixels, so that a cloud hides its own far side. */
function drawPoints({ size, nearest, depths }: DepthBuffer, seen: Float32Array, id: number) {
  for (let at = 0; at < seen.length; at += 3)
    for (let corner = 0; corner < 4; corner++) {
      const x = Math.floor(seen[at] as number) + (corner & 1);
      const pixel = (Math.floor(seen[at + 1] as number) + (corner >> 1)) * size + x;
      if (!(x >= 0 && x < size && (seen[at + 2] as number) > (depths[pixel] as number))) continue;
      depths[pixel] = seen[at + 2] as number;
      nearest[pixel] = id;
    }
}

/** Draws what lies in a sphere, from one side, `size` pixels across. */
export function drawDepths(
  surfaces: Surface[],
  { center, radius }: Sphere,
  side: Side,
  size: number,
): DepthBuffer {
  const [pitch, yaw] = [side.polar - 90, side.azimuth].map(MathUtils.degToRad);
  const toModel = new Matrix4()
    .makeRotationFromEuler(new Euler(pitch, yaw, 0, 'YXZ'))
    .scale(new Vector3().setScalar((2 * radius || 1) / size))
    .setPosition(center)
    .multiply(new Matrix4().makeTranslation(-size / 2, -size / 2, 0));
  const toPixels = toModel.clone().invert();
  const buffer: DepthBuffer = {
    side,
    size,
    nearest: new Int32Array(size * size).fill(-1),
    depths: new Float32Array(size * size).fill(-Infinity),
    pointAt: (pixel) =>
      new Vector3(pixel % size, Math.floor(pixel / size), buffer.depths[pixel]).applyMatrix4(toModel),
  };
  const point = new Vector3();
  const room = new Float32Array(
    surfaces.reduce((most, { positions }) => Math.max(most, positions.length), 0),
  );
  for (const [id, { positions, corners }] of surfaces.entries()) {
    const seen = room.subarray(0, positions.length);
    for (let at = 0; at < seen.length; at += 3)
      point.fromArray(positions, at).applyMatrix4(toPixels).toArray(seen, at);
    if (corners) drawTriangles(buffer, seen, corners, id);
    else drawPoints(buffer, seen, id);
  }
  return buffer;
}
