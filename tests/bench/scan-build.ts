import { statSync } from 'node:fs';
import { trio } from '../support/models.ts';
import { scan } from '../support/scan.ts';
import { openScratch } from '../support/sites.ts';
import { scanPage, TEXTURE_SIDE } from './story.ts';

const REPORT_MEMORY = `process.on('exit', () => console.log('peak kB', process.resourceUsage().maxRSS))`;
const NO_LIMIT = '<script type="application/json" data-scrollstage>{"limits": {"fileBytes": 1e10}}</script>';

/** The time and the memory that the command takes for a scan of each size, without posters, and with the runtime bundled. */
export async function scanBuild(sizes) {
  const scratch = openScratch();
  const env = {
    SCROLLSTAGE_CACHE: scratch.path('cache'),
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`,
  };
  async function build(model) {
    scratch.write({ 'scan.glb': model, 'index.html': scanPage().replace('<body>', `${NO_LIMIT}<body>`) });
    const start = performance.now();
    const { status, stdout, stderr } = await scratch.cli(['build', 'site', '--out', 'out', '--no-posters'], {
      env,
    });
    if (status !== 0 || stderr) throw new Error(stderr);
    const peaks = [...stdout.matchAll(/peak kB (\d+)/g)].map(([, kB]) => kB / 1000);
    return {
      'source, MB': Math.round(statSync(scratch.path('site/scan.glb')).size / 1e6),
      seconds: Number(((performance.now() - start) / 1000).toFixed(1)),
      'peak memory, MB': Math.round(Math.max(...peaks)),
    };
  }

  const table = {};
  try {
    await build(await trio());
    for (const triangles of sizes)
      table[`${triangles.toLocaleString('en')} triangles`] = await build(await scan(triangles, TEXTURE_SIDE));
  } finally {
    scratch.close();
  }
  console.table(table);
}
