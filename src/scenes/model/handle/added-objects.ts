import { Box3, type Mesh, type Object3D, Sphere, Vector3 } from 'three';
import { dataOf } from '../../../common/user-data.ts';
import { boxOf } from '../../../model/bounds.ts';
import { DEPTH_RADII } from '../../../model/framing.ts';
import { MODEL_LAYER } from '../../../model/override.ts';
import type { Primitive } from '../../../model/primitive.ts';
import type { ModelScene } from '../feature.ts';

/** Bounds miss what a vertex shader moves. */
const SLACK = 1.5;
/** The least share of the far distance that the near one may be, for the depth buffer's sake. */
const MIN_NEAR = 1e-3;
const [box, sphere, eye] = [new Box3(), new Sphere(), new Vector3()];

/** Has the camera's depth range, the occlusion and the shadow take in what a script has added to the view or has moved. */
export function createAddedObjects({ view: { scene, camera }, meshes, poses, shared }: ModelScene) {
  let [near, far] = [0, 0];
  /** A sum that changes when a shadow's caster does. */
  let [casters, lastCasters] = [0, 0];

  function reach({ center, radius }: Sphere, slack: number) {
    const depth = -eye.copy(center).applyMatrix4(camera.matrixWorldInverse).z;
    if (radius < 0 || depth + radius * slack <= 0) return;
    near = Math.min(near, depth - radius * slack);
    far = Math.max(far, depth + radius * slack);
  }

  function visit(object: Object3D) {
    const mesh = object as Mesh & Partial<{ boundingSphere: Sphere | null; computeBoundingSphere(): void }>;
    // With other lights in each pass, three.js would look every material's shader up again in every frame.
    if ('isLight' in object) object.layers.enableAll();
    const { section, isGround } = dataOf(object);
    if (meshes.has(object) || section || isGround || !mesh.geometry?.hasAttribute('position')) return;
    object.updateWorldMatrix(true, false);
    // An instanced or a skinned mesh has bounds of its own.
    const bounded = mesh.computeBoundingSphere ? mesh : mesh.geometry;
    if (!bounded.boundingSphere) bounded.computeBoundingSphere?.();
    if (bounded.boundingSphere)
      reach(sphere.copy(bounded.boundingSphere).applyMatrix4(object.matrixWorld), SLACK);
    const isSolid =
      mesh.isMesh &&
      [mesh.material].flat().every(({ transparent, depthWrite }) => depthWrite && !transparent);
    object.layers[isSolid ? 'enable' : 'disable'](MODEL_LAYER);
    if (isSolid && object.castShadow)
      casters += object.matrixWorld.elements.reduce((sum, each, at) => sum + each * (at + 1));
  }

  return {
    /** Call it after aiming the camera. */
    include(moved: readonly Primitive[]) {
      ({ near, far } = camera);
      casters = 0;
      reach(poses.whole, DEPTH_RADII);
      if (moved.length > 0) reach(boxOf(moved, box).getBoundingSphere(sphere), 1);
      scene.traverseVisible(visit);
      if (casters !== lastCasters) shared.shapeVersion++;
      lastCasters = casters;
      camera.near = Math.min(camera.near, Math.max(near, far * MIN_NEAR));
      camera.far = far;
      camera.updateProjectionMatrix();
    },
  };
}
