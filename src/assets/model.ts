import type { AnimationClip, BufferGeometry, Camera, Line, Material, Mesh, Object3D, Points } from 'three';
import { dataOf } from '../common/user-data.ts';
import type { Outline } from '../markup/check-names.ts';
import type { Part } from '../markup/names.ts';
import type { FileSpace } from './file-space.ts';

/** What a model loader gives. Only `scene` is needed. */
export interface ModelSource {
  scene: Object3D;
  animations?: AnimationClip[];
  /** The objects that are nodes in the file, with their true names. Default: all of them, as they are named. */
  nodes?: Map<Object3D, { index: number; name: string; mesh: string; camera?: string }>;
  /** Material variants, and for each mesh its material in each. */
  variants?: { names: string[]; materials: Map<Object3D, (Material | undefined)[]> };
  /** Fetches full-size textures and finer geometry, and resolves to a function that puts them on. */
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

/** A model's three.js objects. */
export interface Hierarchy {
  scene: Object3D;
  objects: Map<Part, Object3D>;
  surfaces: Surface[];
  /** In the order of `outline.cameras`. */
  cameras: Camera[];
}

/** One user's model. Its nodes, skeletons and materials are its own: they are cloned when first asked for. */
export interface Model extends Hierarchy {
  animations: AnimationClip[];
  outline: Outline;
  /** The objects as the loader gave them, which all users share and none may change. */
  original: Hierarchy;
  fileSpace: FileSpace;
  refine?: ModelSource['refine'];
}

export const isDrawable = (object: Object3D): object is Drawable =>
  'geometry' in object && 'material' in object;

export const isVisible = ({ visible, parent }: Object3D): boolean =>
  visible && (!parent || isVisible(parent));

export function descendants(root: Object3D): Object3D[] {
  const all: Object3D[] = [];
  root.traverse((object) => all.push(object));
  return all;
}

/** Every object is a node, under the name that it had before a loader tidied it. */
export function plainNodes(scene: Object3D): NonNullable<ModelSource['nodes']> {
  return new Map(
    descendants(scene).map((object, index) => {
      const name = String(dataOf(object).originalName ?? dataOf(object).name ?? object.name);
      return [object, { index, name, mesh: '' }];
    }),
  );
}
