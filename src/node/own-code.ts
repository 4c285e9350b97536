import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hashOf } from './content.ts';

/** The library's folder: `src` in a checkout, `lib` once installed. */
const HOME = fileURLToPath(new URL('..', import.meta.url));
const EXTENSION = extname(fileURLToPath(import.meta.url));

/** One of the library's own files, by its path under `src`. Slashes go forwards, as in Vite's module ids. */
export const ownFile = (path: string) => join(HOME, path.replace(/\.ts$/, EXTENSION)).replaceAll('\\', '/');

function versionOf(dependency: string): string {
  const folders = createRequire(import.meta.url).resolve.paths(dependency) ?? [];
  const manifest = folders.map((folder) => join(folder, dependency, 'package.json')).find(existsSync);
  return manifest ? JSON.parse(readFileSync(manifest, 'utf8')).version : '';
}

export const ownVersion = (): string => JSON.parse(readFileSync(ownFile('../package.json'), 'utf8')).version;

function contentsOf(path: string): Buffer[] {
  if (!statSync(path).isDirectory()) return [readFileSync(path)];
  return readdirSync(path)
    .sort()
    .flatMap((name) => contentsOf(join(path, name)));
}

/** Changes with some of the library's files or dependencies, so that no other release's work is reused. */
export function fingerprint(paths: string[], dependencies: string[]): string {
  return hashOf(...paths.map(ownFile).flatMap(contentsOf), ...dependencies.map(versionOf));
}
