import { Fault, scriptFault } from './fault.ts';
import { BUILT_IN, FORMATS_FOR, readAs } from './formats.ts';
import type { AssetFile, Assets, Instantiate, Loader } from './loader.ts';

type Kind = Exclude<keyof Assets, 'file'>;

async function findLoader(format: string, custom: Map<string, Loader>): Promise<Loader | undefined> {
  return custom.get(format) ?? (await BUILT_IN.get(format)?.())?.default;
}

/** Fetches the code that a file will need, so that it arrives while the file does. */
export function fetchCode(kind: Kind, format: string, custom: Map<string, Loader>): void {
  // A failure shows again, with the file's name, when the code is needed.
  findLoader(readAs(kind, format), custom).catch(() => {});
}

async function parse(
  kind: Kind,
  stated: string,
  file: AssetFile,
  custom: Map<string, Loader>,
): Promise<Instantiate> {
  const isKnown = (name: string) => custom.has(name) || BUILT_IN.has(name);
  const named = isKnown(stated)
    ? stated
    : ((await (await file.script(import('./sniff.ts'))).sniffBlob(file.blob)) ?? '');
  const format = isKnown(named) ? readAs(kind, named) : '';
  if (!custom.has(format) && !FORMATS_FOR[kind].includes(format)) {
    throw await (await file.script(import('./diagnose.ts'))).refuse(file, kind, format, FORMATS_FOR[kind]);
  }
  const [loader, sharing] = await Promise.all([
    file.script(findLoader(format, custom)),
    kind === 'model' || kind === 'texture' ? file.script(import('./share.ts')) : undefined,
  ]);
  try {
    file.signal.throwIfAborted();
    const asset = await loader?.(file);
    if (!sharing) return () => asset;
    return await (kind === 'model' ? sharing.shareModel(asset, file) : sharing.shareTexture(asset, file));
  } catch (error) {
    file.signal.throwIfAborted();
    if (error instanceof Fault || scriptFault(error, file.url)) throw error;
    const { blameLoader, diagnose } = await file.script(import('./diagnose.ts'));
    throw await (custom.has(format) ? blameLoader : diagnose)(file, format, error);
  }
}

/** Parses a file by its stated format, else by its first bytes. If that fails, says what really came. */
export const read: typeof parse = (kind, stated, file, custom) =>
  parse(kind, stated, file, custom).catch((error) => {
    throw scriptFault(error, file.url) ?? error;
  });
