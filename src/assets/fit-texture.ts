import type { CompressedTexture, DataTexture, Texture, TypedArray } from 'three';

/** Scales a texture down, if need be, until neither side is longer than the GPU takes. */
export async function fitTexture(texture: Texture, maxSize: number): Promise<void> {
  const image = texture.image as { width?: number; height?: number; data?: TypedArray } | null;
  const { width = 0, height = 0 } = image ?? {};
  const scale = maxSize / Math.max(width, height);
  if (scale >= 1) return;
  const size = {
    width: Math.max(1, Math.floor(width * scale)),
    height: Math.max(1, Math.floor(height * scale)),
  };
  if (image instanceof ImageBitmap) {
    const resize = { resizeWidth: size.width, resizeHeight: size.height, resizeQuality: 'high' } as const;
    texture.image = await createImageBitmap(image, { ...resize, premultiplyAlpha: 'none' });
    image.close();
  } else if ('isCompressedTexture' in texture) {
    const compressed = texture as CompressedTexture;
    const small = compressed.mipmaps.filter((level) => Math.max(level.width, level.height) <= maxSize);
    if (small[0])
      Object.assign(compressed, {
        mipmaps: small,
        image: { width: small[0].width, height: small[0].height },
      });
  } else if (image?.data) {
    const from = image.data;
    const channels = from.length / (width * height);
    const data = from.slice(0, size.width * size.height * channels);
    for (let texel = 0; texel < size.width * size.height; texel++) {
      const x = Math.floor((texel % size.width) / scale);
      const y = Math.floor(Math.floor(texel / size.width) / scale);
      const at = (y * width + x) * channels;
      data.set(from.subarray(at, at + channels), texel * channels);
    }
    (texture as DataTexture).image = { data, ...size };
  }
}
