import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assembly } from '../support/assembly.ts';
import { dropDraws, move, pick, watchLoading } from './assembly-probes.ts';
import { assemblyPage, MOTIONS } from './assembly-story.ts';
import { buildFolder, buildPeer, PEERS } from './sites.ts';
import { median, mediansOf, visit } from './visit.ts';

const MOTION_SECONDS = 2;
const MODEL = 'assembly.glb';
const PEER = 'model-viewer';

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Both contenders' sites, on the same file. The peer can only orbit. */
async function buildContenders(work, size) {
  const folder = join(work, `assembly-${size}`);
  const [source, out] = [join(folder, 'source'), join(folder, 'ours')];
  mkdirSync(source, { recursive: true });
  writeFileSync(join(source, MODEL), await assembly(size));
  writeFileSync(join(source, 'index.html'), assemblyPage(MODEL));
  await buildFolder(source, out, false);
  const peer = await buildPeer(folder, PEERS[PEER], 'plain', { folder: source, models: [MODEL] });
  return [
    { name: `ours ${size}`, folder: out, motions: Object.keys(MOTIONS), runs: [] },
    { name: `${PEER} ${size}`, folder: peer, motions: ['orbit'], runs: [] },
  ];
}

async function measureLoad(page) {
  await page.waitForFunction(() => loading.doneMs, null, { polling: 200 });
  return page.evaluate(async () => {
    await meter.quiet(500);
    return {
      'load, s': Math.max(loading.doneMs, meter.frames[0].doneMs) / 1000,
      'load: longest task, ms': Math.max(0, ...loading.tasksMs),
    };
  });
}

async function measurePicks(page) {
  const { timesMs, hits } = await page.evaluate(pick);
  assert.ok(hits > 0, 'No pick hit a part.');
  return { 'first pick, ms': timesMs[0], 'pick, ms': median(timesMs) };
}

async function measureMotion(page, name) {
  const { draws, scriptMs } = await page.evaluate(move, [...MOTIONS[name], MOTION_SECONDS]);
  const drawn = draws.filter((count) => count > 0).length;
  assert.ok(drawn > 0, `No frame was drawn for "${name}".`);
  return {
    [`${name}: most draws a frame`]: Math.max(...draws),
    [`${name}: script ms a frame`]: sum(scriptMs) / drawn,
    [`${name}: longest frame, ms`]: Math.max(...scriptMs),
  };
}

async function measureHeap(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return { 'JS heap, MB': usedSize / 1e6, 'array buffers, MB': backingStorageSize / 1e6 };
}

function runOnce({ folder, motions }) {
  async function measure(page) {
    const figures = { ...(await measureLoad(page)), ...(await measurePicks(page)) };
    for (const name of motions) Object.assign(figures, await measureMotion(page, name));
    return { ...figures, ...(await measureHeap(page)) };
  }
  return visit(folder, measure, { scripts: [dropDraws, watchLoading], throttled: false });
}

/** Races `<model-viewer>` on an assembly of each size, and prints the medians of `rounds` visits, and our ratios. */
export async function assemblyRace(work, sizes, rounds) {
  const [table, ratios] = [{}, {}];
  const put = (into, column, figures) => {
    for (const [figure, value] of Object.entries(figures))
      into[figure] = { ...into[figure], [column]: value };
  };
  for (const size of sizes) {
    console.log(`${size} parts`);
    const contenders = await buildContenders(work, size);
    for (let round = 0; round < rounds; round++)
      for (const contender of contenders) contender.runs.push(await runOnce(contender));
    for (const { name, runs } of contenders) put(table, name, mediansOf(runs));

    const [ours, peer] = contenders.map(({ runs }) => mediansOf(runs));
    const compared = Object.entries(ours).flatMap(([figure, value]) => {
      const theirs = peer[figure] ?? peer[figure.replace(/^\w+(?=: script)/, 'orbit')];
      return theirs ? [[figure, Number((value / theirs).toPrecision(2))]] : [];
    });
    put(ratios, `${size} parts`, Object.fromEntries(compared));
  }
  console.table(table);
  console.log(`Ours against ${PEER}. Every motion is held against its orbit.`);
  console.table(ratios);
}
