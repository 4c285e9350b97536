import { type BufferGeometry, type InstancedMesh, Vector3 } from 'three';
import type { Drawable } from '../assets/model.ts';
import { memo } from '../common/memo.ts';
import { followVertices, isDeforming } from './vertices.ts';

/** Directions spread evenly over half a sphere. The farthest vertices along each, both ways, span a shape well. */
const SPREAD = 29;
export const AXES = [1, 0, 0, 0, 1, 0, 0, 0, 1].concat(
  Array.from({ length: SPREAD }, (_, index) =>
    new Vector3().setFromSphericalCoords(1, Math.acos((index + 0.5) / SPREAD), index * 2.39996).toArray(),
  ).flat(),
);
/** A skin or a morph can bring any vertex to the outside, so about this many more are followed. */
const DEFORMING_SAMPLES = 400;

const point = new Vector3();

/** The indices of a geometry's outermost vertices. */
export function hullOf(geometry: BufferGeometry, axes = AXES): number[] {
  const { index } = geometry;
  const position = geometry.getAttribute('position');
  const seen = new Uint8Array(position?.count ?? 0);
  const count = axes.length / 3;
  const extremes = new Float64Array(2 * count).fill(-Infinity);
  const vertices = new Int32Array(2 * count).fill(-1);
  for (let at = 0; at < (index?.count ?? seen.length); at++) {
    const vertex = index ? index.getX(at) : at;
    if (seen[vertex] !== 0) continue;
    seen[vertex] = 1;
    const { x, y, z } = point.fromBufferAttribute(position, vertex);
    for (let axis = 0; axis < count; axis++) {
      const along =
        x * (axes[3 * axis] as number) +
        y * (axes[3 * axis + 1] as number) +
        z * (axes[3 * axis + 2] as number);
      if (along > (extremes[axis] as number)) {
        extremes[axis] = along;
        vertices[axis] = vertex;
      }
      if (-along > (extremes[count + axis] as number)) {
        extremes[count + axis] = -along;
        vertices[count + axis] = vertex;
      }
    }
  }
  return [...new Set(vertices)].filter((vertex) => vertex >= 0);
}

function cornersOf(mesh: InstancedMesh): number[] {
  mesh.computeBoundingBox();
  const { min, max } = mesh.boundingBox ?? { min: point, max: point };
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) => [
    (bits & 1 ? max : min).x,
    (bits & 2 ? max : min).y,
    (bits & 4 ? max : min).z,
  ]);
}

const fixedPointsOf = memo((geometry: BufferGeometry) => {
  const position = geometry.getAttribute('position');
  const hull = hullOf(geometry);
  const points = new Float32Array(3 * hull.length);
  for (const [at, vertex] of hull.entries())
    point.fromBufferAttribute(position, vertex).toArray(points, 3 * at);
  return () => points;
});

/** A function that gives x, y and z of a few points that span an object as it is posed, in its own space. */
export function pointsOf(object: Drawable): () => Float32Array {
  const position = object.geometry.getAttribute('position');
  if (position && isDeforming(object)) {
    const { index } = object.geometry;
    const count = index?.count ?? position.count;
    const stride = Math.ceil(count / DEFORMING_SAMPLES) | 1;
    const sampled = Array.from(
      { length: Math.ceil(count / stride) },
      (_, at) => index?.getX(at * stride) ?? at * stride,
    );
    return followVertices(object, Uint32Array.from(new Set([...hullOf(object.geometry), ...sampled])));
  }
  if (!('isInstancedMesh' in object)) return fixedPointsOf(object.geometry);
  const corners = Float32Array.from(cornersOf(object as InstancedMesh));
  return () => corners;
}
