import { gzipSync } from 'node:zlib';
import { HEADER_BYTES, STEPS, scan } from '../../assets/lighting-file.ts';
import { clamp } from '../../common/math.ts';

/** The range that the GPU's texture holds well. */
const DARKEST = 2 ** -16;
const BRIGHTEST = 60_000;

/** A `.lighting` file that is within 0.6 % of `light`: red, green and blue, level after level and face after face. */
export function packLighting(size: number, light: ArrayLike<number>): Uint8Array {
  const count = light.length / 3;
  const bytes = new Uint8Array(HEADER_BYTES + count * 6);
  bytes.set([...Buffer.from('SSL2'), Math.log2(size)]);
  const valueAt = (at: number) => STEPS * Math.log2(clamp(light[at] || 0, DARKEST, BRIGHTEST));
  const green = new Float32Array(count);
  let written = HEADER_BYTES;
  for (const channel of [1, 0, 2]) {
    const plane = channel === 1 ? green : new Float32Array(count);
    scan(size, plane, (at, guess) => {
      const off = Math.round(
        valueAt(3 * at + channel) - (plane === green ? 0 : (green[at] as number)) - guess,
      );
      const number = (off << 1) ^ (off >> 31);
      bytes[written + 3 * count] = number >> 8;
      bytes[written++] = number;
      return off;
    });
  }
  return gzipSync(bytes, { level: 9 });
}
