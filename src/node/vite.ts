import { posix, relative, resolve } from 'node:path';
import type { Plugin, ResolvedConfig, UserConfig } from 'vite';
import { isError, type Problem } from '../common/problem.ts';
import { checkPages } from './check/check-pages.ts';
import { bytesOf } from './content.ts';
import { createConversions } from './dev/conversions.ts';
import { problemsTag } from './dev/problems-tag.ts';
import { stampOf } from './dev/stamp.ts';
import { finishBundle, folderOf } from './finish-bundle.ts';
import { ownFile } from './own-code.ts';
import { addToHead, startTag } from './pages/edits.ts';
import { applyEdits } from './pages/encoding.ts';
import type { Declared } from './pages/page.ts';
import { describeProblem, type Log, stopOnMistakes } from './report.ts';
import { aliases } from './runtime/bundle.ts';
import { CODE_SPLITTING } from './runtime/chunks.ts';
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
  /** The files that scenes name, with their stamps. Vite does not know of them, so it would not reload for them. */
  const watched = new Map<string, string>();
  const conversions = createConversions();
  const finisher = finishBundle(() => ({ config, options, log }));

  function hasChanged(file: string): boolean {
    const before = watched.get(file);
    if (before !== undefined) watched.set(file, stampOf(file));
    return watched.get(file) !== before;
  }

  async function prepare(html: string, file: string): Promise<string> {
    const path = relative(config.root, file).replaceAll('\\', '/');
    // Vite has read the page as UTF-8, whatever it declares. The mark keeps it from being decoded again.
    const source = {
      path,
      name: relative('.', file),
      bytes: Buffer.from(`\uFEFF${html.replace(/^\uFEFF/, '')}`),
    };
    const { stories, problems } = await checkPages([source], folderOf(config), options, log);
    const isServing = config.command === 'serve';
    problemsByPage.set(path, problems);
    if (isServing) for (const problem of problems) log.warn(describeProblem(problem));
    const [story] = stories;
    if (!story) return html;
    const named = story.scenes.flatMap(({ uses }) => uses.flatMap(({ files }) => files));
    for (const each of named.map(({ file }) => resolve(file)))
      if (!watched.has(each)) watched.set(each, stampOf(each));
    const tags = isServing ? [problemsTag(problems)] : [];
    const resolver = config.createResolver();
    if (!(await mountsItself(story.page, file, (specifier, importer) => resolver(specifier, importer)))) {
      tags.push(
        startTag('link', { rel: 'stylesheet', href: inVite('style.css') }),
        `${startTag('script', { type: 'module', src: inVite('auto.ts') })}</script>`,
      );
    }
    const edits = isServing ? conversions.editsFor(stories, `${config.base}@scrollstage/`) : [];
    return applyEdits(source.bytes, [addToHead(story.page, tags), ...edits])
      .toString()
      .slice(1);
  }

  return {
    name: 'scrollstage',

    config({ build }, { command }): UserConfig {
      // Rolldown's plugins run after Vite has made the pages, and before any plugin that is enforced `post`.
      const own = build?.rolldownOptions;
      const added = [finisher];
      const isOther = (plugin: unknown) => added.every(({ name }) => Object(plugin).name !== name);
      if (own?.plugins) own.plugins = [...added, ...[own.plugins].flat().filter(isOther)];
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
            ...(own?.plugins ? {} : { plugins: added }),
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

    configureServer({ watcher, ws, middlewares }) {
      middlewares.use(({ url = '' }, response, next) => {
        const glb = conversions.find(url);
        return glb ? response.end(bytesOf(glb)) : next();
      });
      watcher.on('all', (event, file) => {
        const mayMend = event === 'add' && [...problemsByPage.values()].flat().some(isError);
        if (hasChanged(resolve(file)) || mayMend) ws.send({ type: 'full-reload' });
      });
    },

    transformIndexHtml: { order: 'pre', handler: (html, { filename }) => prepare(html, filename) },

    // Before Vite empties the output, so that a mistake leaves the last good build in place.
    buildEnd(error) {
      if (config.command === 'build' && !error) stopOnMistakes([...problemsByPage.values()].flat(), log);
    },
  };
}
