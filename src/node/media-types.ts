import { extensionOf } from '../markup/files.ts';

const FAMILIES: Record<string, string[]> = {
  text: ['html', 'css'],
  image: ['png', 'webp', 'avif', 'gif', 'bmp'],
  video: ['mp4', 'webm'],
  audio: ['wav', 'ogg', 'flac'],
  font: ['woff2', 'woff', 'ttf', 'otf'],
  application: ['json', 'wasm', 'pdf', 'xml'],
};

const TYPES = new Map([
  ...Object.entries(FAMILIES).flatMap(([family, names]) =>
    names.map((name) => [name, `${family}/${name}`] as const),
  ),
  ['htm', 'text/html'],
  ['js', 'text/javascript'],
  ['mjs', 'text/javascript'],
  ['txt', 'text/plain'],
  ['jpg', 'image/jpeg'],
  ['svg', 'image/svg+xml'],
  ['mp3', 'audio/mpeg'],
  ['m4a', 'audio/mp4'],
]);

export const typeOf = (path: string) => TYPES.get(extensionOf(path)) ?? 'application/octet-stream';
