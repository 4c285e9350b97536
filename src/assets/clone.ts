import type { Material, Object3D, Skeleton, SkinnedMesh } from 'three';
import { onAbort } from '../common/abort.ts';
import { cloneMaterial } from './clone-material.ts';
import type { Hierarchy, Surface } from './model.ts';

/**
 * Clones a model's objects, with their materials and skeletons, until `signal` aborts. Geometry and textures are
 * shared. With `only`, which must hold the ancestors of all that it holds, the other objects stay the originals.
 */
export function cloneHierarchy(original: Hierarchy, signal: AbortSignal, only?: Set<Object3D>): Hierarchy {
  const clones = new Map<unknown, unknown>();
  const owned: (Material | Skeleton)[] = [];
  const cloneOf = <T>(thing: T) => (clones.get(thing) ?? thing) as T;

  function cloneTree(object: Object3D, clone = object.clone(false)): Object3D {
    // Clips find unnamed nodes by their uuid.
    Object.assign(clone, { uuid: object.uuid });
    clones.set(object, clone);
    // A LOD brings its levels along.
    const brought = [...clone.children];
    object.children.forEach((child, at) => {
      if (only?.has(child) ?? true) clone.add(cloneTree(child, brought[at]));
    });
    return clone;
  }

  function own<T extends Material | Skeleton>(resource: T): T {
    if (!clones.has(resource)) {
      owned.push('isMaterial' in resource ? cloneMaterial(resource as Material) : resource.clone());
      clones.set(resource, owned.at(-1));
    }
    return cloneOf(resource);
  }

  function cloneSurface(surface: Surface): Surface {
    const object = cloneOf(surface.object);
    if (object === surface.object) return surface;
    object.material = own(object.material);
    const influences = surface.object.morphTargetInfluences;
    if (influences && !clones.has(influences)) clones.set(influences, object.morphTargetInfluences);
    object.morphTargetInfluences = cloneOf(influences);
    const skinned = object as Partial<SkinnedMesh>;
    if (skinned.skeleton) {
      skinned.skeleton = own(skinned.skeleton);
      skinned.skeleton.bones = skinned.skeleton.bones.map(cloneOf);
    }
    const variants = surface.variants.map((each) => each && own(each));
    // Animation pointers look for them there.
    if (variants.length > 0) Object.assign(object, { variants });
    return { object, part: surface.part, variants };
  }

  const scene = cloneTree(original.scene);
  const surfaces = original.surfaces.map(cloneSurface);
  onAbort(signal, () => {
    for (const resource of owned) resource.dispose();
  });
  return {
    scene,
    surfaces,
    objects: new Map([...original.objects].map(([part, object]) => [part, cloneOf(object)])),
    cameras: original.cameras.map(cloneOf),
  };
}
