import type { Texture } from '@gltf-transform/core';
import type { Shrunk } from './geometry.ts';
import { type Need, SCREENS, type Screen } from './precision.ts';

/** A texture keeps about a texel for each pixel, and never less than this. For desktops it is halved, which blurs least. */
const LEAST = { desktop: 2048, phone: 1024 };
/** Scaling is worth its blur from this share of the side. */
const WORTH = 0.8;
const SIDE_STEP = 64;
const MOST = 8192;
const TEXELS_A_PIXEL = 0.7;
/** What a model may take of a phone's GPU, which leaves room under 64 MB for the renderer's own targets. */
const PHONE_BYTES = 46e6;
/** With mipmaps. */
const BYTES_A_TEXEL = 16 / 3;

/** The longer side that each texture needs, on each class of screen. */
export function sidesOf(
  textures: Texture[],
  { repeats, phoneBytes }: Omit<Shrunk, 'fine'>,
  { detail }: Need,
) {
  const sides = textures.map((texture) => {
    const [width, height] = texture.getSize() ?? [MOST, MOST];
    const longer = Math.max(width, height);
    const texelsAt = (side: number) => (width * height * side ** 2) / longer ** 2;
    const neededFor = (pixels: number) =>
      (TEXELS_A_PIXEL * pixels) / (repeats.get(texture) ?? 0) / Math.sqrt(texelsAt(1));
    function halvedFor(pixels: number) {
      let side = Math.min(longer, MOST);
      while (side > LEAST.desktop && side / 2 >= neededFor(pixels)) side = Math.max(LEAST.desktop, side / 2);
      return side;
    }
    const small = halvedFor(SCREENS.small);
    const phone = Math.max(LEAST.phone, SIDE_STEP * Math.ceil(neededFor(SCREENS.phone) / SIDE_STEP));
    return { texelsAt, large: halvedFor(SCREENS.large), small, phone: phone < WORTH * small ? phone : small };
  });
  const onPhone = () =>
    sides.reduce((sum, { texelsAt, phone }) => sum + BYTES_A_TEXEL * texelsAt(phone), phoneBytes);
  while (detail !== 'full' && onPhone() > PHONE_BYTES) {
    // The last of the largest, since exporters put the colour first.
    const largest = sides.reduce((most, each) => (each.phone >= most.phone ? each : most));
    if (largest.phone <= LEAST.phone) break;
    largest.phone = Math.max(LEAST.phone, largest.phone - SIDE_STEP);
  }
  return sides as Record<Screen, number>[];
}
