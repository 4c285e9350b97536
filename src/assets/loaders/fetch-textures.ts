import type { Texture } from 'three';
import { decodeImage } from '../decode-image.ts';
import { warn } from '../fault.ts';
import type { AssetFile } from '../loader.ts';
import { readPath, warnOfTexture } from './paths.ts';
import type { Parsed } from './run-parser.ts';

async function decode({ url, blob, script }: AssetFile): Promise<ImageBitmap> {
  if (!/\.tga($|\?)/i.test(url) && blob.type !== 'image/tga') return decodeImage(blob, true);
  const { TGALoader } = await script(import('three/addons/loaders/TGALoader.js'));
  const { data, width = 0, height } = new TGALoader().parse(await blob.arrayBuffer());
  const pixels = new ImageData(new Uint8ClampedArray(data ?? []), width, height);
  return createImageBitmap(pixels, { premultiplyAlpha: 'none', imageOrientation: 'flipY' });
}

/** Fills a parsed model's textures through the store, from paths relative to `home`. */
export async function fetchTextures(file: AssetFile, parsed: Parsed, home = file) {
  for (const warning of parsed.warnings) warn(file.url, warning);
  async function fill([path, textures]: [string, Texture[]]) {
    try {
      const image = await readPath(home, path, decode);
      const source = textures[0]?.source;
      for (const texture of textures)
        Object.assign(texture, { source, image, flipY: false, needsUpdate: true });
    } catch (error) {
      warnOfTexture(file, path, error);
      parsed.drop(textures);
    }
    if (path.startsWith('blob:')) URL.revokeObjectURL(path);
  }
  await Promise.all([...parsed.textures].map(fill));
  return parsed.scene;
}
