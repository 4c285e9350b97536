import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { counted } from '../../common/problem.ts';
import { type Files, writeContent } from '../content.ts';
import { isInside } from '../pages/folder.ts';
import { removeFolder, renameFolder } from '../rename.ts';
import { BuildError } from '../report.ts';

/** Lists what a build wrote, so that the next one knows what it may replace. */
export const MANIFEST = '.scrollstage.json';
/** File managers drop these into any folder that they show. */
const LITTER = /(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini)$/;

/** The true place of a path whose last folders may not exist yet. */
const truePath = (path: string): string =>
  existsSync(path) ? realpathSync.native(path) : join(truePath(dirname(path)), basename(path));

function entriesIn(folder: string, prefix = ''): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory()
      ? entriesIn(join(folder, entry.name), `${prefix}${entry.name}/`)
      : prefix + entry.name,
  );
}

function writtenIn(folder: string): Set<string> {
  try {
    return new Set([MANIFEST, ...JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8')).files]);
  } catch {
    // Without a list that can be read, nothing there is known to be ours.
    return new Set();
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** The folder that a build goes to. It is replaced whole or not at all. Throws if replacing it could lose anything. */
export function openOutFolder(out: string, input: string) {
  const [target, source] = [truePath(resolve(out)), realpathSync.native(input)];
  const prefix = `.${basename(target)}.scrollstage-`;
  const beside = (role: string) => join(dirname(target), `${prefix}${role}-${process.pid}`);

  function refuseLoss() {
    if (isInside(source, target) || isInside(target, source)) {
      const relation = source === target ? 'is' : isInside(source, target) ? 'lies inside' : 'holds';
      throw new BuildError(
        `--out ${out} ${relation} the site's own folder, ${input}. Choose a folder beside it.`,
      );
    }
    if (!existsSync(target)) return;
    if (!statSync(target).isDirectory()) throw new BuildError(`--out ${out} is a file. Name a folder.`);
    const written = writtenIn(target);
    const others = entriesIn(target).filter((path) => !written.has(path) && !LITTER.test(path));
    if (others.length === 0) return;
    throw new BuildError(
      `--out ${out} holds ${counted(others.length, 'file')} that no build wrote, such as ${others[0]}. Choose an empty folder; what belongs to the site goes in ${input}.`,
    );
  }

  /** Clears up after a build that was killed. If that was between its two renames, the old output comes back. */
  function recover() {
    for (const name of existsSync(dirname(target)) ? readdirSync(dirname(target)) : []) {
      const [, role, pid] =
        (name.startsWith(prefix) && /^(new|old)-(\d+)$/.exec(name.slice(prefix.length))) || [];
      if (!role || (Number(pid) !== process.pid && isRunning(Number(pid)))) continue;
      const leftover = join(dirname(target), name);
      if (role === 'old' && !existsSync(target)) renameFolder(leftover, target);
      else removeFolder(leftover);
    }
  }

  refuseLoss();
  recover();
  return {
    replaceWith(files: Files) {
      try {
        for (const [path, content] of files) writeContent(join(beside('new'), path), content);
        const manifest = JSON.stringify({ files: [...files.keys()].sort() });
        writeContent(join(beside('new'), MANIFEST), Buffer.from(manifest));
        // The build may have taken minutes.
        refuseLoss();
        if (existsSync(target)) renameFolder(target, beside('old'));
        renameFolder(beside('new'), target);
      } finally {
        recover();
      }
    },
  };
}
