import { type Camera, type InstancedMesh, Matrix4, type Mesh, type Sphere, Vector3 } from 'three';
import type { Label } from '../../../model/labels/labels.ts';
import type { Primitive } from '../../../model/primitive.ts';
import type { Caster } from '../../../model/raycast.ts';

const SURFACE_SAMPLES = 120;
/** A part whose radius is more than this share of half the stage is named at its edge, so that its label clears it. */
const LARGE = 0.3;

/** Points on some primitives' surfaces, as they are posed. */
function surfacePoints(primitives: Primitive[]): Vector3[] {
  const each = Math.ceil(SURFACE_SAMPLES / primitives.length);
  return primitives.slice(0, SURFACE_SAMPLES).flatMap(({ object, matrix }) => {
    if (!('getVertexPosition' in object)) return [];
    const { index, attributes } = object.geometry;
    const triangles = Math.floor(((index ?? attributes.position)?.count ?? 0) / 3);
    const { instanceMatrix, count = 1 } = object as Partial<InstancedMesh>;
    return Array.from({ length: Math.min(each, triangles * count) }, (_, sample) => {
      const first = 3 * Math.floor(triangles * ((sample * 0.618034) % 1));
      const corner = (at: number) => (object as Mesh).getVertexPosition(index?.getX(at) ?? at, new Vector3());
      const point = corner(first)
        .add(corner(first + 1))
        .add(corner(first + 2))
        .divideScalar(3);
      const instance = Math.floor(count * ((sample * 0.754878) % 1));
      if (instanceMatrix) point.applyMatrix4(new Matrix4().fromArray(instanceMatrix.array, 16 * instance));
      return point.applyMatrix4(matrix);
    });
  });
}

/**
 * The point that a label names, and its `way` from there: away from the stage's middle. The point is one that
 * shows, since the middle of a ring is not on it and that of a wheel may be under a bridge.
 */
export function choosePoint(
  primitives: Primitive[],
  { center, radius }: Sphere,
  camera: Camera,
  caster: Caster,
  way: Label['way'],
): Vector3 {
  const onStage = center.clone().project(camera);
  way.x = onStage.x < -0.1 ? -0.8 : 0.8;
  way.y = onStage.y < -0.2 ? 0.6 : -0.6;
  const edge = new Vector3(way.x, -way.y, 0)
    .transformDirection(camera.matrixWorld)
    .multiplyScalar(radius)
    .add(center);
  const edgeOnStage = edge.project(camera);
  const isLarge = Math.abs(edgeOnStage.y - onStage.y) > LARGE * Math.abs(way.y);
  const aim = isLarge ? edgeOnStage : onStage;
  const ranked = [center, ...surfacePoints(primitives)]
    .map((point) => ({ point, seen: point.clone().project(camera) }))
    .filter(({ seen }) => Math.abs(seen.x) < 0.9 && Math.abs(seen.y) < 0.9)
    .map(({ point, seen }) => ({ point, away: Math.hypot(seen.x - aim.x, seen.y - aim.y) }))
    .sort((a, b) => a.away - b.away);
  return (
    ranked.find(({ point }) => primitives.includes(caster.towards(camera, point)?.primitive as Primitive))
      ?.point ?? center
  );
}
