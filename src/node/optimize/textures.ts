import { type Texture, TextureInfo } from '@gltf-transform/core';
import { getTextureColorSpace, listTextureInfo, listTextureSlots } from '@gltf-transform/functions';
import sharp, { type Sharp, type WebpOptions } from 'sharp';
import type { Screen } from './precision.ts';

export interface Image {
  bytes: Uint8Array;
  format: string;
}

/** A texture at the sizes that it is sent in. `light` is a small one to show first, where that is worth a request. */
export type Sizes = Record<Screen, Image> & { light?: Image };

const LIGHT_SIDE = 128;
/** In a texture this small, one texel may colour a whole part. */
const PALETTE_TEXELS = 128 * 128;
const PALETTE_COLORS = 64;
/** Up to this side, a texture of few colours or hard texels is never scaled. */
const PALETTE_SIDE = 4096;
const LIGHT_ABOVE_BYTES = 16_000;
/** For a smaller copy of a JPEG whose channels must not be mixed. */
const JPEG = { quality: 92, chromaSubsampling: '4:4:4' };

/** Encodings to try in turn, with the signal-to-noise ratio in decibels that each must reach. */
const RECIPES: Record<'color' | 'data' | 'normal' | 'palette', [WebpOptions, number][]> = {
  color: [
    [{ quality: 85, smartSubsample: true }, 36],
    [{ quality: 95, smartSubsample: true }, 32],
    [{ nearLossless: true, quality: 60 }, 0],
  ],
  // Lossy WebP halves the resolution of colour differences, and so mixes channels that have nothing in common.
  data: [
    [{ quality: 92, smartSubsample: true }, 42],
    [{ nearLossless: true, quality: 60 }, 0],
  ],
  normal: [[{ nearLossless: true, quality: 60 }, 0]],
  palette: [[{ lossless: true }, 0]],
};

/** As a browser decodes a texture: without its colour profile, and turned as a JPEG's EXIF data says. */
const open = (bytes: Uint8Array) =>
  sharp(bytes, { ignoreIcc: true, autoOrient: bytes[0] === 0xff }).toColourspace('srgb');

async function pixelsOf(bytes: Uint8Array, side: number) {
  const { hasAlpha, autoOrient, ...stored } = await open(bytes).metadata();
  const { width, height } = stored.format === 'jpeg' ? autoOrient : stored;
  const scale = Math.min(1, side / Math.max(width, height));
  const raw = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
  const resized = (image: Sharp) =>
    image
      .resize({ ...raw, fit: 'fill' })
      .raw()
      .toBuffer();
  // Apart, or resizing would blacken the colour under transparent texels, which an opaque material shows.
  const [plain, alpha] = await Promise.all([
    open(bytes).removeAlpha().raw().toBuffer(),
    hasAlpha ? open(bytes).extractChannel('alpha').toColourspace('b-w').raw().toBuffer() : undefined,
  ]);
  const color = await resized(sharp(plain, { raw: { width, height, channels: 3 } }));
  const mask =
    alpha && (await resized(sharp(alpha, { raw: { width, height, channels: 1 } }).toColourspace('b-w')));
  function encode(options: WebpOptions) {
    const image = sharp(color, { raw: { ...raw, channels: 3 } });
    if (mask) image.joinChannel(mask, { raw: { ...raw, channels: 1 } });
    return image.webp({ effort: 3, exact: true, ...options }).toBuffer();
  }
  const encodeJpeg = () =>
    sharp(color, { raw: { ...raw, channels: 3 } })
      .jpeg(JPEG)
      .toBuffer();
  return { color, encode, encodeJpeg, isWhole: scale === 1, side: Math.max(raw.width, raw.height) };
}

function decibels(original: Uint8Array, copy: Uint8Array): number {
  let squares = 0;
  for (let at = 0; at < original.length; at++) squares += ((original[at] ?? 0) - (copy[at] ?? 0)) ** 2;
  return 10 * Math.log10((255 ** 2 * original.length) / squares);
}

function hasFewColors(color: Buffer): boolean {
  const seen = new Set<number>();
  for (let at = 0; at < color.length && seen.size <= PALETTE_COLORS; at += 3)
    seen.add(color.readUIntLE(at, 3));
  return seen.size <= PALETTE_COLORS;
}

/** WebP versions of a texture, or nothing for KTX2, which is made for the GPU as it is. */
export async function sizesOf(texture: Texture, sides: Record<Screen, number>): Promise<Sizes | undefined> {
  const bytes = texture.getImage();
  if (!bytes || texture.getMimeType() === 'image/ktx2') return undefined;
  const { width, height, format } = await open(bytes).metadata();
  const whole = await pixelsOf(bytes, Math.max(sides.large, Math.min(PALETTE_SIDE, Math.max(width, height))));
  const isPalette =
    width * height <= PALETTE_TEXELS ||
    hasFewColors(whole.color) ||
    listTextureInfo(texture).some((info) => info.getMagFilter() === TextureInfo.MagFilter.NEAREST);
  const isNormal = listTextureSlots(texture).some((slot) => /normal/i.test(slot));
  const role = isNormal ? 'normal' : getTextureColorSpace(texture) ? 'color' : 'data';

  async function compress(pixels: typeof whole, fallback?: Image): Promise<Image> {
    let result: Uint8Array = new Uint8Array();
    for (const [options, needed] of RECIPES[isPalette ? 'palette' : role]) {
      // What JPEG has roughened is never smaller without loss.
      if (needed === 0 && format === 'jpeg' && (fallback || !isPalette))
        return fallback ?? { bytes: await pixels.encodeJpeg(), format };
      result = await pixels.encode(options);
      if (needed === 0 || decibels(pixels.color, await open(result).removeAlpha().raw().toBuffer()) >= needed)
        break;
    }
    return fallback && fallback.bytes.length <= result.length ? fallback : { bytes: result, format: 'webp' };
  }

  const needed = isPalette || sides.large >= whole.side ? whole : await pixelsOf(bytes, sides.large);
  const isKeepable = needed.isWhole && ['jpeg', 'png', 'webp'].includes(format);
  const large = await compress(needed, isKeepable ? { bytes, format } : undefined);
  if (large.bytes.length <= LIGHT_ABOVE_BYTES || width * height <= PALETTE_TEXELS)
    return { large, small: large, phone: large };
  const scaled = async (side: number, above: number, same: Image) =>
    !isPalette && side < above ? compress(await pixelsOf(bytes, side)) : same;
  const small = await scaled(sides.small, needed.side, large);
  return {
    large,
    small,
    phone: await scaled(sides.phone, Math.min(sides.small, needed.side), small),
    light: { bytes: await (await pixelsOf(bytes, LIGHT_SIDE)).encode({ quality: 75 }), format: 'webp' },
  };
}
