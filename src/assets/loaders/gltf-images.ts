import { Texture } from 'three';
import type { GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { decodeImage } from '../decode-image.ts';
import { fitTexture } from '../fit-texture.ts';
import type { AssetFile } from '../loader.ts';
import type { ModelSource } from '../model.ts';
import { texturesOf } from '../share.ts';
import type { GltfJson } from './gltf-json.ts';
import { readPath, warnOfTexture } from './paths.ts';

/**
 * A glTF's images. The build may embed a small one and name the full one in the image's `extras.detail`:
 * the model then shows at once, and sharpens with `fetchDetail`.
 */
export function createImages(file: AssetFile, json: GltfJson) {
  const loading = new Map<number, Promise<Texture>>();
  const details = new Map<Texture['source'], string>();

  async function decode({ blob }: { blob: Blob }): Promise<Texture> {
    const texture =
      (await blob.slice(1, 4).text()) === 'KTX'
        ? await (await file.script(import('./ktx2.ts'))).transcode(file, blob)
        : Object.assign(new Texture(await decodeImage(blob, false)), { needsUpdate: true });
    await fitTexture(texture, file);
    return texture;
  }

  async function read(index: number, parser: GLTFParser): Promise<Texture> {
    const { uri, bufferView, name, extras } = json.images?.[index] ?? {};
    try {
      const texture = uri
        ? await readPath(file, uri, decode)
        : await decode({ blob: new Blob([await parser.getDependency('bufferView', bufferView ?? -1)]) });
      if (extras?.detail) details.set(texture.source, extras.detail);
      return texture;
    } catch (error) {
      warnOfTexture(file, uri ?? name ?? `#${index}`, error);
      throw error;
    }
  }

  async function fetchDetail(
    source: ModelSource,
    light: Texture['source'],
    uri: string,
  ): Promise<() => void> {
    const textures = texturesOf(source).filter((texture) => texture.source === light);
    try {
      const full = await readPath(file, uri, decode);
      const { image, mipmaps, format, type, generateMipmaps } = full;
      const isCompressedTexture = 'isCompressedTexture' in full;
      return () => {
        if (textures[0]?.image === image) return;
        // The GPU's copy has a fixed size, so it must go before a larger image can come.
        for (const texture of textures) texture.dispose();
        for (const texture of textures) {
          Object.assign(texture, {
            image,
            mipmaps,
            format,
            type,
            isCompressedTexture,
            generateMipmaps,
            needsUpdate: true,
          });
        }
      };
    } catch (error) {
      warnOfTexture(file, uri, error);
      return () => {};
    }
  }

  return {
    /** The full image that follows each small one. */
    details,
    fetchDetail,

    async load(index: number, parser: GLTFParser): Promise<Texture> {
      const texture = loading.get(index) ?? read(index, parser);
      loading.set(index, texture);
      return (await texture).clone();
    },
  };
}
