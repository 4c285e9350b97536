import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BuildError } from '../report.ts';

/** File managers drop these into any folder that they show. */
const LITTER = /(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini)$/;

/** The true place of a path whose last folders may not exist yet. */
export const truePath = (path: string): string =>
  existsSync(path) ? realpathSync.native(path) : join(truePath(dirname(path)), basename(path));

function entriesIn(folder: string, prefix = ''): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory()
      ? entriesIn(join(folder, entry.name), `${prefix}${entry.name}/`)
      : prefix + entry.name,
  );
}

function listedIn(folder: string, manifest: string): Set<string> {
  try {
    return new Set([manifest, ...JSON.parse(readFileSync(join(folder, manifest), 'utf8')).files]);
  } catch {
    // Without a list that can be read, nothing there is known to be ours.
    return new Set();
  }
}

/** The files in `--out`: those that its `manifest` lists as ours, and the others. */
export function sortFiles(out: string, folder: string, manifest: string) {
  if (!existsSync(folder)) return { ours: [], others: [] };
  if (!statSync(folder).isDirectory()) throw new BuildError(`--out ${out} is a file. Name a folder.`);
  const listed = listedIn(folder, manifest);
  const entries = entriesIn(folder).filter((path) => !LITTER.test(path));
  return {
    ours: entries.filter((path) => listed.has(path)),
    others: entries.filter((path) => !listed.has(path)),
  };
}
