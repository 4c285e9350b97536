import type { Material, Object3D, Texture } from 'three';
import { decodeImage } from '../decode-image.ts';
import { shown, warn } from '../fault.ts';
import type { AssetFile } from '../loader.ts';
import { descendants, isDrawable } from '../model.ts';
import { texturesOf } from '../share.ts';
import { intercept } from './intercept.ts';
import { modernise } from './modernise.ts';
import { readPath, warnOfTexture } from './paths.ts';

async function decode({ url, blob, script }: AssetFile): Promise<ImageBitmap> {
  if (!/\.tga($|\?)/i.test(url) && blob.type !== 'image/tga') return decodeImage(blob, true);
  const { TGALoader } = await script(import('three/addons/loaders/TGALoader.js'));
  const { data, width = 0, height } = new TGALoader().parse(await blob.arrayBuffer());
  const pixels = new ImageData(new Uint8ClampedArray(data ?? []), width, height);
  return createImageBitmap(pixels, { premultiplyAlpha: 'none', imageOrientation: 'flipY' });
}

function takeOff(texture: Texture, materials: Iterable<Material>) {
  for (const material of materials) {
    for (const [key, value] of Object.entries(material))
      if (value === texture) Reflect.set(material, key, null);
  }
}

/** Runs a parser of any format but glTF. Its textures come through the store, from paths relative to `home`. */
export async function parseOlderFormat(file: AssetFile, parse: () => Object3D, home = file) {
  const { parsed: scene, paths, remarks } = intercept(parse);
  const drawables = descendants(scene).filter(isDrawable);
  if (remarks[0] && drawables.length > 0) {
    warn(file.url, `some of it may not show (${shown(remarks[0])}). If so, export it as glTF.`);
  }
  const materials = new Set(drawables.flatMap((object) => object.material));
  const twins = new Map([...materials].map((material) => [material, modernise(material)]));
  const twin = (material: Material) => twins.get(material) ?? material;
  for (const object of drawables) {
    Object.assign(object, {
      material: Array.isArray(object.material) ? object.material.map(twin) : twin(object.material),
    });
  }

  const users = new Map<string, Texture[]>();
  for (const texture of texturesOf({ scene })) {
    const path = paths.get(texture);
    if (path) users.set(path, [...(users.get(path) ?? []), texture]);
    else takeOff(texture, twins.values());
  }
  async function fill([path, textures]: [string, Texture[]]) {
    try {
      const image = await readPath(home, path, decode);
      const source = textures[0]?.source;
      for (const texture of textures)
        Object.assign(texture, { source, image, flipY: false, needsUpdate: true });
    } catch (error) {
      warnOfTexture(file, path, error);
      for (const texture of textures) takeOff(texture, twins.values());
    }
  }
  await Promise.all([...users].map(fill));
  // The parsers make these for embedded images.
  for (const path of paths.values()) if (path.startsWith('blob:')) URL.revokeObjectURL(path);
  return scene;
}
