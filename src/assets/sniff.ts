import { decodeText } from './text.ts';

export const HEAD_BYTES = 2048;

const BY_BYTES: [format: string, RegExp][] = [
  ['glb', /^glTF/],
  ['fbx', /^Kaydara FBX Binary/],
  ['usd', /^PK.{28}[^\0]*?\.usd/s],
  ['3mf', /^PK[^\w ]{2}/],
  ['blend', /^BLENDER/],
  ['usd', /^PXR-USDC/],
  ['png', /^\x89PNG/],
  ['jpg', /^\xff\xd8\xff/],
  ['gif', /^GIF8[79]a/],
  ['bmp', /^BM.{4}\0{4}/s],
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
  ['step', /^(\/\*.*?\*\/\s*)*ISO-10303-21\s*;/s],
  ['usd', /^#usda /],
  ['wrl', /^#VRML /],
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
  ['obj', /^\s*(v\s+[-+.\d]|mtllib\s)|^(#.*\n){20}/m],
];

const STL_HEADER_BYTES = 84;
const STL_FACET_BYTES = 50;

/** The size that the facet count in a binary STL header calls for. For text it is far beyond any file's. */
export function binaryStlSize(head: Uint8Array): number {
  if (head.length < STL_HEADER_BYTES) return Infinity;
  const facets = new DataView(head.buffer, head.byteOffset).getUint32(STL_HEADER_BYTES - 4, true);
  return STL_HEADER_BYTES + facets * STL_FACET_BYTES;
}

/** The format that a file's first bytes show, if they show one. */
export function sniff(head: Uint8Array, size: number): string | undefined {
  if (binaryStlSize(head) === size) return 'stl';
  const bytes = String.fromCharCode(...head.subarray(0, 64));
  const whole = decodeText(head);
  // IGES counts its columns, and may leave the first ones blank.
  if (/^.{72}S[ 0]{6}1\n/.test(whole)) return 'iges';
  const text = whole.trimStart();
  return (BY_BYTES.find(([, mark]) => mark.test(bytes)) ?? BY_TEXT.find(([, mark]) => mark.test(text)))?.[0];
}

export const headOf = async (blob: Blob) => new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());

export const sniffBlob = async (blob: Blob) => sniff(await headOf(blob), blob.size);
