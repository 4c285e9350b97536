import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Files, writeContent } from './content.ts';
import { removeFolder, renameFolder } from './rename.ts';
import { BuildError } from './report.ts';

/** The result of some work: facts that JSON can hold, and files by name. */
export interface Work<Facts> {
  facts: Facts;
  files: Files;
}

const INDEX = 'work.json';
const KEPT_MS = 30 * 24 * 3600 * 1000;

/** Outside the project, since the site's folder may be the project's, and the build never writes there. */
function cacheFolder(): string {
  const { SCROLLSTAGE_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(SCROLLSTAGE_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'scrollstage'));
}

const entryOf = (key: string) => join(cacheFolder(), `work-${key}`);

export function recall<Facts>(key: string): Work<Facts> | undefined {
  const entry = entryOf(key);
  try {
    const { facts, sizes } = JSON.parse(readFileSync(join(entry, INDEX), 'utf8'));
    const files: Files = new Map();
    for (const [name, size] of Object.entries(sizes)) {
      if (statSync(join(entry, name)).size !== size) return undefined;
      files.set(name, join(entry, name));
    }
    utimesSync(entry, new Date(), new Date());
    return { facts, files };
  } catch {
    // An entry that is absent or damaged is simply made again.
    return undefined;
  }
}

/** An entry appears whole or not at all, so builds may be interrupted or run side by side. */
export function remember<Facts>(key: string, work: Work<Facts>): Work<Facts> {
  const entry = entryOf(key);
  try {
    mkdirSync(cacheFolder(), { recursive: true });
    const draft = mkdtempSync(`${entry}-`);
    const sizes: Record<string, number> = {};
    for (const [name, content] of work.files) {
      writeContent(join(draft, name), content);
      sizes[name] = statSync(join(draft, name)).size;
    }
    writeContent(join(draft, INDEX), Buffer.from(JSON.stringify({ facts: work.facts, sizes })));
    removeFolder(recall(key) ? draft : entry);
    if (existsSync(draft)) renameFolder(draft, entry);
  } catch (error) {
    // Another build may have stored the same work a moment ago.
    if (!recall(key)) {
      throw new BuildError(
        `The cache in ${cacheFolder()} cannot be written (${error}). Set SCROLLSTAGE_CACHE to a folder that can.`,
      );
    }
  }
  return recall(key) ?? work;
}

export async function cached<Facts>(key: string, make: () => Promise<Work<Facts>>): Promise<Work<Facts>> {
  return recall(key) ?? remember(key, await make());
}

/** Removes the work that no build has used for a month. */
export function sweepCache(): void {
  const folder = cacheFolder();
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (!/^work-[\da-f]{32}/.test(name)) continue;
    const used = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - used > KEPT_MS) removeFolder(join(folder, name));
  }
}
