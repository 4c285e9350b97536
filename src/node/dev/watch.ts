import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { PRIVATE_FOLDERS } from '../pages/list-files.ts';
import { stampOf } from './stamp.ts';

/** An editor's save, or a generator's run, is a burst of changes. */
const QUIET_MS = 80;
const isEditorsOwn = (name: string) => /^[.#]|~$|\.(sw.|tmp)$/.test(name);

/**
 * Calls back after files in a folder have changed. Each folder has its own watcher, because Node's recursive one
 * on Linux loses a file that is saved by renaming, and a generator may remove the folder itself.
 */
export function watchFolder(dir: string, changed: () => void): void {
  let watchers: FSWatcher[] = [];
  let stamps: string[] = [];
  let timer: NodeJS.Timeout | undefined;

  function notice(name: string | null) {
    if (name && isEditorsOwn(name)) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      const before = stamps.join('\n');
      renew();
      if (stamps.join('\n') !== before) changed();
    }, QUIET_MS);
  }

  function add(folder: string) {
    try {
      watchers.push(watch(folder, (_, name) => notice(name)).on('error', () => notice(null)));
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (PRIVATE_FOLDERS.includes(entry.name)) continue;
        if (entry.isDirectory()) add(path);
        else if (!isEditorsOwn(entry.name)) stamps.push(`${path} ${stampOf(path)}`);
      }
    } catch (error) {
      // A folder that has just gone is noticed by the watcher of its parent.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    }
  }

  function renew() {
    const old = watchers;
    watchers = [];
    stamps = [];
    add(dir);
    for (const watcher of old) watcher.close();
  }

  const root = resolve(dir);
  watch(dirname(root), (_, name) => name === basename(root) && notice(null));
  renew();
}
