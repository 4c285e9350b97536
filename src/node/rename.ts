import { existsSync, renameSync, rmSync } from 'node:fs';
import { BuildError } from './report.ts';

/** What Windows answers while a virus scanner or an indexer holds a file in a new folder. */
const HELD = ['EPERM', 'EBUSY', 'EACCES'];
const WAITS_MS = [10, 20, 50, 100, 200, 500, 1000, 2000, 2000, 4000];

/** Moves a folder to a place that is free, and waits up to ten seconds for another program to let go of it. */
export function renameFolder(from: string, to: string): void {
  for (let tries = 0; ; tries++) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      // Windows gives the same answer for a place that is taken, and no wait would change that.
      if (!HELD.includes(code) || existsSync(to)) throw error;
      if (tries === WAITS_MS.length)
        throw new BuildError(
          `${from} cannot be moved to ${to} (${code}). Close any program that has it open, and check its permissions.`,
        );
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WAITS_MS[tries]);
    }
  }
}

export const removeFolder = (folder: string) =>
  rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
