import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { buildSite } from '../../src/node/build-site.ts';
import { raceModel } from './race-model.ts';
import { ourPage, peerPage } from './story.ts';

export const PEERS = {
  'three.js': 'three.js',
  'model-viewer': 'model-viewer.js',
  'React Three Fiber': 'fiber.jsx',
};
const here = dirname(fileURLToPath(import.meta.url));

export const buildFolder = (source, out, posters) =>
  buildSite(source, { out, posters, kinds: [], formats: [] }, { info() {}, warn: console.warn });

/** Writes a story of `count` scenes, each with its own model, and builds it as an author would. */
export async function buildOurs(work, name, count, { attributes = '', posters = true } = {}) {
  const [source, out] = [join(work, `${name}-source`), join(work, name)];
  const models = Array.from({ length: count }, (_, index) => `model-${index}.glb`);
  mkdirSync(source, { recursive: true });
  for (const [seed, model] of models.entries()) writeFileSync(join(source, model), await raceModel(seed + 1));
  writeFileSync(join(source, 'index.html'), ourPage(models, attributes));
  await buildFolder(source, out, posters);
  const optimised = [...readFileSync(join(out, 'index.html'), 'utf8').matchAll(/data-src="([^"]+)"/g)].map(
    ([, src]) => src,
  );
  return { out, plain: { folder: source, models }, compressed: { folder: out, models: optimised } };
}

/** A copy of a built site that never gives up resolution, however slow the GPU. */
export function withAllPixels(folder) {
  const copy = `${folder}-all-pixels`;
  cpSync(folder, copy, { recursive: true });
  const own = join(copy, 'scrollstage-files');
  const file = join(
    own,
    readdirSync(own).find((name) => name.startsWith('render-')),
  );
  const raised = (scales) => scales.replace(/[\d.]+/g, '1');
  writeFileSync(file, readFileSync(file, 'utf8').replace(/\[1(,\.\d+)+\](?=\.map)/, raised));
  return copy;
}

/**
 * Bundles a peer with Vite, for the exported models (`plain`) or for those that our build made (`compressed`).
 * As `sharp`, it has the exported ones and never gives up resolution.
 */
export async function buildPeer(work, script, mode, { folder, models }) {
  const out = join(work, `${script}-${mode}`);
  await build({
    configFile: false,
    root: here,
    mode,
    logLevel: 'error',
    base: './',
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    build: {
      outDir: out,
      emptyOutDir: true,
      rolldownOptions: { input: join(here, 'peers', script), output: { entryFileNames: 'peer.js' } },
    },
  });
  for (const model of models) cpSync(join(folder, model), join(out, model));
  writeFileSync(join(out, 'index.html'), peerPage(models, 'peer.js'));
  return out;
}
