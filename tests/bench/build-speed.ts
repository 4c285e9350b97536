// How the build's time depends on its cache and on the number of models: `npx tsx tests/bench/build-speed.ts`.
import { exportedModel } from '../support/exported-model.ts';
import { htmlOf, openScratch, sceneOf } from '../support/sites.ts';

const scratch = openScratch();
const STEPS = ['0deg', '120deg', '240deg'].map((angle) => `data-orbit="${angle}"`);

async function seconds(site, cache, ...flags) {
  const start = performance.now();
  const env = { SCROLLSTAGE_CACHE: scratch.path(cache) };
  const { status, stderr } = await scratch.cli(['build', site, '--out', `${cache}-out`, ...flags], { env });
  if (status !== 0 || stderr) throw new Error(stderr);
  return (performance.now() - start) / 1000;
}

async function measure(label, counts, ...flags) {
  for (const count of counts) {
    const [site, cache] = [`site-${count}`, `cache-${count}-${flags.length}`];
    const names = Array.from({ length: count }, (_, seed) => `model-${seed}.glb`);
    for (const [seed, name] of names.entries())
      scratch.write({ [name]: await exportedModel({ seed }) }, site);
    scratch.write({ 'index.html': htmlOf(names.map((name) => sceneOf(name, STEPS)).join('')) }, site);
    const [first, again] = [await seconds(site, cache, ...flags), await seconds(site, cache, ...flags)];
    console.log(`${label}, ${count} model(s): first ${first.toFixed(1)} s, unchanged ${again.toFixed(1)} s`);
  }
}

try {
  await measure('Without posters', [1, 10], '--no-posters');
  await measure('With posters', [1, 10]);
} finally {
  scratch.close();
}
