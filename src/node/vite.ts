import { posix, relative, resolve } from 'node:path';
import type { Plugin, ResolvedConfig, Rolldown, UserConfig } from 'vite';
import { isError, type Problem } from '../common/problem.ts';
import { checkPages } from './check/check-pages.ts';
import { bytesOf } from './content.ts';
import { createConversions } from './dev/conversions.ts';
import { compareDependencies, DEPENDENCY } from './dev/dependencies.ts';
import { problemsTag } from './dev/problems-tag.ts';
import { stampOf } from './dev/stamp.ts';
import { finishBundle, folderOf } from './finish-bundle.ts';
import { ownFile } from './own-code.ts';
import { addToHead, startTag } from './pages/edits.ts';
import { applyEdits } from './pages/encoding.ts';
import { isHtml } from './pages/list-files.ts';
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

/**
 * Whether a build is of HTML pages, and leaves its chunks to the bundler. A framework's routes would all fetch the
 * library's first chunk for the helpers that it takes in, and a server's dependencies are no part of its bundle.
 */
function mayGroupChunks(
  { lib, ssr, rolldownOptions }: ResolvedConfig['build'],
  output: Rolldown.OutputOptions,
) {
  const { input = 'index.html' } = rolldownOptions;
  const isOfPages = !lib && !ssr && Object.values(typeof input === 'string' ? [input] : input).some(isHtml);
  const { codeSplitting, advancedChunks, manualChunks, inlineDynamicImports, preserveModules } = output;
  return (
    isOfPages &&
    codeSplitting === undefined &&
    !(advancedChunks || manualChunks || inlineDynamicImports || preserveModules)
  );
}

/**
 * Checks, optimises and illustrates the pages of a Vite project, and gives them the viewfinder in development. A
 * framework's pages never pass through Vite, and get the viewfinder alone.
 */
export default function scrollstage(options: Options = {}): Plugin {
  let config: ResolvedConfig;
  let log: Log;
  let dependencies: ReturnType<typeof compareDependencies>;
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

    config({ build, root = '.' }): UserConfig {
      dependencies = compareDependencies(resolve(root));
      // Rolldown's plugins run after Vite has made the pages, and before any plugin that is enforced `post`.
      const own = build?.rolldownOptions;
      const isOther = (plugin: unknown) => Object(plugin).name !== finisher.name;
      if (own?.plugins) own.plugins = [finisher, ...[own.plugins].flat().filter(isOther)];
      return {
        // An `@import` is resolved without plugins.
        resolve: { alias: aliases(false).filter(({ replacement }) => replacement.endsWith('.css')) },
        // Bundled ahead, its lazy loaders would be found one by one, each with a reload.
        optimizeDeps: { exclude: ['scrollstage'], include: dependencies.bundledAhead },
        build: {
          // three.js is one chunk, and is fetched only by pages that draw with it.
          chunkSizeWarningLimit: build?.chunkSizeWarningLimit ?? 800,
          rolldownOptions: {
            // Posters take longer than bundling, and that is no fault to warn of.
            checks: { bundlerTimings: false },
            ...(own?.plugins ? {} : { plugins: [finisher] }),
          },
        },
      };
    },

    resolveId: {
      order: 'pre',
      filter: { id: [/^scrollstage/, DEPENDENCY] },
      async handler(id, importer = '', given) {
        // A server gets the package as it is published.
        if (given.ssr) return undefined;
        const isServing = config.command === 'serve';
        const file =
          isServing && dependencies.needsOwnCopy(id, importer)
            ? await config.createResolver()(id, importer)
            : aliases(isServing).find(({ find }) => find.test(id))?.replacement;
        return file && this.resolve(file, importer, given);
      },
    },

    outputOptions(output) {
      const isGrouped = this.meta.rolldownVersion && mayGroupChunks(this.environment.config.build, output);
      return isGrouped ? { ...output, codeSplitting: CODE_SPLITTING } : undefined;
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
