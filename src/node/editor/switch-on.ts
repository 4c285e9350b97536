import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { writeContent } from '../content.ts';
import { isInside } from '../pages/folder.ts';
import type { Log } from '../report.ts';
import { htmlData } from './html-data.ts';
import { SETTING, withCustomData } from './settings.ts';

const INSTALLED = './node_modules/scrollstage/lib/html-data.json';
const COPY = './.vscode/scrollstage.html-data.json';

/**
 * Has VS Code complete the attributes in the folder that an author opens: the package that they are in, else the story.
 * The installed file follows upgrades, so a copy is written only where there is none.
 */
export function switchOnEditor(dir: string, log: Log, cwd = process.cwd()): void {
  const folder = isInside(cwd, resolve(dir)) && existsSync(join(cwd, 'package.json')) ? cwd : dir;
  const path = existsSync(join(folder, INSTALLED)) ? INSTALLED : COPY;
  const file = join(folder, '.vscode/settings.json');
  const byHand = (cause: string) =>
    log.warn(
      `${relative(cwd, file)} is left as it is: ${cause}. For help in VS Code, add "${SETTING}": ["${path}"] to it.`,
    );
  try {
    if (path === COPY) writeContent(join(folder, COPY), Buffer.from(htmlData()));
    const bytes = existsSync(file) ? readFileSync(file) : Buffer.of();
    const before = bytes.toString();
    const after = bytes.equals(Buffer.from(before)) ? withCustomData(before, path) : undefined;
    if (after === undefined) byHand('it could not be read as settings');
    else if (after !== before) {
      writeContent(file, Buffer.from(after));
      log.info(`VS Code completes the attributes now: see ${relative(cwd, file)}.`);
    }
  } catch (error) {
    // The story is written, and is of use without this.
    byHand((error as Error).message);
  }
}
