import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BuildError, type Log } from '../report.ts';
import { isInside } from './folder.ts';

/** Never part of a site, and harmful or huge to publish. */
export const PRIVATE_FOLDERS = ['.git', 'node_modules'];
/** `init` writes it, so it is left out without a word. */
const EDITOR_FOLDER = '.vscode';

export function requireFolder(dir: string): void {
  const found = statSync(dir, { throwIfNoEntry: false });
  if (found?.isDirectory()) return;
  throw new BuildError(
    `${dir} ${found ? 'is a file' : 'does not exist'}. Name the folder that holds the site's HTML, or start one with "scrollstage init".`,
  );
}

/** Every file under a folder, by its path in the site. Links are followed while they stay inside it. */
export function listFiles(dir: string, log: Pick<Log, 'warn'>): Map<string, string> {
  requireFolder(dir);
  const root = realpathSync(dir);
  const files = new Map<string, string>();

  function visit(folder: string, prefix: string, above: string[]) {
    for (const name of readdirSync(folder).sort()) {
      if (name === EDITOR_FOLDER) continue;
      const [file, path] = [join(folder, name), prefix + name];
      const found = statSync(file, { throwIfNoEntry: false });
      const real = found && realpathSync(file);
      if (PRIVATE_FOLDERS.includes(name)) log.warn(`${path} is left out: it is no part of a site.`);
      else if (!real || !isInside(root, real) || above.includes(real))
        log.warn(
          `${path} is left out: this link is broken, circular or leads out of ${dir}. Copy its file in.`,
        );
      else if (found.isDirectory()) visit(file, `${path}/`, [...above, real]);
      else if (found.isFile()) files.set(path, file);
    }
  }
  visit(dir, '', [root]);
  return files;
}

export const isHtml = (path: string) => /\.html?$/i.test(path);
