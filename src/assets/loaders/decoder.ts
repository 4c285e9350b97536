import { LoadingManager } from 'three';
import { onAbort } from '../../common/abort.ts';
import { findImpostor } from '../diagnose.ts';
import { Fault } from '../fault.ts';
import type { AssetFile } from '../loader.ts';

/** A decoder's worker would log a damaged file in its own words. The fault is reported in ours. */
const SILENCE = 'console.error = () => {};\n';

/**
 * Fetches a decoder's script and WebAssembly through the store, for its retries and its checks: given a page in
 * their place, three.js's workers would never answer. The result hands them to a loader until `life` aborts.
 */
export async function fetchDecoder(file: AssetFile, scriptUrl: string, wasmUrl: string) {
  const [script, wasm] = await Promise.all([file.sibling(scriptUrl), file.sibling(wasmUrl)]);
  const impostor = (await findImpostor(script, 'js')) ?? (await findImpostor(wasm, 'wasm'));
  if (impostor) throw impostor;
  if (!WebAssembly.validate(await wasm.blob.arrayBuffer())) {
    throw new Fault(
      'damaged',
      wasm.url,
      'this decoder is damaged or cut short. Deploy the whole build again.',
    );
  }
  return (life: AbortSignal) =>
    new LoadingManager().setURLModifier((url) => {
      const local = URL.createObjectURL(url === scriptUrl ? new Blob([SILENCE, script.blob]) : wasm.blob);
      onAbort(life, () => URL.revokeObjectURL(local));
      return local;
    });
}
