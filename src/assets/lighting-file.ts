/**
 * A `.lighting` file is an environment that is already filtered for every roughness. It is written and read
 * by the same release, so it is no stored format.
 *
 * It is a gzip stream of: the text `SSL1`; one byte, log2 of the sharpest level's face size; then the low
 * bytes and the high bytes of 16-bit differences between neighbouring values. The values are half floats
 * without their `DROPPED_BITS` lowest bits: a plane of green, then red less green, then blue less green.
 * Each plane holds every level down to `ROUGHEST_SIZE`, and each level six faces in WebGL's order.
 */
const LIGHTING_MAGIC = 'SSL1';
export const ROUGHEST_SIZE = 8;
const HEADER_BYTES = LIGHTING_MAGIC.length + 1;
const DROPPED_BITS = 4;
const HALF_ONE = 0x3c00;

/** Face sizes from the sharpest level to the roughest. */
export function levelSizes(size: number): number[] {
  return Array.from({ length: Math.log2(size / ROUGHEST_SIZE) + 1 }, (_, level) => size >> level);
}

/** `texels` is RGBA half floats, level after level and face after face. The result is yet to be gzipped. */
export function packLighting(size: number, texels: Uint16Array): Uint8Array {
  const count = texels.length / 4;
  const bytes = new Uint8Array(HEADER_BYTES + count * 6);
  bytes.set([...Array.from(LIGHTING_MAGIC, (letter) => letter.charCodeAt(0)), Math.log2(size)]);
  const coarse = (at: number) => Math.round((texels[at] ?? 0) / 2 ** DROPPED_BITS);
  let last = 0;
  [1, 0, 2].forEach((channel, plane) => {
    for (let texel = 0; texel < count; texel++) {
      const value = coarse(texel * 4 + channel) - (plane > 0 ? coarse(texel * 4 + 1) : 0);
      bytes[HEADER_BYTES + plane * count + texel] = value - last;
      bytes[HEADER_BYTES + (plane + 3) * count + texel] = (value - last) >> 8;
      last = value;
    }
  });
  return bytes;
}

export function unpackLighting(bytes: Uint8Array): { size: number; texels: Uint16Array } {
  const size = 2 ** (bytes[HEADER_BYTES - 1] ?? 0);
  const count = (bytes.length - HEADER_BYTES) / 6;
  const magic = String.fromCharCode(...bytes.subarray(0, LIGHTING_MAGIC.length));
  if (
    magic !== LIGHTING_MAGIC ||
    count !== levelSizes(size).reduce((sum, side) => sum + 6 * side * side, 0)
  ) {
    throw new Error('not a lighting file');
  }
  const texels = new Uint16Array(count * 4).fill(HALF_ONE);
  let value = 0;
  [1, 0, 2].forEach((channel, plane) => {
    for (let texel = 0; texel < count; texel++) {
      const at = HEADER_BYTES + plane * count + texel;
      value = (value + (bytes[at] ?? 0) + ((bytes[at + 3 * count] ?? 0) << 8)) & 0xffff;
      texels[texel * 4 + channel] = (value << DROPPED_BITS) + (plane > 0 ? (texels[texel * 4 + 1] ?? 0) : 0);
    }
  });
  return { size, texels };
}
