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

/** Runs in the page: notes when it waits for an answer from the browser's GPU process, and for how long. */
function noteWaits() {
  window.waits = [];
  const gl = WebGL2RenderingContext.prototype;
  const asking = Object.keys(gl).filter((name) => /^get(Program|Shader|Active|Uniform|Attrib)/.test(name));
  for (const [owner, name, key] of [
    ...asking.map((name) => [gl, name, 'value']),
    ...['width', 'height'].map((name) => [HTMLCanvasElement.prototype, name, 'set']),
  ]) {
    const original = Object.getOwnPropertyDescriptor(owner, name)[key];
    Object.defineProperty(owner, name, {
      [key](...args) {
        const startTime = performance.now();
        const result = original.apply(this, args);
        waits.push({ startTime, duration: performance.now() - startTime });
        return result;
      },
    });
  }
}

async function scrollThrough(page, asked) {
  const { scriptMs, firstMs, tasksMs, ownMs, frames, seconds } = await page.evaluate(async (pace) => {
    const tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({
      type: 'longtask',
    });
    const end = document.documentElement.scrollHeight - innerHeight;
    const sweep = await meter.scroll(0, end, (pace * end) / innerHeight);
    await meter.quiet();
    const ownMs = tasks.map(({ startTime: from, duration: whole }) =>
      waits
        .filter(({ startTime }) => startTime >= from && startTime < from + whole)
        .reduce((rest, { duration }) => rest - duration, whole),
    );
    return { firstMs: await meter.seen, tasksMs: tasks.map(({ duration }) => duration), ownMs, ...sweep };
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
    'without waits for the GPU, ms': Math.max(0, ...ownMs),
  };
}

/** Scrolls through all of the flagship without a pause, `rounds` times on each device. */
export async function flagship(out, rounds) {
  const table = {};
  for (const [name, device] of Object.entries(DEVICES)) {
    const runs = [];
    for (let round = 0; round < rounds; round++)
      runs.push(await visit(out, scrollThrough, { ...device, scripts: [noteWaits] }));
    table[name] = mediansOf(runs);
  }
  console.table(table);
}
