import { DRACO_GLTF_CONFIG, DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { onAbort } from '../../common/abort.ts';
import type { AssetFile } from '../loader.ts';
import { fetchDecoder } from './decoder.ts';

/** A decoder whose files the bundler has copied into the site. Its workers end when `life` aborts. */
export async function createDraco(file: AssetFile, life: AbortSignal): Promise<DRACOLoader> {
  const managerFor = await fetchDecoder(file, DRACO_GLTF_CONFIG.js, DRACO_GLTF_CONFIG.wasm);
  const loader = new DRACOLoader(managerFor(life)).setDecoderPath(DRACO_GLTF_CONFIG).preload();
  // Disposing of one that is still starting would leave its workers to come.
  await (loader as DRACOLoader & { decoderPending: Promise<void> }).decoderPending;
  onAbort(life, () => loader.dispose());
  return loader;
}
