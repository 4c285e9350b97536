import { extensionOf } from '../../markup/files.ts';
import { Fault, scriptFault, shown, warn } from '../fault.ts';
import type { AssetFile } from '../loader.ts';

/** The URLs that a path may mean, as tools write them: as it is, beside the model, and with macOS's accents. */
export function placesOf(path: string): string[] {
  if (/^(https?|data|blob):/i.test(path)) return [path];
  const [name = '', ...query] = path.trim().replace(/^"|"$/g, '').split('?');
  const segments = name.replace(/%(?![\da-f]{2})|#/gi, encodeURIComponent).split(/(?:[\\/]|%5c)+/i);
  const beside = segments.at(-1) ?? '';
  const written = /^([a-z]|file):/i.test(name) ? beside : segments.join('/').replace(/^\.\//, '');
  const places = new Set([written, beside, written.normalize('NFC'), written.normalize('NFD')]);
  return [...places].map((place) => [place.startsWith('/') ? place : `./${place}`, ...query].join('?'));
}

/** The material libraries that an OBJ file names. A line may list several, and a name may hold spaces. */
export const librariesIn = (obj: string) => [
  ...new Set(
    [...obj.matchAll(/^[ \t]*mtllib[ \t]+(.+)/gm)].flatMap(([, list = '']) =>
      list.trim().split(/(?<=\.mtl)\s+/i),
    ),
  ),
];

/** Reads a file that a model names, from the first of its places that has it. Failing that, says what came. */
export async function readPath<T>(model: AssetFile, path: string, read: (file: AssetFile) => Promise<T>) {
  let first: Fault | undefined;
  for (const place of placesOf(path)) {
    try {
      const file = await model.sibling(place);
      return await read(file).catch(async (error) => {
        if (error instanceof Fault || scriptFault(error, file.url)) throw error;
        throw await (await file.script(import('../diagnose.ts'))).diagnose(
          file,
          extensionOf(place) || 'data',
          error,
        );
      });
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      first ??= error;
      // Hosts say "no such file" in all of these ways.
      if (!['not-found', 'refused', 'wrong-content'].includes(error.code)) throw error;
    }
  }
  throw first;
}

export function warnOfTexture(model: AssetFile, name: string, error: unknown): void {
  if (model.signal.aborted) return;
  const fault = error instanceof Fault ? error : scriptFault(error, name);
  const reason = fault?.message ?? 'it is not an image that this browser reads. Save it as PNG or JPEG.';
  warn(model.url, `shown without its texture "${shown(name)}": ${reason}`);
}
