import { openScratch } from '../support/sites.ts';
import { raceModel } from './race-model.ts';
import { ourPage } from './story.ts';

/** Times the whole command on stories of 1 and 10 models: from an empty cache, and then unchanged. */
export async function buildSpeed() {
  const scratch = openScratch();
  async function seconds(site, name, flags) {
    const start = performance.now();
    const env = { SCROLLSTAGE_CACHE: scratch.path(`${name} cache`) };
    const { status, stderr } = await scratch.cli(['build', site, '--out', name, ...flags], { env });
    if (status !== 0 || stderr) throw new Error(stderr);
    return Number(((performance.now() - start) / 1000).toFixed(1));
  }

  const table = {};
  try {
    for (const count of [1, 10]) {
      const site = `site-${count}`;
      const models = Array.from({ length: count }, (_, index) => `model-${index}.glb`);
      for (const [index, model] of models.entries())
        scratch.write({ [model]: await raceModel(index + 1) }, site);
      scratch.write({ 'index.html': ourPage(models) }, site);
      for (const flags of [[], ['--no-posters']]) {
        const name = [`${count} model(s)`, ...flags].join(' ');
        table[name] = {
          'first, s': await seconds(site, name, flags),
          'unchanged, s': await seconds(site, name, flags),
        };
      }
    }
  } finally {
    scratch.close();
  }
  console.table(table);
}
