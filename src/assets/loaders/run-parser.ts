import type { Material, MeshStandardMaterial, Object3D, Texture } from 'three';
import { dataOf } from '../../common/user-data.ts';
import type { FileSpace } from '../file-space.ts';
import type { AssetFile } from '../loader.ts';
import { type Drawable, descendants, isDrawable } from '../model.ts';
import { texturesOf } from '../share.ts';
import { narrowDoubles } from './float64.ts';
import { intercept } from './intercept.ts';
import { modernise } from './modernise.ts';

/** All that a parser needs of a file, so that the build can run it too. */
export type SourceFile = Pick<AssetFile, 'url' | 'blob' | 'text'>;

/** A model in any format but glTF, whose textures are still blank. */
export interface Parsed {
  scene: Object3D;
  /** By the path that the file gives. */
  textures: Map<string, Texture[]>;
  /** What the author should know. */
  warnings: string[];
  /** Takes textures off their materials. */
  drop(textures: Texture[]): void;
}

interface Origin {
  space?: Partial<FileSpace>;
  /** Blender writes its colours as they are in light, where other tools write sRGB. */
  isLinear?: boolean;
}

const QUOTED_CHARACTERS = 200;

/** Some exporters write opacity where transparency belongs. Then nothing is solid, and what should be is invisible. */
function mendOpacity(materials: Material[]) {
  const opacities = materials.map(({ opacity }) => opacity);
  if (!opacities.includes(0) || opacities.includes(1)) return;
  for (const material of materials as MeshStandardMaterial[]) {
    material.opacity = 1 - material.opacity;
    material.transparent = material.opacity < 1 || Boolean(material.alphaMap);
  }
}

/** Runs one of three.js's parsers, and gives what it made physically based materials. */
export function runParser(parse: () => Object3D, { space, isLinear }: Origin = {}): Parsed {
  const { parsed: scene, paths, remarks } = intercept(parse);
  dataOf(scene).fileSpace = { up: 'y', scale: 1, ...space, ...dataOf(scene).fileSpace };
  const drawables = descendants(scene).filter(isDrawable);
  if (drawables.some(({ geometry }) => geometry.getAttribute('position')?.array.some(Number.isNaN)))
    throw new Error('some of its vertices are missing, or are not numbers');
  narrowDoubles(scene);
  const isSpeck = (object: Drawable) => {
    const { array = [], itemSize = 3 } = object.geometry.getAttribute('position') ?? {};
    return 'isMesh' in object && array.every((value, at) => value === array[at % itemSize]);
  };
  if (drawables.length > 0 && drawables.every(isSpeck)) throw new Error('all its vertices are at one point');
  const originals = new Set(drawables.flatMap((object) => object.material));
  const modern = new Map([...originals].map((material) => [material, modernise(material, isLinear)]));
  const swap = (material: Material) => modern.get(material) ?? material;
  for (const object of drawables) {
    Object.assign(object, {
      material: Array.isArray(object.material) ? object.material.map(swap) : swap(object.material),
    });
  }
  const materials = [...modern.values()];
  mendOpacity(materials);
  for (const material of materials as MeshStandardMaterial[]) {
    // One image in both places means its alpha. As an alpha map, its green would be read.
    if (material.alphaMap && material.map && paths.get(material.alphaMap) === paths.get(material.map))
      material.alphaMap = null;
  }

  function drop(textures: Texture[]) {
    for (const material of materials) {
      for (const [key, value] of Object.entries(material))
        if (textures.includes(value)) Reflect.set(material, key, null);
    }
  }
  const textures = new Map<string, Texture[]>();
  for (const texture of texturesOf({ scene })) {
    const path = paths.get(texture);
    if (path) textures.set(path, [...(textures.get(path) ?? []), texture]);
    else drop([texture]);
  }
  // The parsers make these for embedded images.
  for (const path of paths.values())
    if (path.startsWith('blob:') && !textures.has(path)) URL.revokeObjectURL(path);
  const warnings = remarks
    .slice(0, drawables.length > 0 ? 1 : 0)
    .map(
      (remark) =>
        `some of it may not show (${remark.replace(/^THREE\S*\s*|[\s:.]+$/g, '').slice(0, QUOTED_CHARACTERS)}). If so, export it as glTF.`,
    );
  return { scene, textures, warnings, drop };
}
