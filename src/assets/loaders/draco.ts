import { DRACO_GLTF_CONFIG, DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';

/** A decoder whose files the bundler has copied into the site. Its owner disposes of it, which ends its workers. */
export function createDraco(): DRACOLoader {
  return new DRACOLoader().setDecoderPath(DRACO_GLTF_CONFIG);
}
