/**
 * A `.lighting` file is an environment that is already filtered for every roughness.
 *
 * It is a gzip stream of: the text `SSL2`; one byte, log2 of the sharpest level's face size; then the low bytes and
 * the high bytes of 16-bit numbers. They come in three planes: green, red less green, and blue less green. Each plane
 * holds every level down to `ROUGHEST_SIZE`, and each level six faces in WebGL's order.
 *
 * A value is `STEPS` times the log2 of a texel's light. A number is how far, to the nearest whole, the value lies from
 * the guess that `scan` makes for it, with the sign in the lowest bit. Smooth light is guessed well, so most are 0.
 *
 * In `SSL1` a value is a half float without its four lowest bits, and a number is its difference from the one before.
 */
export const ROUGHEST_SIZE = 8;
export const HEADER_BYTES = 5;
export const STEPS = 64;

/** Face sizes from the sharpest level to the roughest. */
export function levelSizes(size: number): number[] {
  return Array.from({ length: Math.log2(size / ROUGHEST_SIZE) + 1 }, (_, level) => size >> level);
}

/** Fills a plane, each face from coarse to fine: `correct` gives what a value adds to the guess from those around it. */
export function scan(
  size: number,
  plane: Float32Array,
  correct: (at: number, guess: number) => number,
): void {
  const get = (at: number) => plane[at] as number;

  /** The texel at `place` along a line of `side`, on which those `step` and `3 * step` away are known. */
  function fill(at: number, place: number, side: number, step: number, stride: number) {
    const near = get(at - stride);
    const hasFar = place > step;
    let guess = hasFar ? 1.5 * near - get(at - 3 * stride) / 2 : near;
    if (place + step < side) guess = (near + get(at + stride)) / 2;
    if (hasFar && place + 3 * step < side)
      guess = (18 * guess - get(at - 3 * stride) - get(at + 3 * stride)) / 16;
    plane[at] = guess + correct(at, guess);
  }

  let first = 0;
  for (const side of levelSizes(size)) {
    for (let face = 0; face < 6; face++, first += side * side) {
      plane[first] = correct(first, 0);
      for (let step = side / 2; step >= 1; step >>= 1) {
        for (let y = 0; y < side; y += 2 * step)
          for (let x = step; x < side; x += 2 * step) fill(first + y * side + x, x, side, step, step);
        for (let y = step; y < side; y += 2 * step)
          for (let x = 0; x < side; x += step) fill(first + y * side + x, y, side, step, step * side);
      }
    }
  }
}

const fromShortHalf = (bits: number) =>
  bits < 64 ? bits * 2 ** -20 : (64 + (bits & 63)) * 2 ** ((bits >> 6) - 21);

/** `light` is red, green and blue for each texel, level after level and face after face. */
export function unpackLighting(bytes: Uint8Array): { size: number; light: Float32Array } {
  const size = 2 ** (bytes[HEADER_BYTES - 1] ?? 0);
  const count = (bytes.length - HEADER_BYTES) / 6;
  const version = /^SSL([12])/.exec(String.fromCharCode(...bytes.subarray(0, HEADER_BYTES)))?.[1];
  if (!version || count !== levelSizes(size).reduce((sum, side) => sum + 6 * side * side, 0))
    throw new Error('not a lighting file');
  let read = HEADER_BYTES;
  let last = 0;
  const next = () => (bytes[read] as number) + ((bytes[read++ + 3 * count] as number) << 8);

  /** Grey light has nothing in two of its planes. */
  function isBlank() {
    for (let at = read; at < read + count; at++) if (bytes[at] || bytes[at + 3 * count]) return false;
    return true;
  }

  function readPlane() {
    const plane = new Float32Array(count);
    if (version === '1') {
      for (let at = 0; at < count; at++) plane[at] = last = ((last + next()) << 16) >> 16;
    } else if (isBlank()) read += count;
    else
      scan(size, plane, () => {
        const number = next();
        return (number >> 1) ^ -(number & 1);
      });
    return plane;
  }

  const lightOf = version === '1' ? fromShortHalf : (value: number) => Math.exp((value * Math.LN2) / STEPS);
  const green = readPlane();
  const [red, blue] = [readPlane(), readPlane()];
  const light = new Float32Array(3 * count);
  for (let at = 0; at < count; at++) {
    const value = green[at] as number;
    const grey = lightOf(value);
    light[3 * at] = red[at] ? lightOf(value + (red[at] as number)) : grey;
    light[3 * at + 1] = grey;
    light[3 * at + 2] = blue[at] ? lightOf(value + (blue[at] as number)) : grey;
  }
  return { size, light };
}
