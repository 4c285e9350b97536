import { expected, type Parser } from './values.ts';

/** The built-in formats, by what each gives. A format's name is its usual extension. */
export const FORMATS = {
  model: ['glb', 'gltf', 'obj', 'fbx', 'stl', 'ply', 'dae', '3mf', 'step'],
  light: ['hdr', 'exr', 'lighting'],
  image: ['png', 'jpg', 'webp', 'avif', 'gif', 'bmp', 'svg', 'ktx2'],
  video: ['mp4', 'webm'],
  audio: ['mp3', 'wav', 'ogg', 'm4a', 'flac'],
  font: ['woff2', 'woff', 'ttf', 'otf'],
  json: ['json'],
} as const;

/** What a backdrop shows on a card. */
export const PICTURES: readonly string[] = [...FORMATS.image, ...FORMATS.video];

const SYNONYMS = new Map([
  ['jpeg', 'jpg'],
  ['collada', 'dae'],
  ['stp', 'step'],
  ['opus', 'ogg'],
  ['oga', 'ogg'],
  ['mov', 'mp4'],
  ['m4v', 'mp4'],
]);

/** A format as people write it (`.GLB`, `jpeg`), under its one name. */
export function formatName(word: string): string {
  const plain = word.trim().toLowerCase().replace(/^\./, '');
  return SYNONYMS.get(plain) ?? plain;
}

/** The format that a URL's extension names, known or not; empty if it has none. */
export function extensionOf(url: string): string {
  if (/^(data|blob):/i.test(url)) return '';
  return formatName(/\.(\w+)$/.exec(url.split(/[?#]/, 1)[0] ?? '')?.[1] ?? '');
}

const RANGE = /\{\s*(\d+)\s*\.\.\s*(\d+)\s*\}/;

export interface Sequence {
  length: number;
  at(index: number): string;
}

/** Reads `frames/{001..120}.webp`, without listing the files. A range may count down. */
export function sequenceOf(pattern: string): Sequence | undefined {
  const [, from, to] = RANGE.exec(pattern) ?? [];
  if (!from || !to) return undefined;
  const digits = Math.max(...[from, to].map((end) => (end.startsWith('0') ? end.length : 0)));
  const span = Number(to) - Number(from);
  return {
    length: Math.abs(span) + 1,
    at: (index) => pattern.replace(RANGE, `${Number(from) + index * Math.sign(span)}`.padStart(digits, '0')),
  };
}

/** One file, or six cube faces as `sky/{px,nx,py,ny,pz,nz}.jpg` or a list. None means the studio. */
export const environment: Parser<string[]> = (text) => {
  if (text.toLowerCase() === 'studio') return [];
  if (text.startsWith('data:')) return [text];
  const [, before, choices, after] = /^([^{]*)\{([^}]*)\}(.*)$/.exec(text) ?? [];
  if (choices !== undefined) {
    const faces = choices.split(',').map((face) => `${before}${face.trim()}${after}`);
    return faces.length === 6 ? faces : expected('six cube faces, such as "sky/{px,nx,py,ny,pz,nz}.jpg".');
  }
  const listed = text.split(text.includes(',') ? ',' : /\s+/).map((face) => face.trim());
  if (listed.length === 6) return listed;
  return listed.length > 1 && listed.every(extensionOf)
    ? expected(`one image or six cube faces (+x, -x, +y, -y, +z, -z), not ${listed.length} files.`)
    : [text];
};
