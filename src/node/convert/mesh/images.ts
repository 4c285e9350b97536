import type { Texture } from 'three';
import { TGALoader } from 'three/addons/loaders/TGALoader.js';

/** An image in a format that glTF holds. */
export interface Image {
  bytes: Uint8Array;
  type: 'image/png' | 'image/jpeg';
}

export type Images = Map<Texture, Image>;

const loadSharp = async () => (await import('sharp')).default;
const png = (bytes: Uint8Array): Image => ({ bytes, type: 'image/png' });

/** Nothing if it cannot be read. TGA has no mark, and an embedded one no name, so it is tried last. */
export async function readImage(bytes: Buffer, path: string): Promise<Image | undefined> {
  const sharp = await loadSharp();
  try {
    const { format, orientation = 1 } = await sharp(bytes).metadata();
    if ((format === 'png' || format === 'jpeg') && orientation === 1)
      return { bytes, type: `image/${format}` };
    return png(await sharp(bytes).rotate().png().toBuffer());
  } catch {
    if (!/\.tga($|\?)|^blob:|^data:image\/tga/i.test(path)) return undefined;
  }
  try {
    const { data, width = 0, height = 0 } = new TGALoader().parse(new Uint8Array(bytes).buffer);
    return png(
      await sharp(data as Uint8Array, { raw: { width, height, channels: 4 } })
        .png()
        .toBuffer(),
    );
  } catch {
    return undefined;
  }
}

/** glTF has no alpha map, so its green goes into the alpha of the colour texture, or of a white one. */
export async function withAlpha(color: Image | undefined, alpha: Image): Promise<Image> {
  const sharp = await loadSharp();
  const sizes = await Promise.all([color ?? alpha, alpha].map(({ bytes }) => sharp(bytes).metadata()));
  const width = Math.max(...sizes.map((size) => size.width));
  const height = Math.max(...sizes.map((size) => size.height));
  const pixelsOf = ({ bytes }: Image) =>
    sharp(bytes).resize(width, height, { fit: 'fill' }).toColourspace('srgb').ensureAlpha().raw().toBuffer();
  const pixels = color ? await pixelsOf(color) : Buffer.alloc(width * height * 4, 255);
  const mask = await pixelsOf(alpha);
  for (let at = 3; at < pixels.length; at += 4)
    pixels[at] = Math.round(((pixels[at] as number) * (mask[at - 2] as number)) / 255);
  return png(
    await sharp(pixels, { raw: { width, height, channels: 4 } })
      .png()
      .toBuffer(),
  );
}
