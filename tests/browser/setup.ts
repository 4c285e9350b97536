import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { slimThree } from '../../src/node/runtime/slim/slim-three.ts';
import { ensureBrowser } from '../support/install-browser.ts';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const bundle = (outDir, input, plugins = []) =>
  build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    base: './',
    plugins,
    resolve: { alias: { scrollstage: here('../../src/index.ts') } },
    build: {
      outDir,
      emptyOutDir: false,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: {
        input,
        checks: { bundlerTimings: false },
        preserveEntrySignatures: 'allow-extension',
        output: { entryFileNames: '[name].js', assetFileNames: '[name][extname]' },
      },
    },
  });

/** Bundles the library as a site would, for the pages that the tests write: with three.js whole, and slim. */
export async function buildLab(outDir) {
  await bundle(outDir, {
    lab: here('lab/lab.ts'),
    host: here('lab/host.ts'),
    auto: here('../../src/auto.ts'),
    style: here('../../src/style.css'),
  });
  await bundle(outDir, { slim: here('lab/slim.ts') }, [slimThree()]);
}

export default async function setup() {
  ensureBrowser();
  const folder = mkdtempSync(join(tmpdir(), 'scrollstage-lab-'));
  process.env.SCROLLSTAGE_LAB = folder;
  await buildLab(folder);
  return () => rmSync(folder, { recursive: true });
}
