import { Fault } from './fault.ts';
import { BUILT_IN, FORMATS_FOR, readAs } from './formats.ts';
import type { AssetFile, Assets, Loader } from './loader.ts';
import { diagnose, HEAD_BYTES, isPlaceholder, sniff } from './sniff.ts';

type Kind = Exclude<keyof Assets, 'file'>;

/** Gives one user what it needs of an asset, for as long as its signal lasts. */
export type Lend = (signal: AbortSignal) => unknown;

async function findLoader(format: string, custom: Map<string, Loader>): Promise<Loader | undefined> {
  return custom.get(format) ?? (await BUILT_IN.get(format)?.())?.default;
}

/** Fetches the code that a file will need, so that it arrives while the file does. */
export function fetchCode(kind: Kind, format: string, custom: Map<string, Loader>): void {
  // A failure shows again, with the file's name, when the code is needed.
  findLoader(readAs(kind, format), custom).catch(() => {});
}

/** Parses a file by its stated format, else by its first bytes. If that fails, says what really came. */
export async function read(
  kind: Kind,
  stated: string,
  file: AssetFile,
  custom: Map<string, Loader>,
): Promise<Lend> {
  const { url, blob } = file;
  const head = new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());
  const found = sniff(head, blob.size);
  const named = [stated, found].find((name = '') => custom.has(name) || BUILT_IN.has(name));
  const format = readAs(kind, named ?? '');
  const accepted = FORMATS_FOR[kind];
  if (!custom.has(format) && (blob.size === 0 || isPlaceholder(found))) {
    throw diagnose(url, format || kind, head, blob.size);
  }
  if (!custom.has(format) && !accepted.includes(format)) {
    const what = format
      ? `the file is ${format.toUpperCase()}`
      : 'neither its name nor its first bytes show a format';
    const remedy = `Use one of ${accepted.join(', ')}, name it in data-format, or give mount() a loader.`;
    throw new Fault(
      format ? 'wrong-content' : 'unsupported',
      url,
      `expected a ${kind}, but ${what}. ${remedy}`,
    );
  }
  const [loader, lending] = await Promise.all([
    findLoader(format, custom),
    kind === 'model' || kind === 'texture' ? import('./lend.ts') : undefined,
  ]).catch((error) => {
    throw new Fault('network', url, 'the script that reads it did not load. Deploy the whole build.', error);
  });
  try {
    const asset = await loader?.(file);
    if (!lending) return () => asset;
    return await (kind === 'model' ? lending.lendModel(asset, file) : lending.lendTexture(asset, file));
  } catch (error) {
    file.signal.throwIfAborted();
    if (error instanceof Fault) throw error;
    if (!custom.has(format)) throw diagnose(url, format, head, blob.size, error);
    throw new Fault(
      'damaged',
      url,
      `the "${format}" loader failed (${error}). Check the file and the loader.`,
      error,
    );
  }
}
