import { existsSync, mkdtempSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { ResolvedConfig, Rolldown } from 'vite';
import { isError } from '../common/problem.ts';
import { sweepCache } from './cache.ts';
import { checkPages, pagesAmong } from './check/check-pages.ts';
import { bytesOf, type Files, writeContent } from './content.ts';
import { finishStories } from './finish.ts';
import { unusedAmong } from './output/unused.ts';
import { describeWeights } from './output/weights.ts';
import { openFolder } from './pages/folder.ts';
import { isHtml, listFiles } from './pages/list-files.ts';
import type { Declared } from './pages/page.ts';
import { removeFolder } from './rename.ts';
import { type Log, stopOnMistakes } from './report.ts';
import { describeBundle } from './runtime/chunks.ts';

export interface Project {
  config: ResolvedConfig;
  options: Declared & { posters?: boolean };
  log: Log;
}

/** A Vite project's files as they will be served. A base with a host is a CDN: the pages may be somewhere else. */
export const folderOf = ({ publicDir, root, base }: ResolvedConfig, ...first: string[]) =>
  openFolder([...first, publicDir, root].filter(Boolean), base, /^(https?:)?\/\//i.test(base));

/** What to write into a bundle, and the public files that nothing needs any more. */
async function finish(bundle: Rolldown.OutputBundle, scratch: string, { config, options, log }: Project) {
  // The check and the posters read a site from disk, and Vite has not written this one yet.
  const written = new Map<string, string>();
  for (const [path, file] of Object.entries(bundle)) {
    writeContent(join(scratch, path), Buffer.from(file.type === 'chunk' ? file.code : file.source));
    written.set(path, join(scratch, path));
  }
  const folder = folderOf(config, scratch);
  const pages = [...pagesAmong(written)].map((page) => ({
    ...page,
    name: join(config.build.outDir, page.path),
  }));
  const { stories, problems } = await checkPages(pages, folder, options, log);
  // Another plugin may have added to the pages since they were checked.
  stopOnMistakes(problems.filter(isError), log);
  if (stories.length === 0) return undefined;
  const runtime = describeBundle(Object.values(bundle));
  const job = { folder, own: config.build.assetsDir, runtime, posters: options.posters ?? true, log };
  const { files, kept, replaced, weights } = await finishStories(stories, job);
  const isCopied = config.build.copyPublicDir && existsSync(config.publicDir);
  const copied = isCopied ? listFiles(config.publicDir, { warn() {} }) : new Map<string, string>();
  // Files beside the pages, and not in the public folder, are not Vite's to copy.
  const added: Files = new Map([
    ...[...kept].filter(([path]) => !copied.has(path) && !written.has(path)),
    ...files,
  ]);
  const unused = unusedAmong(replaced, new Map([...copied, ...written, ...added]));
  if (weights.length > 0) log.info(`\n${describeWeights(weights)}\n`);
  return { added, unused: unused.filter((path) => copied.has(path)) };
}

/** Finishes the pages inside Vite's bundle, so that plugins which compress or hash it see them as they ship. */
export function finishBundle(project: () => Project): Rolldown.Plugin {
  let unused: string[] = [];
  return {
    name: 'scrollstage:finish',

    async generateBundle(_, bundle) {
      unused = [];
      if (!Object.keys(bundle).some(isHtml)) return;
      const scratch = mkdtempSync(join(tmpdir(), 'scrollstage-bundle-'));
      const finished = await finish(bundle, scratch, project()).finally(() => removeFolder(scratch));
      unused = finished?.unused ?? [];
      for (const [fileName, content] of finished?.added ?? []) {
        const file = bundle[fileName];
        // Vite gives pages as text, and other plugins count on that.
        const source = isHtml(fileName) ? bytesOf(content).toString() : bytesOf(content);
        if (file?.type === 'asset') file.source = source;
        else this.emitFile({ type: 'asset', fileName, source });
      }
      sweepCache();
    },

    // The public folder is copied beside the bundle, and is no part of it.
    writeBundle: {
      order: 'pre',
      handler({ dir = project().config.build.outDir }) {
        for (const file of unused.map((path) => join(dir, path)).filter(existsSync)) {
          rmSync(file);
          if (readdirSync(dirname(file)).length === 0) rmdirSync(dirname(file));
        }
      },
    },
  };
}
