import { CubeTexture, DataTexture, LinearSRGBColorSpace, RGBFormat, UnsignedInt5999Type } from 'three';
import { levelSizes, ROUGHEST_SIZE, unpackLighting } from '../lighting-file.ts';
import type { Loader } from '../loader.ts';

/** For each exponent, what turns light into a mantissa. */
const SCALES = Array.from({ length: 32 }, (_, exponent) => 2 ** (24 - exponent));

/** Packs light as RGB9_E5, which takes half the memory of half floats, and less time to sample. */
function shareExponents(light: Float32Array): Uint32Array {
  const texels = new Uint32Array(light.length / 3);
  let exponent = 0;
  for (let at = 0; at < texels.length; at++) {
    const red = light[3 * at] as number;
    const green = light[3 * at + 1] as number;
    const blue = light[3 * at + 2] as number;
    const most = Math.max(red, green, blue);
    while (exponent > 0 && most * (SCALES[exponent] as number) < 255) exponent--;
    while (exponent < 31 && most * (SCALES[exponent] as number) > 511) exponent++;
    const scale = SCALES[exponent] as number;
    texels[at] =
      (red * scale + 0.5) | ((green * scale + 0.5) << 9) | ((blue * scale + 0.5) << 18) | (exponent << 27);
  }
  return texels;
}

const loadLighting: Loader = async (file) => {
  const unzipped = new Response(file.blob.stream().pipeThrough(new DecompressionStream('gzip')));
  const { size, light } = unpackLighting(new Uint8Array(await unzipped.arrayBuffer()));
  const texels = shareExponents(light);
  let at = 0;
  const faces = (side: number, data: (length: number) => Uint32Array) =>
    Array.from({ length: 6 }, () => new DataTexture(data(side * side), side, side));
  const next = (length: number) => {
    at += length;
    return texels.subarray(at - length, at);
  };
  const [sharpest, ...rougher] = levelSizes(size).map((side) => faces(side, next));
  // three.js takes the roughest level to be `mipmaps.length - 1`, though a data cube's list omits level 0.
  rougher.push(faces(ROUGHEST_SIZE / 2, (length) => new Uint32Array(length)));
  return Object.assign(new CubeTexture(sharpest), {
    mipmaps: rougher.map((level) => new CubeTexture(level)),
    type: UnsignedInt5999Type,
    format: RGBFormat,
    colorSpace: LinearSRGBColorSpace,
    generateMipmaps: false,
    isPMREMTexture: true,
    needsUpdate: true,
  });
};

export default loadLighting;
