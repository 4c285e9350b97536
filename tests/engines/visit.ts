import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pictureOf } from '../support/pixels.ts';
import { serve } from '../support/server.ts';
import { until } from './until.ts';

/** Runs first in each page. Not every driver can read the console, so the page keeps its own errors. */
function keepErrors() {
  const { error } = console;
  window.errors = [];
  addEventListener('error', (event) => window.errors.push(event.message));
  addEventListener('unhandledrejection', (event) => window.errors.push(String(event.reason)));
  console.error = (...words) => {
    window.errors.push(words.join(' '));
    error(...words);
  };
}

/** Runs in the page: resolves once nothing has scrolled for a while, whichever element scrolls. */
async function stopScrolling() {
  const scenes = [...document.querySelectorAll('[data-scene]')];
  for (let last = '', frames = 0, since = 0; frames < 8 || performance.now() - since < 250; frames++) {
    await new Promise(requestAnimationFrame);
    const now = scenes.map((scene) => scene.getBoundingClientRect().top).join();
    if (now !== last) [last, frames, since] = [now, 0, performance.now()];
  }
}

function pagesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.html'));
  const withErrors = (name) =>
    readFileSync(join(folder, name), 'utf8').replace(
      /<head(\s[^>]*)?>|(?=<script\b)/i,
      '$&<script src="/keep-errors.js"></script>',
    );
  return Object.fromEntries(names.map((name) => [name.replaceAll('\\', '/'), withErrors(name)]));
}

/** Serves a built folder on a port of its own, so that nothing is cached, and looks at it through a driver. */
export async function startVisit(driver, folder) {
  const server = await serve({ ...pagesIn(folder), 'keep-errors.js': `(${keepErrors})()` }, { '/': folder });
  const { run } = driver;
  const errors = [];
  const readErrors = async () => errors.push(...(await run(() => window.errors?.splice(0) ?? [])));
  const rect = (selector) =>
    run((selector) => document.querySelector(selector).getBoundingClientRect().toJSON(), selector);
  const waitFor = (script, ...args) => until(`${script}`, () => run(script, ...args));

  return {
    ...driver,
    server,
    rect,
    waitFor,
    open: (page = '') => driver.goto(server.url + page),
    reload: () => readErrors().then(driver.reload),
    async resize(size) {
      await driver.resize(size);
      await waitFor(({ width, height }) => innerWidth === width && innerHeight === height, size);
    },
    async clickOn(selector) {
      const { x, y, width, height } = await rect(selector);
      await driver.click({ x: x + width / 2, y: y + height / 2 });
    },
    stopScrolling: () => run(stopScrolling),
    look: async () => pictureOf(await driver.screenshot()),
    /** All that was thrown or logged as an error so far. */
    errors: () => readErrors().then(() => errors),
    close: () => driver.goto('about:blank').finally(server.close),
  };
}
