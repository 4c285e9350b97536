import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { counted } from '../../common/problem.ts';
import { type Files, writeContent } from '../content.ts';
import { isInside } from '../pages/folder.ts';
import { removeFolder, renameFolder } from '../rename.ts';
import { BuildError } from '../report.ts';
import { sortFiles, truePath } from './own-files.ts';

/** Lists what a build wrote, so that the next one knows what it may replace. */
export const MANIFEST = '.scrollstage.json';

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
    const { others } = sortFiles(out, target, MANIFEST);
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
