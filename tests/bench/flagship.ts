import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, mediansOf, visit } from './visit.ts';

const SECONDS_A_SCREEN = 1.2;
const DEVICES = {
  desktop: { viewport: { width: 1440, height: 900 } },
  phone: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true },
};

/** Builds the flagship as `npm run build` does, with source maps that no visit fetches. */
export function buildFlagship(work) {
  const out = join(work, 'flagship');
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  if (!existsSync(out))
    execSync(`npx vite build --logLevel warn --emptyOutDir --sourcemap hidden --outDir "${out}"`, { cwd });
  return out;
}

/** The page's tasks in a trace: how long each lasted, and for how much of that its thread was running. */
function tasksIn(trace) {
  const events = JSON.parse(trace).traceEvents;
  const { pid, tid } = events.find(({ name }) => name === 'FireAnimationFrame');
  return events
    .filter((event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid)
    .map(({ dur = 0, tdur = 0 }) => ({ ms: dur / 1000, runningMs: tdur / 1000 }));
}

const most = (items, key) => items.reduce((largest, item) => Math.max(largest, item[key]), 0);

async function scrollThrough(page, asked) {
  const browser = page.context().browser();
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'],
  });
  const { scriptMs, firstMs, frames, seconds } = await page.evaluate(async (pace) => {
    const end = document.documentElement.scrollHeight - innerHeight;
    const sweep = await meter.scroll(0, end, (pace * end) / innerHeight);
    await meter.quiet();
    return { firstMs: await meter.seen, ...sweep };
  }, SECONDS_A_SCREEN);
  const tasks = tasksIn(await browser.stopTracing());
  const sorted = scriptMs.sort((a, b) => a - b);
  const sizes = new Map(asked.map(({ name, bytes }) => [name, bytes]));
  return {
    'first frame, s': firstMs / 1000,
    'whole visit, kB': [...sizes.values()].reduce((sum, bytes) => sum + bytes) / 1000,
    'page frames a second': sorted.length / seconds,
    '3D frames a second': frames.length / seconds,
    'script ms a frame': median(sorted),
    '99th percentile': sorted[Math.floor(sorted.length * 0.99)],
    'longest task, ms': most(tasks, 'ms'),
    'most processor time in a task, ms': most(tasks, 'runningMs'),
  };
}

/** Scrolls through all of the flagship without a pause, `rounds` times on each device. */
export async function flagship(out, rounds) {
  const table = {};
  for (const [name, device] of Object.entries(DEVICES)) {
    const runs = [];
    for (let round = 0; round < rounds; round++) runs.push(await visit(out, scrollThrough, device));
    table[name] = mediansOf(runs);
  }
  console.table(table);
}
