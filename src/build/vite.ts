import { readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, posix, relative, resolve } from 'node:path';
import type { Plugin, ResolvedConfig, UserConfig } from 'vite';
import { sweepCache } from './cache.ts';
import { checkPages } from './check/check-pages.ts';
import { type Files, writeContent } from './content.ts';
import { problemsTag } from './dev/problems-tag.ts';
import { finishStories } from './finish.ts';
import { unusedAmong } from './output/unused.ts';
import { describeWeights } from './output/weights.ts';
import { ownFile } from './own-code.ts';
import { addToHead, startTag } from './pages/edits.ts';
import { openFolder } from './pages/folder.ts';
import { isHtml, listFiles } from './pages/list-files.ts';
import type { Declared } from './pages/page.ts';
import { describeProblem, isError, type Log, type Problem, stopOnMistakes } from './problem.ts';
import { aliases } from './runtime/bundle.ts';
import { CODE_SPLITTING, describeBundle } from './runtime/chunks.ts';
import { mountsItself } from './runtime/mounts-itself.ts';

export interface Options extends Declared {
  /** Whether a build renders posters. Default true; `SCROLLSTAGE_POSTERS=off` also turns them off. */
  posters?: boolean;
}

const inVite = (path: string) => posix.join('/@fs', ownFile(path));

/** Checks, optimises and illustrates the pages of a Vite project, and gives them the viewfinder in development. */
export default function scrollstage(options: Options = {}): Plugin {
  let config: ResolvedConfig;
  let log: Log;
  const problemsByPage = new Map<string, Problem[]>();
  /** The files that scenes name. Vite does not know of them, so it would not reload for them. */
  const watched = new Set<string>();
  const folderOf = (first: string) => openFolder([first, config.root].filter(Boolean), config.base);

  async function prepare(html: string, file: string): Promise<string> {
    const path = relative(config.root, file).replaceAll('\\', '/');
    // Vite has read the page as UTF-8, whatever it declares. The mark keeps it from being decoded again.
    const source = {
      path,
      name: relative('.', file),
      bytes: Buffer.from(`\uFEFF${html.replace(/^\uFEFF/, '')}`),
    };
    const { stories, problems } = await checkPages([source], folderOf(config.publicDir), options);
    const isServing = config.command === 'serve';
    problemsByPage.set(path, problems);
    if (isServing) for (const problem of problems) log.warn(describeProblem(problem));
    const [story] = stories;
    if (!story) return html;
    for (const use of story.scenes.flatMap(({ uses }) => uses))
      for (const each of use.files) watched.add(resolve(each.file));
    const tags = isServing ? [problemsTag(problems)] : [];
    const resolver = config.createResolver();
    if (!(await mountsItself(story.page, file, (specifier, importer) => resolver(specifier, importer)))) {
      tags.push(
        startTag('link', { rel: 'stylesheet', href: inVite('style.css') }),
        `${startTag('script', { type: 'module', src: inVite('auto.ts') })}</script>`,
      );
    }
    const { start, text } = addToHead(story.page, tags);
    return story.page.text.slice(0, start) + text + story.page.text.slice(start);
  }

  return {
    name: 'scrollstage',

    config({ build }, { command }): UserConfig {
      const output = [build?.rolldownOptions?.output ?? {}].flat();
      const splitsItself =
        Boolean(build?.lib || build?.ssr) ||
        output.some((each) => 'codeSplitting' in each || 'manualChunks' in each);
      return {
        resolve: { alias: aliases(command === 'serve') },
        // Bundled ahead, its lazy loaders would be found one by one, each with a reload.
        optimizeDeps: { exclude: ['scrollstage'] },
        build: {
          // three.js is one chunk, and is fetched only by pages that draw with it.
          chunkSizeWarningLimit: build?.chunkSizeWarningLimit ?? 800,
          rolldownOptions: {
            // Posters take longer than bundling, and that is no fault to warn of.
            checks: { bundlerTimings: false },
            ...(splitsItself ? {} : { output: { codeSplitting: CODE_SPLITTING } }),
          },
        },
      };
    },

    configResolved(resolved) {
      config = resolved;
      log = { info: (line) => config.logger.info(line), warn: (line) => config.logger.warn(line) };
      config.server.fs.allow.push(ownFile('.'));
    },

    configureServer({ watcher, ws }) {
      watcher.on('all', (event, file) => {
        const mayMend = event === 'add' && [...problemsByPage.values()].flat().some(isError);
        if (mayMend || watched.has(resolve(file))) ws.send({ type: 'full-reload' });
      });
    },

    transformIndexHtml: { order: 'pre', handler: (html, { filename }) => prepare(html, filename) },

    // Before Vite empties the output, so that a mistake leaves the last good build in place.
    buildEnd(error) {
      if (config.command === 'build' && !error) stopOnMistakes([...problemsByPage.values()].flat(), log);
    },

    async writeBundle({ dir = config.build.outDir }, bundle) {
      const folder = folderOf(dir);
      const pages = Object.keys(bundle).filter(isHtml);
      const sources = pages.map((path) => ({
        path,
        name: join(dir, path),
        bytes: readFileSync(join(dir, path)),
      }));
      const { stories, problems } = await checkPages(sources, folder, options);
      // Another plugin may have added to the pages since they were checked.
      stopOnMistakes(problems.filter(isError), log);
      if (stories.length === 0) return;
      const runtime = describeBundle(Object.values(bundle));
      const job = { folder, own: config.build.assetsDir, runtime, posters: options.posters ?? true, log };
      const { files, kept, replaced, weights } = await finishStories(stories, job);
      const site: Files = listFiles(dir, { warn() {} });
      // Files beside the pages, and not in the public folder, are not Vite's to copy.
      for (const [path, content] of [...[...kept].filter(([path]) => !site.has(path)), ...files]) {
        writeContent(join(dir, path), content);
        site.set(path, content);
      }
      for (const path of unusedAmong(replaced, site).filter((each) => site.has(each))) {
        const [file, parent] = [join(dir, path), dirname(join(dir, path))];
        rmSync(file);
        if (readdirSync(parent).length === 0) rmdirSync(parent);
      }
      if (weights.length > 0) log.info(`\n${describeWeights(weights)}\n`);
      sweepCache();
    },
  };
}
