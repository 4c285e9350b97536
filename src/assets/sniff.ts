import { Fault } from './fault.ts';
import { decodeText } from './text.ts';

export const HEAD_BYTES = 2048;

const BY_BYTES: [format: string, RegExp][] = [
  ['glb', /^glTF/],
  ['fbx', /^Kaydara FBX Binary/],
  ['3mf', /^PK[^\w ]{2}/],
  ['png', /^\x89PNG/],
  ['jpg', /^\xff\xd8\xff/],
  ['gif', /^GIF8[79]a/],
  ['webp', /^RIFF.{4}WEBP/s],
  ['wav', /^RIFF.{4}WAVE/s],
  ['avif', /^.{4}ftypavi[fs]|^.{4}ftypmif1.{0,24}avif/s],
  ['m4a', /^.{4}ftypM4A/s],
  ['mp4', /^.{4}ftyp/s],
  ['webm', /^.\x45\xdf\xa3/s],
  ['ktx2', /^\xabKTX 20/],
  ['hdr', /^#\?(RADIANCE|RGBE)/],
  ['exr', /^v\/1[^\w ]/],
  ['ogg', /^OggS/],
  ['flac', /^fLaC/],
  ['mp3', /^ID3|^\xff[\xfb\xf3\xf2]/],
  ['woff2', /^wOF2/],
  ['woff', /^wOFF/],
  ['otf', /^OTTO/],
  ['ttf', /^\0[^\0]\0\0\0/],
  ['gzip', /^.\x8b[^\w ]/s],
];

const BY_TEXT: [format: string, RegExp][] = [
  ['lfs', /^version https:\/\/git-lfs/],
  ['dae', /^<.*<COLLADA|^<COLLADA/s],
  [
    'html',
    /^(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)?<(!doctype html|html|head|body|title|h1|p\b|div|meta|script)/is,
  ],
  ['svg', /^(<[?!].*)?<svg/s],
  ['xml', /^<[?\w]/],
  ['json', /^(\{\s*["}]|\[\s*[[{"\d\]-])/],
  ['ply', /^ply\s/],
  ['stl', /^solid\b.*\bfacet\b/is],
  ['fbx', /^; FBX|^FBXHeaderExtension/m],
  ['obj', /^\s*(v\s+[-+.\d]|mtllib\s)/m],
];

const STL_HEADER_BYTES = 84;
const STL_FACET_BYTES = 50;

/** Whether the facet count in a binary STL header fits the file's size. Some exporters pad the end. */
export function isBinaryStl(head: Uint8Array, size: number, padded = false): boolean {
  if (head.length < STL_HEADER_BYTES) return false;
  const facets = new DataView(head.buffer, head.byteOffset).getUint32(STL_HEADER_BYTES - 4, true);
  const needed = STL_HEADER_BYTES + facets * STL_FACET_BYTES;
  return padded ? needed <= size : needed === size;
}

/** The format that a file's first bytes show, if they show one. */
export function sniff(head: Uint8Array, size: number): string | undefined {
  if (isBinaryStl(head, size)) return 'stl';
  const bytes = String.fromCharCode(...head.subarray(0, 64));
  const text = decodeText(head).trimStart();
  return (BY_BYTES.find(([, mark]) => mark.test(bytes)) ?? BY_TEXT.find(([, mark]) => mark.test(text)))?.[0];
}

const IMPOSTORS: Record<string, string> = {
  html: 'an HTML page came instead. The host may answer every unknown path with a page, or ask for a login: check the path, and link to the raw file.',
  lfs: 'a Git LFS pointer came instead. Run "git lfs pull" before deploying, or turn on LFS at the host.',
  xml: 'an XML document came instead, such as a storage service sends for an error. Check the path and the permissions.',
  gzip: 'gzip data came instead. Upload the file unpacked, or have the host send "Content-Encoding: gzip".',
};

/** Whether a file of this format is nothing but a stand-in that a host sent. */
export const isPlaceholder = (found: string | undefined) => found === 'html' || found === 'lfs';

/** Says what arrived, when that could not be read as `format`. */
export function diagnose(
  url: string,
  format: string,
  head: Uint8Array,
  size: number,
  cause?: unknown,
): Fault {
  const wanted = `expected ${format.toUpperCase()}, but`;
  if (size === 0) return new Fault('empty', url, `${wanted} the file is empty. Export and upload it again.`);
  const found = sniff(head, size);
  const impostor = IMPOSTORS[found ?? ''];
  if (impostor) return new Fault('wrong-content', url, `${wanted} ${impostor}`, cause);
  const text = decodeText(head).trim();
  const same =
    found === format || (format === 'gltf' && /^\{.*"(asset|accessors|nodes|buffers)"/s.test(text));
  if (!same && (found === 'json' || (!found && size < HEAD_BYTES && !/[^\P{C}\s]/u.test(text)))) {
    const problem = `${wanted} this text came instead: ${JSON.stringify(text.slice(0, 80))}. Check the URL and the host.`;
    return new Fault('wrong-content', url, problem, cause);
  }
  if (!same && found) {
    const problem = `${wanted} the file is ${found.toUpperCase()}. Name the right file, or correct its extension or data-format.`;
    return new Fault('wrong-content', url, problem, cause);
  }
  const problem = `the ${size} bytes that came are not whole, valid ${format.toUpperCase()}: the file is damaged or cut short. Export and upload it again.`;
  return new Fault('damaged', url, problem, cause);
}
