import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, relative, resolve, sep } from 'node:path';
import { counted } from '../../common/problem.ts';
import { INDEX_VERSION, type Prepared } from '../../prepared/format.ts';
import { sweepCache } from '../cache.ts';
import type { SiteOptions } from '../check/check-site.ts';
import type { Files } from '../content.ts';
import { makeFiles } from '../make-files.ts';
import { describeWeights } from '../output/weights.ts';
import { removeFolder } from '../rename.ts';
import { BuildError, type Log, stopOnMistakes } from '../report.ts';
import { OWN_FOLDER } from '../runtime/bundle.ts';
import { checkSources } from './check-sources.ts';
import { indexScenes } from './index-scenes.ts';
import { INDEX, openPreparedFolder } from './prepared-folder.ts';

export interface PrepareOptions extends SiteOptions {
  out: string;
  /** Where the site serves `out`. */
  url?: string;
  posters: boolean;
}

const PUBLIC_FOLDERS = ['public', 'static'];

/** The URL of `--out`. Without `--url`, its path in the pages' own folder, or else in the framework's public one. */
function urlOf({ out, url, base = '/' }: PrepareOptions, [source = '.']: string[]): string {
  if (url) return url.replace(/\/*$/, '/');
  const folders = resolve(out).split(sep);
  const inSource = relative(source, out).split(sep);
  const inProject = relative('.', out).split(sep);
  const root = inProject.findLastIndex((name) => PUBLIC_FOLDERS.includes(name));
  const path = root >= 0 ? inProject.slice(root + 1) : inSource[0] === '..' ? folders.slice(-1) : inSource;
  return posix.join('/', base.replace(/^https?:\/\/[^/]*/i, ''), ...path.map(encodeURIComponent), '/');
}

const bytesOfIndex = (index: Omit<Prepared, 'version'>) =>
  Buffer.from(`${JSON.stringify({ version: INDEX_VERSION, ...index })}\n`);

/** Writes lighter files, posters and their index for the pages in a folder or at local URLs. It changes no page. */
export async function prepare(sources: string[], options: PrepareOptions, log: Log): Promise<void> {
  const out = openPreparedFolder(options.out);
  const scratch = mkdtempSync(join(tmpdir(), 'scrollstage-prepare-'));
  try {
    const { folder, stories, problems } = await checkSources(sources, scratch, options, log);
    stopOnMistakes(problems, log);
    if (stories.length === 0) {
      throw new BuildError(
        `No page of ${sources.join(', ')} has a data-scene, so nothing is written. Only scenes in the server's HTML are seen: render them there, and name any page that no link leads to.`,
      );
    }
    const scenes = stories.flatMap((story) => story.scenes);
    log.info(`Checked ${counted(scenes.length, 'scene')} on ${counted(stories.length, 'page')}`);

    const made = await makeFiles(stories, { folder, own: OWN_FOLDER, posters: options.posters, log });
    const url = urlOf(options, sources);
    const index = bytesOfIndex({ url, ...indexScenes(made, url, log) });
    const files: Files = new Map([...made.files()].map(([path, content]) => [posix.basename(path), content]));
    const { written, removed } = out.update(files, index);
    if (made.weights().length > 0) log.info(`\n${describeWeights(made.weights())}`);
    log.info(
      written + removed === 0
        ? `\n${options.out} is up to date`
        : `\nWrote ${counted(written, 'file')} to ${options.out} and removed ${removed}. The site must serve it at ${url}`,
    );
  } finally {
    removeFolder(scratch);
  }
  sweepCache();
}

/** An app that imports the index cannot render its pages until there is one. */
export function prepareEmpty(sources: string[], options: PrepareOptions, log: Log): void {
  if (sources.length > 0)
    throw new BuildError(`--empty reads no pages. Leave out either it or ${sources[0]}.`);
  const out = openPreparedFolder(options.out);
  const file = join(options.out, INDEX);
  const isThere = existsSync(file);
  if (!isThere) out.update(new Map(), bytesOfIndex({ url: urlOf(options, []), css: '', scenes: [] }));
  log.info(isThere ? `${file} is there already` : `Wrote ${file}, with no scenes`);
}
