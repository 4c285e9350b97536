import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { ensureBrowser } from '../support/install-browser.ts';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Bundles the library as a site would, for the pages that the tests write. `three` names the package to use for it. */
export const buildLab = (outDir, three = 'three') =>
  build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    base: './',
    resolve: { alias: { scrollstage: here('../../src/index.ts'), three } },
    build: {
      outDir,
      emptyOutDir: false,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: {
        input: {
          lab: here('lab/lab.ts'),
          host: here('lab/host.ts'),
          auto: here('../../src/auto.ts'),
          three: here('../../src/three.ts'),
          style: here('../../src/style.css'),
        },
        checks: { bundlerTimings: false },
        preserveEntrySignatures: 'allow-extension',
        output: { entryFileNames: '[name].js', assetFileNames: '[name][extname]' },
      },
    },
  });

export default async function setup() {
  ensureBrowser();
  const folder = mkdtempSync(join(tmpdir(), 'scrollstage-lab-'));
  process.env.SCROLLSTAGE_LAB = folder;
  await buildLab(folder);
  return () => rmSync(folder, { recursive: true });
}
