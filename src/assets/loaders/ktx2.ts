import type { Texture } from 'three';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import type { AssetFile } from '../loader.ts';

/** A transcoder for this GPU. Its owner disposes of it, which ends its workers. */
export async function createTranscoder(file: AssetFile) {
  const loader = new KTX2Loader().detectSupport(await file.renderer());
  return {
    async transcode(blob: Blob): Promise<Texture> {
      const bytes = await blob.arrayBuffer();
      return new Promise((resolve, reject) => loader.parse(bytes, resolve, reject));
    },
    dispose: () => loader.dispose(),
  };
}

export default async function loadKtx2(file: AssetFile): Promise<Texture> {
  const transcoder = await createTranscoder(file);
  return transcoder.transcode(file.blob).finally(transcoder.dispose);
}
