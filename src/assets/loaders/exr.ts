import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import type { Loader } from '../loader.ts';

const loadExr: Loader = async (file) => new EXRLoader().createDataTexture(await file.blob.arrayBuffer());

export default loadExr;
