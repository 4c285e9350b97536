import { SRGBColorSpace, Texture } from 'three';
import { decodeImage } from '../decode-image.ts';
import type { Loader } from '../loader.ts';

const loadImage: Loader = async (file) => {
  const texture = new Texture(await decodeImage(file.blob, true));
  return Object.assign(texture, { flipY: false, colorSpace: SRGBColorSpace, needsUpdate: true });
};

export default loadImage;
