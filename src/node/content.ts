import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** A file's bytes, or the path of a file that has them, so that a large site is never held in memory. */
export type Content = Uint8Array | string;

/** Files by their path in the site, with forward slashes. */
export type Files = Map<string, Content>;

export const bytesOf = (content: Content): Buffer =>
  typeof content === 'string'
    ? readFileSync(content)
    : Buffer.from(content.buffer, content.byteOffset, content.byteLength);

export const sizeOf = (content: Content) =>
  typeof content === 'string' ? statSync(content).size : content.byteLength;

export const totalSize = (contents: Iterable<Content>) =>
  [...contents].reduce((sum: number, content) => sum + sizeOf(content), 0);

export function writeContent(file: string, content: Content): void {
  mkdirSync(dirname(file), { recursive: true });
  if (typeof content === 'string') copyFileSync(content, file);
  else writeFileSync(file, content);
}

export function hashOf(...parts: (Uint8Array | string)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 32);
}

/** A file name that changes with the content, and is safe in a URL. */
export function hashedName(stem: string, bytes: Uint8Array, extension: string): string {
  const plain = stem.replace(/[^\w-]+/g, '-').replace(/^-|-$/g, '') || 'file';
  return `${plain.slice(0, 60)}-${hashOf(bytes).slice(0, 10)}.${extension}`;
}

export function describeSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}
