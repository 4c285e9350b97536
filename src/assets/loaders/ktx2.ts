import { LoadingManager, type Texture } from 'three';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import { onAbort } from '../../common/abort.ts';
import { createShared } from '../../common/ref-count.ts';
import type { AssetFile } from '../loader.ts';
import { fetchDecoder } from './decoder.ts';

/** three.js keeps the transcoder's URLs to itself, so a loader is started and stopped to see what it asks for. */
function findTranscoder(): string[] {
  const urls: string[] = [];
  const loader = new KTX2Loader(
    new LoadingManager().setURLModifier((url) => {
      throw urls.push(url);
    }),
  );
  loader.init().catch(() => {});
  loader.dispose();
  return urls;
}

const [SCRIPT_URL = '', WASM_URL = ''] = findTranscoder();
const transcoders = createShared<{ result: Promise<KTX2Loader> }>();

/** Turns KTX2 into a format of this GPU. Calls at the same time share workers, which end with the last. */
export async function transcode(file: AssetFile, blob: Blob): Promise<Texture> {
  const [managerFor, renderer, bytes] = await Promise.all([
    fetchDecoder(file, SCRIPT_URL, WASM_URL),
    file.renderer(),
    blob.arrayBuffer(),
  ]);
  async function start(life: AbortSignal) {
    const loader = new KTX2Loader(managerFor(life)).detectSupport(renderer);
    await loader.init();
    onAbort(life, () => loader.dispose());
    return loader;
  }
  const use = new AbortController();
  try {
    const loader = await transcoders('', use.signal, (life) => ({ result: start(life) })).result;
    return await new Promise((resolve, reject) => loader.parse(bytes, resolve, reject));
  } finally {
    use.abort();
  }
}

export default async function loadKtx2(file: AssetFile): Promise<Texture> {
  const texture = await transcode(file, file.blob);
  // Its rows run from the top and cannot be flipped. This makes it lie as any other image does.
  texture.repeat.y = -1;
  texture.offset.y = 1;
  return texture;
}
