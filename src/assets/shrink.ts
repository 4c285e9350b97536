import { DataUtils, HalfFloatType, type Texture, type TypedArray } from 'three';

export interface Texels {
  data: TypedArray;
  width: number;
  height: number;
}

/** A size whose longer side is at most `maxSize`, in the same proportions. */
export function sizeWithin({ width, height }: { width: number; height: number }, maxSize: number) {
  const side = (length: number) =>
    Math.max(1, Math.floor((length * maxSize) / Math.max(width, height, maxSize)));
  return { width: side(width), height: side(height) };
}

/** Scales raw texels down. Each is the mean of those that it covers, so that a small sun keeps its power. */
export function shrinkTexels(from: Texels, type: Texture['type'], maxSize: number): Texels {
  const { width, height } = sizeWithin(from, maxSize);
  if (width === from.width && height === from.height) return from;
  const channels = from.data.length / (from.width * from.height);
  const [unpack, pack] =
    type === HalfFloatType ? [DataUtils.fromHalfFloat, DataUtils.toHalfFloat] : [Number, Number];
  const sums = new Float32Array(width * height * channels);
  const counts = new Uint32Array(width * height);
  for (let y = 0, at = 0; y < from.height; y++) {
    const row = Math.floor((y * height) / from.height) * width;
    for (let x = 0; x < from.width; x++) {
      const texel = row + Math.floor((x * width) / from.width);
      counts[texel] = (counts[texel] ?? 0) + 1;
      for (let to = texel * channels; to < (texel + 1) * channels; to++) {
        sums[to] = (sums[to] ?? 0) + unpack(from.data[at++] ?? 0);
      }
    }
  }
  const data = from.data.slice(0, sums.length);
  sums.forEach((sum, at) => {
    data[at] = pack(sum / (counts[Math.floor(at / channels)] ?? 1));
  });
  return { data, width, height };
}

/** Makes a texture's image fit `maxSize`, if it is of a kind that can be made to. */
export async function shrink(texture: Texture, maxSize: number): Promise<boolean> {
  const { image } = texture;
  const levels = (texture.mipmaps as Texels[]).filter(
    ({ width, height }) => Math.max(width, height) <= maxSize,
  );
  if (levels[0]) {
    Object.assign(texture, { mipmaps: levels, image: { ...levels[0] } });
  } else if ('isCompressedTexture' in texture) {
    return false;
  } else if (image instanceof ImageBitmap) {
    const { width: resizeWidth, height: resizeHeight } = sizeWithin(image, maxSize);
    const options = {
      resizeQuality: 'high',
      premultiplyAlpha: 'none',
      colorSpaceConversion: 'none',
    } as const;
    texture.image = await createImageBitmap(image, { ...options, resizeWidth, resizeHeight });
    image.close();
  } else if ('isDataTexture' in texture) {
    Object.assign(texture, { mipmaps: [], image: shrinkTexels(image as Texels, texture.type, maxSize) });
  }
  // three.js scales elements down by itself.
  return true;
}
