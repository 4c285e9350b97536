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
import type { Pace } from '../common/time-slices.ts';
import type { Sheet } from './parts.ts';
import { followAllVertices, isDeforming } from './vertices.ts';

/** Indices in one run. Exporters keep neighbouring triangles together, so a run's box is small. */
const RUN = 3 * 128;
const OPAQUE_ENOUGH = 0.5;

const runs = new WeakMap<BufferGeometry, Box3[]>();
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
function indexRuns(geometry: BufferGeometry, positions: Float32Array): Box3[] {
  const count = cornerCount(geometry);
  const boxes = Array.from({ length: Math.ceil(count / RUN) }, () => new Box3());
  for (let at = 0; at < count; at++)
    boxes[Math.floor(at / RUN)]?.expandByPoint(corner(geometry, positions, at, point));
  runs.set(geometry, boxes);
  return boxes;
}

/** It is reused by the next ray. */
export interface Hit {
  sheet: Sheet;
  distance: number;
  point: Vector3;
}

export type Caster = ReturnType<typeof createCaster>;

/**
 * Finds the first sheet along a ray. What is faded, or lies behind the plane that `cut` gives, is not there.
 * three.js's raycaster would try every triangle, deform each corner anew, and make objects for every hit.
 */
export function createCaster(sheets: readonly Sheet[], cut: () => Plane | undefined = () => undefined) {
  const solids = sheets.filter(
    ({ object }) => object instanceof Mesh && object.geometry.hasAttribute('position'),
  );
  const indexed = new Map<Sheet, { follow(): Float32Array; boxes?: Box3[] }>();
  const hit = { sheet: undefined as Sheet | undefined, distance: 0, point: new Vector3() };
  let throughGlass = true;

  function index(sheet: Sheet) {
    const { object } = sheet;
    const follow = followAllVertices(object);
    const boxes = isDeforming(object)
      ? undefined
      : (runs.get(object.geometry) ?? indexRuns(object.geometry, follow()));
    const entry = { follow, boxes };
    indexed.set(sheet, entry);
    return entry;
  }

  function castAtTriangles(sheet: Sheet, matrix: Matrix4) {
    const { object } = sheet;
    const { geometry } = object;
    localRay.copy(ray).applyMatrix4(inverse.copy(matrix).invert());
    if (!geometry.boundingSphere) geometry.computeBoundingSphere();
    // A geometry's bounds allow for its morphs, but not for a skin.
    if (
      geometry.boundingSphere &&
      !('skeleton' in object) &&
      !localRay.intersectsSphere(geometry.boundingSphere)
    )
      return;
    const { follow, boxes } = indexed.get(sheet) ?? index(sheet);
    const positions = follow();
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
        hit.sheet = sheet;
        hit.distance = distance;
        hit.point.copy(point);
      }
    }
  }

  function castAt(sheet: Sheet) {
    const { transparent, opacity, transmission } = sheet.object.material as MeshPhysicalMaterial;
    const isGlass = (transparent && opacity < OPAQUE_ENOUGH) || transmission > 0;
    if (sheet.opacity < OPAQUE_ENOUGH || (throughGlass && isGlass)) return;
    if (!('isInstancedMesh' in sheet.object)) return castAtTriangles(sheet, sheet.matrix);
    const mesh = sheet.object as InstancedMesh;
    for (let instance = 0; instance < mesh.count; instance++) {
      mesh.getMatrixAt(instance, placed);
      castAtTriangles(sheet, placed.premultiply(sheet.matrix));
    }
  }

  function cast(camera: Camera, target: Vector3, reach: number, skipsGlass: boolean): Hit | undefined {
    ray.direction.subVectors(target, ray.origin.setFromMatrixPosition(camera.matrixWorld));
    hit.distance = ray.direction.length() * reach;
    hit.sheet = undefined;
    ray.direction.normalize();
    throughGlass = skipsGlass;
    solids.forEach(castAt);
    return hit.sheet && (hit as Hit);
  }

  const onStage = new Vector3();
  return {
    /** Does now what the first ray through each sheet would otherwise do. */
    async prepare(pace: Pace) {
      for (const sheet of solids) {
        index(sheet);
        await pace();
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
