import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { bytesByOwner, SAMPLING } from '../support/allocation.ts';
import { visit } from './visit.ts';

const SCENES = {
  backdrop: '.opening',
  'model, cut and labels': '#watch',
  'model, playing': '#beat',
  flipbook: '.slow',
  nest: '.cases',
};
const [WARMING_FRAMES, FRAMES] = [800, 200];

/** Runs in the page: scrolls down and up a scene, once in 200 frames. */
async function sweep([selector, frames]) {
  const scene = document.querySelector(selector);
  const top = scene.getBoundingClientRect().top + scrollY;
  const length = scene.offsetHeight - 1.1 * innerHeight;
  scrollTo(0, top + length);
  while (scene.dataset.state !== 'ready') await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < frames; frame++) {
    scrollTo(0, top + length * Math.abs((frame % 200) / 100 - 1));
    await new Promise(requestAnimationFrame);
  }
}

/** The bytes that a frame of scrolling allocates in each kind of the flagship's scenes, by whose code does it. */
export async function garbage(out) {
  const maps = new Map();
  function ownerOf({ url, lineNumber, columnNumber }) {
    const file = join(out, `${new URL(url).pathname}.map`);
    if (!url.endsWith('.js')) return 'the benchmark';
    if (!maps.has(file)) maps.set(file, new SourceMap(JSON.parse(readFileSync(file, 'utf8'))));
    const { originalSource = '' } = maps.get(file).findEntry(lineNumber, columnNumber);
    return /.*node_modules\/([^/]+)/.exec(originalSource)?.[1] ?? 'ours';
  }

  async function measure(page) {
    const session = await page.context().newCDPSession(page);
    // Without the drawing itself, frames come as fast as with a GPU, and the engine warms up as it would.
    await page.evaluate(
      () => Object.assign(WebGL2RenderingContext.prototype, { drawElements() {}, drawArrays() {} }) && 0,
    );
    const table = {};
    for (const [name, selector] of Object.entries(SCENES)) {
      // The pause lets the scenes on either side finish loading.
      await page.evaluate(sweep, [selector, WARMING_FRAMES]);
      await page.waitForTimeout(3000);
      await session.send('HeapProfiler.startSampling', SAMPLING);
      await page.evaluate(sweep, [selector, FRAMES]);
      const bytes = bytesByOwner((await session.send('HeapProfiler.stopSampling')).profile.head, ownerOf);
      const kB = (...owners) =>
        Number((owners.reduce((sum, owner) => sum + (bytes[owner] ?? 0), 0) / FRAMES / 1000).toFixed(1));
      table[name] = {
        'ours, kB a frame': kB('ours'),
        'three.js': kB('three'),
        'GSAP and Lenis': kB('gsap', 'lenis'),
      };
    }
    return table;
  }
  console.table(await visit(out, measure, { viewport: { width: 800, height: 400 } }));
}
