import { installProbe } from '../browser/probe.ts';
import { installLedger } from '../support/ledger.ts';
import { buildOurs } from './sites.ts';
import { ORBITS } from './story.ts';
import { median, visit } from './visit.ts';

const SWEEP_SECONDS = 1;

async function walk(work, count) {
  const { out } = await buildOurs(work, `scenes-${count}`, count, { posters: false });
  const measure = async (page) => {
    const scriptMs = [];
    for (let scene = 0; scene < count; scene++) {
      const top = scene * ORBITS.length * page.viewportSize().height;
      await page.evaluate((top) => scrollTo(0, top), top);
      await page.locator('[data-scene]').nth(scene).and(page.locator('[data-state=ready]')).waitFor();
      await page.evaluate(() => meter.quiet(1000));
      const sweep = await page.evaluate((sweep) => meter.scroll(...sweep), [top, top + 600, SWEEP_SECONDS]);
      scriptMs.push(sweep.scriptMs.reduce((sum, ms) => sum + ms) / sweep.scriptMs.length);
    }
    return {
      'peak GPU MB': (await page.evaluate(() => ledger.peakBytes)) / 1e6,
      'script ms a frame': median(scriptMs),
    };
  };
  return visit(out, measure, { scripts: [installProbe, installLedger] });
}

/** Scrolls through a story of 3 scenes and one of 30, each scene with its own model. */
export async function scaling(work) {
  const [few, many] = [await walk(work, 3), await walk(work, 30)];
  const figures = Object.keys(few).map((figure) => {
    const row = { '3 scenes': few[figure], '30 scenes': many[figure], ratio: many[figure] / few[figure] };
    return [
      figure,
      Object.fromEntries(Object.entries(row).map(([name, value]) => [name, Number(value.toFixed(2))])),
    ];
  });
  console.table(Object.fromEntries(figures));
}
