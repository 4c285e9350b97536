import {
  LoadingManager,
  type Material,
  type MeshPhongMaterial,
  MeshStandardMaterial,
  type Object3D,
  type PointsMaterial,
  type Texture,
} from 'three';
import { decodeImage } from '../decode-image.ts';
import { Fault } from '../fault.ts';
import { texturesOf } from '../lend.ts';
import type { AssetFile } from '../loader.ts';
import { descendants, isDrawable } from '../model.ts';
import { warnOfTexture } from './missing-texture.ts';

const STAND_IN = 'data:image/gif;base64,R0lGODlhAQABAIAAAExpcf///yH5BAUAAAAALAAAAAABAAEAAAICTAEAOw==#';
export const POINT_PIXELS = 3;

/** Fetches a file named by a path as tools write it. Failing that, it looks beside the model. */
export async function openPath(file: AssetFile, path: string): Promise<AssetFile> {
  if (/^(https?|data|blob):/i.test(path)) return file.sibling(path);
  const segments = path
    .trim()
    .replace(/^"|"$/g, '')
    .split(/[\\/]+/);
  const escaped = segments.map((segment) => segment.replace(/%(?![\da-f]{2})|[#?]/gi, encodeURIComponent));
  const beside = `./${escaped.at(-1)}`;
  if (/^([a-z]|file):/i.test(path)) return file.sibling(beside);
  return file.sibling(escaped.join('/')).catch((error) => {
    const elsewhere = segments.filter((segment) => segment !== '.').length > 1;
    if (elsewhere && error instanceof Fault && error.code === 'not-found') return file.sibling(beside);
    throw error;
  });
}

const COPIED = [
  'name',
  'color',
  'map',
  'emissive',
  'emissiveMap',
  'normalMap',
  'bumpMap',
  'bumpScale',
  'alphaMap',
  'aoMap',
  'opacity',
  'transparent',
  'side',
  'vertexColors',
  'flatShading',
] as const;

/** The physically based twin of an older material, so that every format takes the same light. */
function modernise(material: Material): Material {
  if (material.type === 'PointsMaterial') {
    return Object.assign(material as PointsMaterial, { size: POINT_PIXELS, sizeAttenuation: false });
  }
  if (material.type !== 'MeshPhongMaterial' && material.type !== 'MeshLambertMaterial') return material;
  const old = material as MeshPhongMaterial;
  const roughness = Math.max(0.3, (2 / ((old.shininess ?? 0) + 2)) ** 0.25);
  return new MeshStandardMaterial({ roughness, ...Object.fromEntries(COPIED.map((key) => [key, old[key]])) });
}

/**
 * Runs one of three.js's loaders that fetch textures by themselves. They get a stand-in for each, and the real
 * images then come through the store, relative to `home`.
 */
export async function parseOlderFormat(home: AssetFile, parse: (manager: LoadingManager) => Object3D) {
  const paths: string[] = [];
  const manager = new LoadingManager().setURLModifier((path) => `${STAND_IN}${paths.push(path) - 1}`);
  const standInsLoaded = new Promise<void>((resolve) => {
    manager.onLoad = resolve;
  });
  const scene = parse(manager);
  // Some loaders revoke the URL of an embedded image as soon as they think that it has loaded.
  const files = paths.map((path) => openPath(home, path).catch((error: unknown) => ({ error })));
  if (paths.length > 0) await standInsLoaded;

  const drawables = descendants(scene).filter(isDrawable);
  const materials = new Set(drawables.flatMap((object) => object.material));
  const twins = new Map([...materials].map((material) => [material, modernise(material)]));
  const twin = (material: Material) => twins.get(material) ?? material;
  for (const object of drawables) {
    Object.assign(object, {
      material: Array.isArray(object.material) ? object.material.map(twin) : twin(object.material),
    });
  }

  async function fill(texture: Texture) {
    const index = Number((texture.image as HTMLImageElement | null)?.src?.slice(STAND_IN.length));
    try {
      const opened = await files[index];
      if (!opened || 'error' in opened) throw opened?.error;
      const image = await decodeImage(opened.blob, texture.flipY);
      Object.assign(texture, { image, flipY: false, needsUpdate: true });
    } catch (error) {
      warnOfTexture(home, paths[index] ?? texture.name, error);
      for (const material of twins.values()) {
        for (const [key, value] of Object.entries(material))
          if (value === texture) Reflect.set(material, key, null);
      }
    }
  }
  await Promise.all(texturesOf({ scene }).map(fill));
  return scene;
}
