import { CubeTexture, DataTexture, HalfFloatType, LinearSRGBColorSpace } from 'three';
import { levelSizes, ROUGHEST_SIZE, unpackLighting } from '../lighting-file.ts';
import type { Loader } from '../loader.ts';

const loadLighting: Loader = async (file) => {
  const unzipped = new Response(file.blob.stream().pipeThrough(new DecompressionStream('gzip')));
  const { size, texels } = unpackLighting(new Uint8Array(await unzipped.arrayBuffer()));
  let at = 0;
  const faces = (side: number, data: (length: number) => Uint16Array) =>
    Array.from({ length: 6 }, () => new DataTexture(data(side * side * 4), side, side));
  const next = (length: number) => {
    at += length;
    return texels.subarray(at - length, at);
  };
  const [sharpest, ...rougher] = levelSizes(size).map((side) => faces(side, next));
  // three.js takes the roughest level to be `mipmaps.length - 1`, though a data cube's list omits level 0.
  rougher.push(faces(ROUGHEST_SIZE / 2, (length) => new Uint16Array(length)));
  return Object.assign(new CubeTexture(sharpest), {
    mipmaps: rougher.map((level) => new CubeTexture(level)),
    type: HalfFloatType,
    colorSpace: LinearSRGBColorSpace,
    generateMipmaps: false,
    isPMREMTexture: true,
    needsUpdate: true,
  });
};

export default loadLighting;
