import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, visit } from './visit.ts';

const SECONDS_A_SCREEN = 1.2;
const DEVICES = {
  desktop: { viewport: { width: 1440, height: 900 } },
  phone: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true },
};

/** Builds the flagship, and scrolls through all of it without a pause on each device. */
export async function flagship(work) {
  const out = join(work, 'flagship');
  execSync(`npx vite build --logLevel warn --emptyOutDir --outDir "${out}"`, {
    cwd: fileURLToPath(new URL('../..', import.meta.url)),
  });
  const table = {};
  for (const [name, device] of Object.entries(DEVICES)) {
    const measure = async (page, asked) => {
      const { scriptMs, firstMs } = await page.evaluate(async (pace) => {
        const end = document.documentElement.scrollHeight - innerHeight;
        return {
          firstMs: meter.frames[0].doneMs,
          ...(await meter.scroll(0, end, (pace * end) / innerHeight)),
        };
      }, SECONDS_A_SCREEN);
      await page.evaluate(() => meter.quiet());
      const sorted = scriptMs.sort((a, b) => a - b);
      const sizes = new Map(asked.map(({ name, bytes }) => [name, bytes]));
      return {
        'first frame, s': firstMs / 1000,
        'whole visit, kB': [...sizes.values()].reduce((sum, bytes) => sum + bytes) / 1000,
        'script ms a frame': median(sorted),
        '99th percentile': sorted[Math.floor(sorted.length * 0.99)],
        worst: sorted.at(-1),
      };
    };
    const figures = Object.entries(await visit(out, measure, device));
    table[name] = Object.fromEntries(figures.map(([figure, value]) => [figure, Number(value.toFixed(1))]));
  }
  console.table(table);
}
