import {
  Box3,
  type BufferGeometry,
  type Camera,
  DoubleSide,
  type Intersection,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  type Plane,
  Ray,
  Raycaster,
  Vector2,
  Vector3,
} from 'three';
import { isDeforming, type Sheet, twinOf } from './body.ts';

/** Indices in one run. Exporters keep neighbouring triangles together, so a run's box is small. */
const RUN = 3 * 128;
const OPAQUE_ENOUGH = 0.5;

const runs = new WeakMap<BufferGeometry, Box3[]>();
const point = new Vector3();
const screen = new Vector2();
const inverse = new Matrix4();
const localRay = new Ray();

/** A box for each run of triangles: an index that takes one pass to build, where a tree would stall the page. */
function runsOf(geometry: BufferGeometry): Box3[] {
  const known = runs.get(geometry);
  if (known) return known;
  const position = geometry.getAttribute('position');
  const { index } = geometry;
  const count = (index ?? position).count;
  const boxes = Array.from({ length: Math.ceil(count / RUN) }, (_, run) => {
    const box = new Box3();
    for (let at = run * RUN; at < Math.min(count, (run + 1) * RUN); at++) {
      box.expandByPoint(point.fromBufferAttribute(position, index ? index.getX(at) : at));
    }
    return box;
  });
  runs.set(geometry, boxes);
  return boxes;
}

export interface Hit {
  sheet: Sheet;
  distance: number;
  point: Vector3;
}

export type Caster = ReturnType<typeof createCaster>;

/** Finds the first sheet along a ray. What is faded, or lies behind the plane that `cut` gives, is not there. */
export function createCaster(sheets: readonly Sheet[], cut: () => Plane | undefined = () => undefined) {
  const raycaster = new Raycaster();
  const material = new MeshBasicMaterial();
  const probes = sheets
    .filter(({ object }) => object instanceof Mesh)
    .map((sheet) => ({ sheet, probe: twinOf(sheet, material) }));
  const hits: Intersection[] = [];

  function castAt({ sheet, probe }: (typeof probes)[number]) {
    const { geometry } = probe;
    if (isDeforming(probe) || 'isInstancedMesh' in probe) return probe.raycast(raycaster, hits);
    if (!geometry.boundingSphere) geometry.computeBoundingSphere();
    localRay.copy(raycaster.ray).applyMatrix4(inverse.copy(sheet.matrix).invert());
    if (!geometry.boundingSphere || !localRay.intersectsSphere(geometry.boundingSphere)) return;
    const { start, count } = geometry.drawRange;
    runsOf(geometry).forEach((box, run) => {
      if (!localRay.intersectsBox(box)) return;
      geometry.setDrawRange(run * RUN, RUN);
      probe.raycast(raycaster, hits);
    });
    geometry.setDrawRange(start, count);
  }

  function cast(throughGlass: boolean): Hit | undefined {
    const plane = cut();
    let nearest: Hit | undefined;
    for (const entry of probes) {
      const { sheet } = entry;
      const { transparent, opacity, side } = sheet.object.material;
      const isGlass =
        (transparent && opacity < OPAQUE_ENOUGH) || Reflect.get(sheet.object.material, 'transmission') > 0;
      if (sheet.opacity < OPAQUE_ENOUGH || (throughGlass && isGlass)) continue;
      // Through a cut, a part's inner face stands for its filled one.
      material.side = plane ? DoubleSide : side;
      hits.length = 0;
      castAt(entry);
      for (const { distance, point } of hits) {
        const removed = plane && plane.distanceToPoint(point) < 0;
        if (!removed && distance < (nearest?.distance ?? Infinity)) nearest = { sheet, distance, point };
      }
    }
    return nearest;
  }

  return {
    /** What is under a point of the stage, from -1 to 1, right and up. Glass counts only if nothing is behind it. */
    under(camera: Camera, x: number, y: number): Hit | undefined {
      raycaster.far = Infinity;
      raycaster.setFromCamera(screen.set(x, y), camera);
      return cast(true) ?? cast(false);
    },

    /** The first thing that the camera sees on its way to a point, and a hair beyond it. */
    towards(camera: Camera, target: Vector3): Hit | undefined {
      const { origin, direction } = raycaster.ray;
      origin.setFromMatrixPosition(camera.matrixWorld);
      raycaster.far = direction.subVectors(target, origin).length() * 1.0001;
      direction.normalize();
      return cast(true);
    },
  };
}
