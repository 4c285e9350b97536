import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import type { Loader } from '../loader.ts';

const loadHdr: Loader = async (file) => new HDRLoader().createDataTexture(await file.blob.arrayBuffer());

export default loadHdr;
