import { readdirSync } from 'node:fs';
import type { BuildEnvironmentOptions, InlineConfig, Rolldown } from 'vite';
import { cached, type Work } from '../cache.ts';
import { hashOf } from '../content.ts';
import { fingerprint, ownFile } from '../own-code.ts';
import { CODE_SPLITTING, describeBundle, type Runtime } from './chunks.ts';
import { threeSources } from './three-sources.ts';

/**
 * The folder of the site that holds all that the build adds. Every name in it changes with the content. It does not
 * begin with an underscore, which GitHub Pages would hide.
 */
export const OWN_FOLDER = 'scrollstage-files';

/** three.js names its Draco decoders for other formats and for browsers without WebAssembly, which are never fetched. */
const NEVER_FETCHED = /libs\/draco\/draco_/;

export type Bundle = Work<Runtime & Required<Pick<Runtime, 'entry'>>>;

/** The library's entries that are no source of the runtime: Node's code, the viewfinder, the flagship, the ready folder, types. */
const NO_SOURCE = /^(node|viewfinder|site|browser)$|\.d\.ts$/;

/** What `scrollstage` means in a page: the library, or in development the library with its viewfinder. */
export const aliases = (viewfinder: boolean) => [
  { find: /^scrollstage$/, replacement: ownFile(viewfinder ? 'viewfinder/mount.ts' : 'index.ts') },
  { find: /^scrollstage\/auto$/, replacement: ownFile('auto.ts') },
  { find: /^scrollstage\/three$/, replacement: ownFile('three.ts') },
  { find: /^scrollstage\/style\.css$/, replacement: ownFile('style.css') },
];

/** What a runtime has besides the library. */
interface Extras {
  viewfinder?: boolean;
  /** An entry for `scrollstage/three`. The chunks that it shares must then export all they hold, which takes 3 kB. */
  three?: boolean;
}

/** Bundles the runtime afresh. `layout` may give its files other names and places. */
export async function buildRuntime(
  { viewfinder = false, three = false }: Extras,
  layout: BuildEnvironmentOptions = {},
): Promise<Bundle> {
  const { build, mergeConfig } = await import('vite');
  const config: InlineConfig = {
    configFile: false,
    envDir: false,
    root: ownFile('.'),
    publicDir: false,
    logLevel: 'error',
    base: './',
    css: { postcss: {} },
    plugins: [threeSources()],
    resolve: { alias: aliases(viewfinder) },
    build: {
      write: false,
      assetsDir: OWN_FOLDER,
      assetsInlineLimit: 0,
      reportCompressedSize: false,
      rolldownOptions: {
        input: {
          story: ownFile('auto.ts'),
          style: ownFile('style.css'),
          ...(three && { three: ownFile('three.ts') }),
        },
        preserveEntrySignatures: 'allow-extension',
        output: { codeSplitting: CODE_SPLITTING, comments: { legal: true } },
      },
    },
  };
  const result = await build(mergeConfig(config, { build: layout }));
  const output = (result as Rolldown.RolldownOutput).output.filter(
    (file) => file.type === 'chunk' || !NEVER_FETCHED.test(file.originalFileNames.join()),
  );
  const entry = (name: string) =>
    output.find((file) => file.type === 'chunk' && file.isEntry && file.name === name)?.fileName;
  const stylesheet = output.find(({ fileName }) => fileName.endsWith('.css'));
  return {
    facts: {
      ...describeBundle(output),
      entry: { script: entry('story') ?? '', stylesheet: stylesheet?.fileName ?? '', three: entry('three') },
    },
    files: new Map(
      output.map((file) => [file.fileName, Buffer.from(file.type === 'chunk' ? file.code : file.source)]),
    ),
  };
}

/** Bundles the script that mounts a page, with the three.js that is installed beside the library. */
export function bundleRuntime(extras: Extras = {}): Promise<Bundle> {
  const browserCode = readdirSync(ownFile('.')).filter((name) => !NO_SOURCE.test(name));
  const sources = [...browserCode.sort(), 'node/runtime', ...(extras.viewfinder ? ['viewfinder'] : [])];
  const key = hashOf(
    extras.three ? 'runtime with three' : 'runtime',
    fingerprint(sources, ['three', 'gsap', 'lenis', 'vite']),
  );
  return cached(key, () => buildRuntime(extras));
}
