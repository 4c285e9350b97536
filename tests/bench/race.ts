import { buildPeer, PEERS, withAllPixels } from './sites.ts';
import { ORBITS } from './story.ts';
import { firstFrame, median, mediansOf, VIEWPORT, visit } from './visit.ts';

export const SCENES = 3;
const SWEEP_SECONDS = 3;
/** Longer than a model takes to download, so that every contender is measured with its model there. */
const LOADED_MS = 2000;

/** One contender's figures for one cold visit. */
export function runOnce(folder, open) {
  return open(folder, async (page, asked) => {
    const first = await firstFrame(page, asked);
    const early = first.files;
    const kB = (files) => files.reduce((sum, { bytes }) => sum + bytes, 0) / 1000;
    const drawsIn = () =>
      page.evaluate(async () => {
        await meter.quiet();
        const { draws } = meter;
        await new Promise((resolve) => setTimeout(resolve, 1000));
        return meter.draws - draws;
      });
    const atRest = await drawsIn();
    // Each scene is scrolled through while its model turns. A stage that only slides by need not be drawn.
    const sweeps = [];
    for (let scene = 0; scene < SCENES; scene++) {
      const top = scene * ORBITS.length * VIEWPORT.height;
      await page.evaluate((top) => scrollTo(0, top), top);
      await page.evaluate((ms) => meter.quiet(ms), LOADED_MS);
      sweeps.push(
        await page.evaluate(
          (sweep) => meter.scroll(...sweep),
          [top, top + (ORBITS.length - 1) * VIEWPORT.height, SWEEP_SECONDS],
        ),
      );
    }
    const frames = sweeps.flatMap((sweep) => sweep.frames);
    const seconds = sweeps.reduce((sum, sweep) => sum + sweep.seconds, 0);
    await page.evaluate(() => scrollTo(0, 9.5 * innerHeight));
    await drawsIn();
    const outOfView = await page.evaluate(async () => {
      const { draws } = meter;
      await meter.scroll(scrollY, scrollY + innerHeight, 1);
      return meter.draws - draws;
    });
    return {
      'first frame, s': first.seconds,
      'kB before it': kB(early),
      'script, kB': kB(early.filter(({ name }) => name.endsWith('.js'))),
      'frames a second': frames.length / seconds,
      'rows while moving': median(frames.map(({ rows }) => rows)),
      'draws at rest or out of view': atRest + outOfView,
    };
  });
}

/** Takes the contenders in turn, `rounds` times, and prints their medians and our ratios to the best peer. */
export async function race(work, ours, rounds, open = visit) {
  const sites = { Scrollstage: ours.out };
  for (const [name, script] of Object.entries(PEERS))
    sites[name] = await buildPeer(work, script, 'plain', ours.plain);
  for (const [name, script] of Object.entries(PEERS))
    sites[`${name}, our models`] = await buildPeer(work, script, 'compressed', ours.compressed);
  sites['Scrollstage, all pixels'] = withAllPixels(ours.out);
  sites['model-viewer, all pixels'] = await buildPeer(work, PEERS['model-viewer'], 'sharp', ours.plain);
  const runs = Object.fromEntries(Object.keys(sites).map((name) => [name, []]));
  for (let round = 1; round <= rounds; round++) {
    console.log(`Round ${round} of ${rounds}`);
    for (const [name, folder] of Object.entries(sites)) runs[name].push(await runOnce(folder, open));
  }
  const table = Object.fromEntries(Object.entries(runs).map(([name, all]) => [name, mediansOf(all)]));
  console.table(table);
  const times = runs.Scrollstage.map((run) => run['first frame, s'].toFixed(2));
  console.log(`Our first frames, s: ${times.join(', ')}`);
  for (const suffix of ['', ', our models']) {
    const ratio = (figure, best) =>
      (
        table.Scrollstage[figure] / best(...Object.keys(PEERS).map((name) => table[name + suffix][figure]))
      ).toFixed(2);
    console.log(
      `Ours against the best peer${suffix}: time ${ratio('first frame, s', Math.min)}, bytes ${ratio('kB before it', Math.min)}, frame rate ${ratio('frames a second', Math.max)}`,
    );
  }
  const rateOf = (name) => {
    const figures = table[`${name}, all pixels`] ?? table[name];
    if (figures['rows while moving'] !== VIEWPORT.height) throw new Error(`${name} did not draw every row.`);
    return figures['frames a second'];
  };
  const ratio = rateOf('Scrollstage') / Math.max(...Object.keys(PEERS).map(rateOf));
  console.log(`Ours against the best peer, at equal pixels: frame rate ${ratio.toFixed(2)}`);
}
