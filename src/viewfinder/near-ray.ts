// Points and lines have no surface for a ray to meet, so a click takes the nearest of those that pass close to it.
import { type Mesh, Ray, Vector3 } from 'three';
import type { Primitive } from '../model/primitive.ts';
import type { Hit } from '../model/raycast.ts';
import { followAllVertices } from '../model/vertices.ts';
import type { ModelScene } from '../scenes/model/feature.ts';

const REACH_PIXELS = 10;
/** What lies this many reaches behind the nearest point is another surface, seen through the gaps. */
const SURFACE_DEPTH = 3;

function visitNearest({ object, matrix }: Primitive, ray: Ray, visit: (point: Vector3) => void) {
  const { index } = object.geometry;
  const positions = followAllVertices(object)();
  const count = index?.count ?? positions.length / 3;
  const [from, to, nearest] = [new Vector3(), new Vector3(), new Vector3()];
  const read = (at: number, out: Vector3) =>
    out.fromArray(positions, 3 * (index?.getX(at % count) ?? at % count)).applyMatrix4(matrix);
  const stride = 'isLineSegments' in object ? 2 : 1;
  const isOpen = 'isLine' in object && !('isLineLoop' in object);
  for (let at = 0; at < count - Number(isOpen); at += stride) {
    if ('isPoints' in object) read(at, nearest);
    else ray.distanceSqToSegment(read(at, from), read(at + 1, to), undefined, nearest);
    visit(nearest);
  }
}

/** The point of a cloud or a line under a place on the stage. `pixel` is the size of one, a unit from the camera. */
export function nearRay(
  { parts, view: { camera }, shared: { cutPlane } }: ModelScene,
  x: number,
  y: number,
  pixel: number,
): Hit | undefined {
  const ray = new Ray(new Vector3().setFromMatrixPosition(camera.matrixWorld));
  ray.lookAt(new Vector3(x, y, 0.5).unproject(camera));
  const plane = cutPlane;
  const near: (Hit & { pixels: number })[] = [];
  for (const primitive of parts.primitives) {
    const { object, appearance } = primitive;
    if ((object as Mesh).isMesh || appearance.opacity < 0.5 || !object.geometry.hasAttribute('position'))
      continue;
    visitNearest(primitive, ray, (point) => {
      const distance = point.distanceTo(ray.origin);
      const pixels = ray.distanceToPoint(point) / (distance * pixel);
      if (pixels <= REACH_PIXELS && !(plane && plane.distanceToPoint(point) < 0))
        near.push({ primitive, distance, pixels, point: point.clone() });
    });
  }
  const front = near.reduce((least, { distance }) => Math.min(least, distance), Infinity);
  return near
    .filter(({ distance }) => distance <= front * (1 + SURFACE_DEPTH * REACH_PIXELS * pixel))
    .sort((a, b) => a.pixels - b.pixels)[0];
}
