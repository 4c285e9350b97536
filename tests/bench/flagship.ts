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

async function scrollThrough(page, asked) {
  const { scriptMs, firstMs, tasksMs, frames, seconds } = await page.evaluate(async (pace) => {
    const tasksMs = [];
    new PerformanceObserver((list) =>
      tasksMs.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({
      type: 'longtask',
    });
    const end = document.documentElement.scrollHeight - innerHeight;
    const sweep = await meter.scroll(0, end, (pace * end) / innerHeight);
    await meter.quiet();
    return { firstMs: await meter.seen, tasksMs, ...sweep };
  }, SECONDS_A_SCREEN);
  const sorted = scriptMs.sort((a, b) => a - b);
  const sizes = new Map(asked.map(({ name, bytes }) => [name, bytes]));
  return {
    'first frame, s': firstMs / 1000,
    'whole visit, kB': [...sizes.values()].reduce((sum, bytes) => sum + bytes) / 1000,
    'page frames a second': sorted.length / seconds,
    '3D frames a second': frames.length / seconds,
    'script ms a frame': median(sorted),
    '99th percentile': sorted[Math.floor(sorted.length * 0.99)],
    'longest task, ms': Math.max(sorted.at(-1), ...tasksMs),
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
