import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { counted } from '../../common/problem.ts';
import { bytesOf, type Content, type Files, writeContent } from '../content.ts';
import { sortFiles, truePath } from '../output/own-files.ts';
import { BuildError } from '../report.ts';

export const INDEX = 'index.json';
/** Lists what `prepare` wrote. It is not the build's list, so that neither command takes the other's folder. */
const MANIFEST = '.prepared.json';
/** A file is written under this name and then renamed, so that a server never reads half of it. */
const DRAFT = '.prepared-draft';

/**
 * The folder that `prepare` writes to. It lies in a project that a server may be watching, so only the files that differ
 * are touched, and at every moment the index has all of its own. Throws if the folder holds anything else.
 */
export function openPreparedFolder(out: string) {
  const folder = truePath(resolve(out));

  function ownFiles(): string[] {
    const { ours, others } = sortFiles(out, folder, MANIFEST);
    const foreign = others.filter((name) => name !== DRAFT);
    if (foreign.length === 0) return ours.filter((name) => name !== MANIFEST);
    throw new BuildError(
      `--out ${out} holds ${counted(foreign.length, 'file')} that prepare did not write, such as ${foreign[0]}. Give it a folder of its own, such as ${join(out, 'prepared')}.`,
    );
  }

  function write(name: string, content: Content): boolean {
    const [file, bytes] = [join(folder, name), bytesOf(content)];
    if (existsSync(file) && readFileSync(file).equals(bytes)) return false;
    writeContent(join(folder, DRAFT), bytes);
    renameSync(join(folder, DRAFT), file);
    return true;
  }

  const list = (names: string[]) =>
    write(MANIFEST, Buffer.from(`${JSON.stringify({ files: names.sort() })}\n`));

  ownFiles();
  return {
    /** Makes the folder hold just these files and this index, and counts what that took. */
    update(files: Files, index: Uint8Array) {
      const wanted: Files = new Map([...files, [INDEX, index]]);
      const unwanted = ownFiles().filter((name) => !wanted.has(name));
      // Listed before they are written, so that a run which is killed leaves nothing that the next one would refuse.
      list([...wanted.keys(), ...unwanted]);
      const written = [...wanted].filter(([name, content]) => write(name, content)).length;
      for (const name of unwanted) rmSync(join(folder, name));
      list([...wanted.keys()]);
      return { written, removed: unwanted.length };
    },
  };
}
