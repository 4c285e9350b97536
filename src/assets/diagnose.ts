import { Fault } from './fault.ts';
import type { AssetFile } from './loader.ts';
import { HEAD_BYTES, headOf, sniff } from './sniff.ts';
import { decodeText } from './text.ts';

type Arrival = Pick<AssetFile, 'url' | 'blob'>;

const IMPOSTORS: Record<string, string> = {
  html: 'an HTML page came instead. The host may answer every unknown path with a page, or ask for a login: check the path, and link to the raw file.',
  lfs: 'a Git LFS pointer came instead. Run "git lfs pull" before deploying, or turn on LFS at the host.',
  xml: 'an XML document came instead, such as a storage service sends for an error. Check the path and the permissions.',
  gzip: 'gzip data came instead. Upload the file unpacked, or have the host send "Content-Encoding: gzip".',
};
/** Models that nothing here reads, and what to do with each. */
const UNREAD_MODELS: Record<string, string> = {
  iges: 'this is IGES, which cannot be read. Export it as STEP.',
  blend: "this is Blender's own file. Export it as glTF, or give mount() a loader.",
  usd: 'this is USD, which cannot be read. Export it as glTF, or give mount() a loader.',
  wrl: 'this is VRML, which cannot be read. Export it as glTF, or give mount() a loader.',
};
const QUOTED_CHARACTERS = 80;
/** A lone number with a comma, or a corner of a box with too many numbers. */
const COMMAS_IN_JSON = /"\s*:\s*-?\d+,\d|"m(?:ax|in)"\s*:\s*\[(?:[^,\]]*,){4}/;
const SEARCHED_BYTES = 2 ** 22;

/** The fault of a file that is empty, or only something that a host sent in its place. */
export async function findImpostor({ url, blob }: Arrival, format: string): Promise<Fault | undefined> {
  const wanted = `expected ${format.toUpperCase()}, but`;
  if (blob.size === 0)
    return new Fault('empty', url, `${wanted} the file is empty. Export and upload it again.`);
  const found = sniff(await headOf(blob), blob.size) ?? '';
  // Some formats are themselves gzip, or XML whose root element comes late.
  const isLongXml = (format === 'svg' || format === 'dae') && blob.size > HEAD_BYTES;
  const fits = found === 'gzip' ? format === 'lighting' : found === 'xml' && isLongXml;
  return IMPOSTORS[found] && !fits
    ? new Fault('wrong-content', url, `${wanted} ${IMPOSTORS[found]}`)
    : undefined;
}

/** Says what arrived, when that could not be read as `format`. */
export async function diagnose(file: Arrival, format: string, cause?: unknown): Promise<Fault> {
  const impostor = await findImpostor(file, format);
  if (impostor) return impostor;
  const { url, blob } = file;
  const head = await headOf(blob);
  const found = sniff(head, blob.size);
  const unread = UNREAD_MODELS[found ?? ''];
  if (unread && found !== format) return new Fault('unsupported', url, unread, cause);
  const text = decodeText(head).trim();
  const wanted = `expected ${format.toUpperCase()}, but`;
  const isGltf = found === 'glb' || /^\{.*"(asset|accessors|nodes|buffers)"/s.test(text);
  if (isGltf && COMMAS_IN_JSON.test(await blob.slice(0, SEARCHED_BYTES).text())) {
    const problem =
      'its numbers have decimal commas, which glTF cannot tell from those between numbers. Export it again with the system set to decimal points.';
    return new Fault('damaged', url, problem, cause);
  }
  const same =
    found === format || found === 'gzip' || found === 'xml' || (isGltf && /^gl(b|tf)$/.test(format));
  if (!same && (found === 'json' || (!found && blob.size < HEAD_BYTES && !/[^\P{C}\s]/u.test(text)))) {
    const problem = `${wanted} this text came instead: ${JSON.stringify(text.slice(0, QUOTED_CHARACTERS))}. Check the URL and the host.`;
    return new Fault('wrong-content', url, problem, cause);
  }
  if (!same && found) {
    const what = found === '3mf' ? 'a ZIP archive or 3MF' : found.toUpperCase();
    const problem = `${wanted} the file is ${what}. Name the right file, or correct its extension or data-format.`;
    return new Fault('wrong-content', url, problem, cause);
  }
  const problem = `the ${blob.size} bytes that came are not whole, valid ${format.toUpperCase()}: the file is damaged or cut short. Export and upload it again.`;
  return new Fault('damaged', url, problem, cause);
}

/** Says why a file is in none of the `accepted` formats. `format` is empty if it has no known one. */
export async function refuse(file: Arrival, kind: string, format: string, accepted: readonly string[]) {
  const unread = kind === 'model' && UNREAD_MODELS[sniff(await headOf(file.blob), file.blob.size) ?? ''];
  if (unread) return new Fault('unsupported', file.url, unread);
  const what = format
    ? `the file is ${format.toUpperCase()}`
    : 'neither its name nor its first bytes show a format';
  const problem = `expected ${kind.toUpperCase()}, but ${what}. Use one of ${accepted.join(', ')}, name it in data-format, or give mount() a loader.`;
  return (
    (await findImpostor(file, kind)) ?? new Fault(format ? 'wrong-content' : 'unsupported', file.url, problem)
  );
}

/** Says why an author's own loader failed. Its words are passed on, but not those of a parser under it. */
export async function blameLoader(file: Arrival, format: string, error: unknown): Promise<Fault> {
  if (error instanceof SyntaxError || error instanceof RangeError) return diagnose(file, format, error);
  const problem = `the "${format}" loader failed (${error}). Check the file and the loader.`;
  return (await findImpostor(file, format)) ?? new Fault('damaged', file.url, problem, error);
}
