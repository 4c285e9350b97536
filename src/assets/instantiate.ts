import type { Camera, Material, Mesh, Object3D } from 'three';
import { dataOf } from '../common/user-data.ts';
import type { Part } from '../markup/names.ts';
import { cloneHierarchy } from './clone.ts';
import { GLTF_SPACE } from './file-space.ts';
import { type Hierarchy, isDrawable, type Model, type ModelSource, type Surface } from './model.ts';

const NO_VARIANTS: Material[] = [];
const indexed = new WeakMap<ModelSource, Pick<Model, 'original' | 'outline'>>();

/** Finds the parts, surfaces and cameras of a source whose meshes have one material each. */
function index({ scene, nodes, variants, animations = [] }: ModelSource) {
  const objects = new Map<Part, Object3D>();
  const surfaces: Surface[] = [];
  const cameras: { camera: Camera; part: Part; name: string }[] = [];

  function visit(object: Object3D, parent?: Part) {
    const node = nodes?.get(object);
    const part: Part | undefined = node
      ? { index: node.index, name: node.name, mesh: node.mesh, materials: [], parent }
      : parent;
    if (part && node) objects.set(part, object);
    if (part && 'isCamera' in object)
      cameras.push({ camera: object as Camera, part, name: part.name || node?.camera || object.name });
    if (part && isDrawable(object)) {
      // The rest of a mesh that was split by material morphs with it.
      const whole = object.parent as Mesh | null;
      if (!node && whole?.morphTargetInfluences) object.morphTargetInfluences = whole.morphTargetInfluences;
      const { name } = object.material;
      if (!part.materials.includes(name)) part.materials = [...part.materials, name];
      surfaces.push({ object, part, variants: variants?.materials.get(object) ?? NO_VARIANTS });
    }
    for (const child of object.children) visit(child, part);
  }
  visit(scene);
  scene.updateMatrixWorld();
  cameras.sort((a, b) => a.part.index - b.part.index);

  return {
    original: { scene, objects, surfaces, cameras: cameras.map(({ camera }) => camera) },
    outline: {
      parts: [...objects.keys()],
      clips: animations.map((clip) => clip.name),
      cameras: cameras.map(({ name }) => name),
      variants: variants?.names ?? [],
    },
  };
}

const cloners = new WeakMap<object, () => Hierarchy>();
/** All models share these accessors. An engine keeps an object's first ones for good, with all that they close over. */
const CLONED_ON_USE = Object.fromEntries(
  (['scene', 'objects', 'surfaces', 'cameras'] as const).map((key): [string, PropertyDescriptor] => [
    key,
    {
      get() {
        return cloners.get(this)?.()[key];
      },
      set(value) {
        Object.defineProperty(this, key, { value, writable: true });
      },
      enumerable: true,
      configurable: true,
    },
  ]),
);

/** One user's model. What it clones is freed when `signal` aborts. */
export function instantiate(source: ModelSource, signal: AbortSignal): Model {
  const shared = indexed.get(source) ?? index(source);
  indexed.set(source, shared);
  const fileSpace = { scale: 1, ...(dataOf(source.scene).fileSpace ?? GLTF_SPACE) };
  return cloneOnUse(
    { ...shared, fileSpace, animations: source.animations ?? [], refine: source.refine },
    signal,
  );
}

/** Gives a model objects of its own, which are cloned from its original ones when they are first asked for. */
export function cloneOnUse(model: Omit<Model, keyof Hierarchy>, signal: AbortSignal): Model {
  let own: Hierarchy | undefined;
  cloners.set(model, () => {
    own ??= cloneHierarchy(model.original, signal);
    return own;
  });
  return Object.defineProperties(model, CLONED_ON_USE) as Model;
}
