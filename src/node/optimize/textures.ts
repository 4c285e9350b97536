import { type Texture, TextureInfo } from '@gltf-transform/core';
import { getTextureColorSpace, listTextureInfo, listTextureSlots } from '@gltf-transform/functions';
import sharp, { type Sharp, type WebpOptions } from 'sharp';

export interface Image {
  bytes: Uint8Array;
  format: string;
}

/** A texture at the sizes that it is sent in. `light` is a small one to show first, where that is worth a request. */
export interface Sizes {
  desktop: Image;
  mobile: Image;
  light?: Image;
}

const SIDE = { desktop: 4096, mobile: 1024, light: 128 };
/** In a texture this small, one texel may colour a whole part. */
const PALETTE_TEXELS = 128 * 128;
const PALETTE_COLORS = 64;
const LIGHT_ABOVE_BYTES = 16_000;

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

/** glTF says that colour profiles are to be ignored. */
const open = (bytes: Uint8Array) => sharp(bytes, { ignoreIcc: true }).toColourspace('srgb');

async function pixelsOf(bytes: Uint8Array, side: number) {
  const { width, height, hasAlpha } = await open(bytes).metadata();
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
  return { color, encode, isWhole: scale === 1 };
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
export async function sizesOf(texture: Texture): Promise<Sizes | undefined> {
  const bytes = texture.getImage();
  if (!bytes || texture.getMimeType() === 'image/ktx2') return undefined;
  const { width, height, format } = await open(bytes).metadata();
  const whole = await pixelsOf(bytes, SIDE.desktop);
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
      if (needed === 0 && fallback?.format === 'jpeg') return fallback;
      result = await pixels.encode(options);
      if (needed === 0 || decibels(pixels.color, await open(result).removeAlpha().raw().toBuffer()) >= needed)
        break;
    }
    return fallback && fallback.bytes.length <= result.length ? fallback : { bytes: result, format: 'webp' };
  }

  const isKeepable = whole.isWhole && ['jpeg', 'png', 'webp'].includes(format);
  const desktop = await compress(whole, isKeepable ? { bytes, format } : undefined);
  if (desktop.bytes.length <= LIGHT_ABOVE_BYTES || width * height <= PALETTE_TEXELS)
    return { desktop, mobile: desktop };
  const halves = !isPalette && Math.max(width, height) > SIDE.mobile;
  const smaller = halves ? await compress(await pixelsOf(bytes, SIDE.mobile)) : desktop;
  return {
    desktop,
    mobile: smaller.bytes.length < desktop.bytes.length ? smaller : desktop,
    light: { bytes: await (await pixelsOf(bytes, SIDE.light)).encode({ quality: 75 }), format: 'webp' },
  };
}
