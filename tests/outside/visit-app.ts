// What must hold in any app that docs/frameworks.md has a recipe for.
import { expect } from '@playwright/test';
import { chromium } from 'playwright-core';
import { BROWSER_ARGS } from '../../src/node/browser.ts';
import { exampleIn } from '../support/docs.ts';
import { ensureBrowser } from '../support/install-browser.ts';
import { run } from '../support/outside.ts';
import { pictureOf } from '../support/pixels.ts';
import { watchModelRequests } from '../support/prepared.ts';

export const soon = expect.configure({ timeout: 60_000 });
export const LOOPBACK = /http:\/\/127\.0\.0\.1:\d+/;
const DESKTOP = { width: 960, height: 600 };
const PHONE = { width: 390, height: 844 };
/** The browser's own remarks on software WebGL. */
const NOT_OURS = /GPU stall|GL Driver/;

/** The files that the docs give under their own names. */
export const recipeFiles = (...names) =>
  Object.fromEntries(
    names.map((name) => [
      name,
      exampleIn('frameworks.md', `\`${name.replace('+', '\\+')}\``, name.split('.').at(-1)),
    ]),
  );

/** Runs the commands under a heading of the docs. `url` stands for the address that they give. */
export async function runRecipe(site, heading, url = '') {
  let printed = '';
  for (const line of exampleIn('frameworks.md', heading, 'sh').trim().split('\n'))
    printed += await run(site, line.replace('http://localhost:3000', url));
  return printed;
}

/** Gives `visit` a page, which must log no error and no warning. */
export async function withPage(visit, options = {}) {
  const args = [...BROWSER_ARGS, '--disable-gpu-compositing'];
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args });
  try {
    const page = await browser.newPage({ viewport: DESKTOP, ...options });
    page.setDefaultTimeout(120_000);
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error.stack));
    page.on('console', (message) => {
      const isComplaint = /error|warning/.test(message.type()) && !NOT_OURS.test(message.text());
      if (isComplaint && !message.location().url.endsWith('favicon.ico')) complaints.push(message.text());
    });
    await visit(page);
    expect(complaints).toEqual([]);
  } finally {
    await browser.close();
  }
}

const look = async (page) => pictureOf(await page.screenshot());

export async function sees(page, color, scene = '[data-scene]') {
  await soon(page.locator(scene)).toHaveAttribute('data-state', 'ready');
  await soon(page.locator(`${scene} [data-picture]`)).toHaveCSS('opacity', '1');
  await soon.poll(async () => (await look(page)).find(color).count).toBeGreaterThan(5000);
}

/** The server's HTML names a poster, and shows it without any of the app's scripts just where the model comes to be. */
export async function expectPoster(url) {
  expect(await (await fetch(url)).text()).toMatch(/<style[^>]*>[^<]*\/scrollstage\/poster-\w+\.webp/);
  await withPage(async (page) => {
    for (const viewport of [DESKTOP, PHONE]) {
      await page.setViewportSize(viewport);
      let release = () => {};
      const released = new Promise((resolve) => {
        release = resolve;
      });
      await page.route(/\.js($|\?)/, (route) => released.then(() => route.continue()));
      await page.goto(url, { waitUntil: 'commit' });
      // There is no screenshot to be had before the first paint.
      await soon(async () => expect((await look(page)).find('red').count).toBeGreaterThan(5000)).toPass({
        timeout: 60_000,
      });
      const poster = (await look(page)).find('red');
      await expect(page.locator('[data-stage], [data-state]')).toHaveCount(0);
      release();
      await sees(page, 'red');
      const drawn = (await look(page)).find('red');
      for (const side of ['left', 'top', 'right', 'bottom'])
        expect(Math.abs(poster[side] - drawn[side])).toBeLessThan(5);
    }
  });
}

/** Every frame that the browser shows while `act` runs. */
async function framesDuring(page, act) {
  const session = await page.context().newCDPSession(page);
  const frames = [];
  session.on('Page.screencastFrame', ({ data, sessionId }) => {
    frames.push(Buffer.from(data, 'base64'));
    session.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
  });
  await session.send('Page.startScreencast', { format: 'png' });
  await act();
  await session.send('Page.stopScreencast');
  return Promise.all(frames.map(pictureOf));
}

async function expectTintWithoutBlank(page) {
  const lid = (await look(page)).find('green').count;
  const states = await page.locator('[data-scene]').evaluateHandle((scene) => {
    const seen = [];
    new MutationObserver(() => seen.push(scene.dataset.state)).observe(scene, {
      attributeFilter: ['data-state'],
    });
    return seen;
  });
  const frames = await framesDuring(page, async () => {
    await page.getByRole('button', { name: 'Blue' }).click();
    await sees(page, 'blue');
    await soon.poll(async () => (await look(page)).find('red').count).toBe(0);
  });
  expect(frames.length).toBeGreaterThan(1);
  // The lid keeps its colour all the while.
  for (const frame of frames) expect(frame.find('green').count).toBeGreaterThan(0.9 * lid);
  expect((await states.jsonValue()).filter((state) => state !== 'ready')).toEqual([]);
}

const lidOf = (handle) =>
  handle.evaluate((scene) => {
    const { rotation } = scene.part('Lid');
    return { tweens: scene.timeline.getTweensOf(rotation).length, x: rotation.x };
  });

/** Tints the watch, opens its lid, and leaves and comes back, by a link and by Back. It gives the requests for models. */
export async function tourApp(url) {
  let requests = [];
  await withPage(async (page) => {
    requests = watchModelRequests(page);
    await page.goto(url);
    await page.evaluate(() => Object.assign(window, { isFirstDocument: true }));
    await sees(page, 'red');
    await expectTintWithoutBlank(page);

    for (const comeBack of [() => page.getByRole('link', { name: 'Home' }).click(), () => page.goBack()]) {
      const handle = await page.locator('[data-scene]').evaluateHandle((scene) => scene.scrollstage);
      await page.getByRole('link', { name: 'About' }).scrollIntoViewIfNeeded();
      await soon.poll(() => lidOf(handle)).toEqual({ tweens: 1, x: -1.9 });
      await page.getByRole('link', { name: 'About' }).click();
      await soon(page.getByRole('link', { name: 'Home' })).toBeVisible();
      await soon.poll(() => lidOf(handle)).toEqual({ tweens: 0, x: 0 });
      await comeBack();
      await sees(page, 'red');
      await soon(page.locator('[data-stage] > [data-poster]')).toHaveCount(1);
      await soon(page.locator('canvas')).toHaveCount(1);
    }
    expect(await page.evaluate(() => 'isFirstDocument' in window)).toBe(true);
  });
  return requests;
}

/** All that a deployed app must do. A request for the original's size downloads nothing. */
export async function expectDeployed(url) {
  await expectPoster(url);
  const requests = await tourApp(url);
  expect([...new Set(requests)].sort()).toEqual(['GET /scrollstage/watch-#.glb', 'HEAD /watch.glb']);
}
