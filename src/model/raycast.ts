import {
  BackSide,
  Box3,
  type BufferGeometry,
  type Camera,
  DoubleSide,
  type InstancedMesh,
  Matrix4,
  Mesh,
  type MeshPhysicalMaterial,
  type Plane,
  Ray,
  Vector3,
} from 'three';
import { memo } from '../common/memo.ts';
import type { YieldToMain } from '../common/time-slices.ts';
import { boxOfOne } from './bounds.ts';
import type { Primitive } from './primitive.ts';
import { floatsOf, followAllVertices, isDeforming } from './vertices.ts';

/** Indices in one run. Exporters keep neighbouring triangles together, so a run's box is small. */
const RUN = 3 * 128;
const OPAQUE_ENOUGH = 0.5;
const SLACK = 0.05;
/** A mesh with fewer indices than this is indexed by the first ray that meets it. */
const SLOW_TO_INDEX = 30_000;

const runs = new WeakMap<object, Box3[]>();
const box = new Box3();
const [a, b, c, point] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
const [placed, inverse] = [new Matrix4(), new Matrix4()];
const [ray, localRay] = [new Ray(), new Ray()];

const cornerCount = (geometry: BufferGeometry) => (geometry.index ?? geometry.getAttribute('position')).count;

function corner({ index }: BufferGeometry, positions: Float32Array, at: number, out: Vector3): Vector3 {
  const first = 3 * (index ? (index.array[at] as number) : at);
  out.x = positions[first] as number;
  out.y = positions[first + 1] as number;
  out.z = positions[first + 2] as number;
  return out;
}

/** A box for each run of triangles: an index that takes one pass to build, where a tree would stall the page. */
function runsOf(geometry: BufferGeometry): Box3[] {
  const position = geometry.getAttribute('position');
  // By its buffer, which a finer copy replaces.
  const known = runs.get(geometry.index ?? position);
  if (known) return known;
  const [count, positions] = [cornerCount(geometry), floatsOf(position)];
  const boxes = Array.from({ length: Math.ceil(count / RUN) }, () => new Box3());
  for (let at = 0; at < count; at++)
    boxes[Math.floor(at / RUN)]?.expandByPoint(corner(geometry, positions, at, point));
  runs.set(geometry.index ?? position, boxes);
  return boxes;
}

/** Whether the ray comes near a primitive's box within `reach`. Its bounding points may miss a little of it. */
function passesNear(primitive: Primitive, reach: number): boolean {
  const { min, max } = boxOfOne(primitive, box);
  box.expandByScalar(SLACK * (max.x - min.x + max.y - min.y + max.z - min.z));
  if (!ray.intersectBox(box, point)) return false;
  return point.distanceTo(ray.origin) < reach || box.containsPoint(ray.origin);
}

/** It is reused by the next ray. */
export interface Hit {
  primitive: Primitive;
  distance: number;
  point: Vector3;
}

export type Caster = ReturnType<typeof createCaster>;

/**
 * Finds the first primitive along a ray. What is faded, or lies behind the plane that `cut` gives, is not there.
 * three.js's raycaster would try every triangle, deform each corner anew, and make objects for every hit.
 */
export function createCaster(
  primitives: readonly Primitive[],
  cut: () => Plane | undefined = () => undefined,
) {
  const solids = primitives.filter(
    ({ object }) => object instanceof Mesh && object.geometry.hasAttribute('position'),
  );
  const deformed = memo(followAllVertices);
  const hit = { primitive: undefined as Primitive | undefined, distance: 0, point: new Vector3() };
  let throughGlass = true;

  function castAtTriangles(primitive: Primitive, matrix: Matrix4) {
    const { object } = primitive;
    const { geometry } = object;
    localRay.copy(ray).applyMatrix4(inverse.copy(matrix).invert());
    const boxes = isDeforming(object) ? undefined : runsOf(geometry);
    const positions = boxes ? floatsOf(geometry.getAttribute('position')) : deformed(object)();
    const plane = cut();
    // Through a cut, a part's inner face stands for its filled one.
    const side = plane ? DoubleSide : object.material.side;
    const count = cornerCount(geometry);
    for (let start = 0; start < count; start += RUN) {
      if (boxes && !localRay.intersectsBox(boxes[start / RUN] as Box3)) continue;
      for (let at = start; at + 2 < Math.min(count, start + RUN); at += 3) {
        corner(geometry, positions, at, side === BackSide ? c : a);
        corner(geometry, positions, at + 1, b);
        corner(geometry, positions, at + 2, side === BackSide ? a : c);
        if (!localRay.intersectTriangle(a, b, c, side !== DoubleSide, point)) continue;
        const distance = point.applyMatrix4(matrix).distanceTo(ray.origin);
        if (distance >= hit.distance || (plane && plane.distanceToPoint(point) < 0)) continue;
        hit.primitive = primitive;
        hit.distance = distance;
        hit.point.copy(point);
      }
    }
  }

  function castAt(primitive: Primitive) {
    if (primitive.appearance.opacity < OPAQUE_ENOUGH || !passesNear(primitive, hit.distance)) return;
    const { transparent, opacity, transmission } = primitive.object.material as MeshPhysicalMaterial;
    const isGlass = (transparent && opacity < OPAQUE_ENOUGH) || transmission > 0;
    if (throughGlass && isGlass) return;
    if (!('isInstancedMesh' in primitive.object)) return castAtTriangles(primitive, primitive.matrix);
    const mesh = primitive.object as InstancedMesh;
    for (let instance = 0; instance < mesh.count; instance++) {
      mesh.getMatrixAt(instance, placed);
      castAtTriangles(primitive, placed.premultiply(primitive.matrix));
    }
  }

  function cast(camera: Camera, target: Vector3, reach: number, skipsGlass: boolean): Hit | undefined {
    ray.direction.subVectors(target, ray.origin.setFromMatrixPosition(camera.matrixWorld));
    hit.distance = ray.direction.length() * reach;
    hit.primitive = undefined;
    ray.direction.normalize();
    throughGlass = skipsGlass;
    solids.forEach(castAt);
    return hit.primitive && (hit as Hit);
  }

  const onStage = new Vector3();
  return {
    /** Does now what the first ray through each primitive would otherwise do. */
    async prepare(yieldToMain: YieldToMain) {
      for (const { object } of solids) {
        if (isDeforming(object) || cornerCount(object.geometry) < SLOW_TO_INDEX) continue;
        runsOf(object.geometry);
        await yieldToMain();
      }
    },

    /** What is under a point of the stage, from -1 to 1, right and up. Glass counts only if nothing is behind it. */
    under(camera: Camera, x: number, y: number): Hit | undefined {
      onStage.set(x, y, 0.5).unproject(camera);
      return cast(camera, onStage, Infinity, true) ?? cast(camera, onStage, Infinity, false);
    },

    /** The first thing that the camera sees on its way to a point, and a hair beyond it. */
    towards: (camera: Camera, target: Vector3) => cast(camera, target, 1.0001, true),
  };
}
