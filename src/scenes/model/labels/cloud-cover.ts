import { type Camera, Line3, Vector3 } from 'three';
import type { Primitive } from '../../../model/primitive.ts';

/** Of each cloud, at most this many points are looked at. */
const MAX_POINTS = 20_000;
/** In radii of the model: how near to the line of sight a point lies, and how far before the spot, to be in the way. */
const WIDTH = 0.05;
const DEPTH = 0.2;
const MIN_IN_THE_WAY = 2;

const [sight, point, nearest] = [new Line3(), new Vector3(), new Vector3()];

/** Whether point clouds hide a spot. A ray would pass between their points. */
export function isBehindCloud(
  clouds: readonly Primitive[],
  camera: Camera,
  spot: Vector3,
  modelRadius: number,
): boolean {
  sight.start.setFromMatrixPosition(camera.matrixWorld);
  sight.end.lerpVectors(spot, sight.start, (DEPTH * modelRadius) / spot.distanceTo(sight.start));
  let inTheWay = 0;
  for (const { object, matrix, appearance } of clouds) {
    const positions = object.geometry.getAttribute('position');
    const stride = Math.ceil(positions.count / MAX_POINTS) | 1;
    for (let at = 0; at < positions.count && appearance.opacity > 0.5; at += stride) {
      point.fromBufferAttribute(positions, at).applyMatrix4(matrix);
      if (sight.closestPointToPoint(point, true, nearest).distanceTo(point) < WIDTH * modelRadius) inTheWay++;
    }
  }
  return inTheWay >= MIN_IN_THE_WAY;
}
