import type { AnimationClip, BufferGeometry, Camera, Line, Material, Mesh, Object3D, Points } from 'three';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { onAbort } from '../common/abort.ts';
import type { Outline } from '../markup/check-names.ts';
import type { Part } from '../markup/names.ts';

/** What a model loader gives. Only `scene` is needed. */
export interface ModelSource {
  scene: Object3D;
  animations?: AnimationClip[];
  /** The objects that are nodes in the file, with their true names. Default: all of them, as they are named. */
  nodes?: Map<Object3D, { index: number; name: string; mesh: string; camera?: string }>;
  /** Material variants, and for each mesh its material in each. */
  variants?: { names: string[]; materials: Map<Object3D, (Material | undefined)[]> };
  /** Fetches full-size textures, and resolves to a function that puts them on. */
  refine?(): Promise<() => void>;
}

export type Drawable =
  Mesh<BufferGeometry, Material> | Line<BufferGeometry, Material> | Points<BufferGeometry, Material>;

/** Something drawn with one material, and the part that it belongs to. */
export interface Surface {
  object: Drawable;
  part: Part;
  /** Its material in each variant, where that differs. */
  variants: (Material | undefined)[];
}

/** One user's copy of a model: nodes, skeletons and materials are its own. */
export interface Model {
  scene: Object3D;
  animations: AnimationClip[];
  outline: Outline;
  objects: Map<Part, Object3D>;
  surfaces: Surface[];
  /** In the order of `outline.cameras`. */
  cameras: Camera[];
  refine?: ModelSource['refine'];
}

export const isDrawable = (object: Object3D): object is Drawable =>
  'geometry' in object && 'material' in object;
const isCamera = (object: Object3D): object is Camera => 'isCamera' in object;

export function descendants(root: Object3D): Object3D[] {
  const all: Object3D[] = [];
  root.traverse((object) => all.push(object));
  return all;
}

/** Every object is a node, under the name that it had before a loader tidied it. */
export function plainNodes(scene: Object3D): NonNullable<ModelSource['nodes']> {
  return new Map(
    descendants(scene).map((object, index) => {
      const name = String(object.userData.originalName ?? object.userData.name ?? object.name);
      return [object, { index, name, mesh: '' }];
    }),
  );
}

/** Copies a source whose meshes have one material each. The copy's own resources are freed when `signal` aborts. */
export function instantiate(source: ModelSource, signal: AbortSignal): Model {
  const scene = clone(source.scene);
  const copies = descendants(scene);
  const owners = new Map<Object3D | null, Part>();
  const objects = new Map<Part, Object3D>();
  const surfaces: Surface[] = [];
  const cameras: { camera: Camera; part: Part; name: string }[] = [];
  const materials = new Map<Material, Material>();
  const own = (material: Material) => {
    const copy = materials.get(material) ?? material.clone();
    materials.set(material, copy);
    return copy;
  };

  descendants(source.scene).forEach((original, at) => {
    const object = copies[at] as Object3D;
    // Clips find unnamed nodes by their uuid.
    object.uuid = original.uuid;
    const node = source.nodes?.get(original);
    const parent = owners.get(original.parent);
    const part = node
      ? { index: node.index, name: node.name, mesh: node.mesh, materials: [], parent }
      : parent;
    if (!part) return;
    owners.set(original, part);
    if (node) objects.set(part, object);
    if (isCamera(object))
      cameras.push({ camera: object, part, name: part.name || node?.camera || object.name });
    if (!isDrawable(object)) return;
    // The rest of a mesh that was split by material morphs with it.
    const whole = object.parent as Mesh | null;
    if (!node && whole?.morphTargetInfluences) object.morphTargetInfluences = whole.morphTargetInfluences;
    object.material = own(object.material);
    if (!part.materials.includes(object.material.name)) part.materials.push(object.material.name);
    const variants = source.variants?.materials.get(original) ?? [];
    surfaces.push({ object, part, variants: variants.map((material) => material && own(material)) });
  });

  onAbort(signal, () => {
    for (const material of materials.values()) material.dispose();
    for (const { object } of surfaces) {
      if ('skeleton' in object) (object.skeleton as { dispose(): void }).dispose();
    }
  });

  const animations = source.animations ?? [];
  cameras.sort((a, b) => a.part.index - b.part.index);
  return {
    scene,
    animations,
    objects,
    surfaces,
    cameras: cameras.map(({ camera }) => camera),
    refine: source.refine,
    outline: {
      parts: [...objects.keys()],
      clips: animations.map((clip) => clip.name),
      cameras: cameras.map(({ name }) => name),
      variants: source.variants?.names ?? [],
    },
  };
}
