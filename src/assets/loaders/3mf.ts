import { ThreeMFLoader } from 'three/addons/loaders/3MFLoader.js';
import type { Loader } from '../loader.ts';
import { parseOlderFormat } from './convert.ts';

const load3mf: Loader = async (file) => {
  const bytes = await file.blob.arrayBuffer();
  // In 3MF, Z is up.
  return parseOlderFormat(file, () => new ThreeMFLoader().parse(bytes).rotateX(-Math.PI / 2));
};

export default load3mf;
