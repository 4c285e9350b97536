// Walks the flagship in Firefox and keeps a picture of every stop in test-results/firefox: `npm run firefox`.
// Firefox needs a display for WebGL, so on a machine without one: `xvfb-run npm run firefox`.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch } from 'puppeteer-core';
import { isDrawn, STOPS, serveFlagship, sideways } from '../support/flagship.ts';
import { pictureOf } from '../support/pixels.ts';

const OUT = 'test-results/firefox';
const SIZES = { desktop: { width: 1100, height: 640 }, phone: { width: 390, height: 700 } };

function findFirefox() {
  const { SCROLLSTAGE_FIREFOX: setting, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => [
    join(folder, 'firefox-esr'),
    join(folder, 'firefox'),
  ]);
  return (
    setting ??
    onPath.find(existsSync) ??
    assert.fail('Install Firefox, or set SCROLLSTAGE_FIREFOX to its path.')
  );
}

/** Runs in the page: what the visitor has before them. */
function describeView() {
  const step = document.querySelector('[data-active]');
  const stage = step?.closest('[data-scene]').querySelector('[data-stage]');
  return {
    step: [...document.querySelectorAll('[data-step], [data-scene="nest"] > a')].indexOf(step),
    stage: stage?.getBoundingClientRect().toJSON(),
    header: document.querySelector('header').offsetHeight,
    scroll: Math.round(scrollY),
  };
}

async function comeToRest(page) {
  await page.evaluate(async () => {
    for (let [last, still] = [-1, 0]; still < 8; last = scrollY, await new Promise(requestAnimationFrame))
      still = scrollY === last ? still + 1 : 0;
  });
  await page.waitForFunction(isDrawn);
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
  return page.evaluate(describeView);
}

async function visitEveryStop(page, size) {
  let steps = 0;
  for (const [index, stop] of (await page.$$(STOPS)).entries()) {
    const name = `${size}-${String(index).padStart(2, '0')}`;
    const isStep = await stop.evaluate((element) => {
      element.scrollIntoView();
      return element.closest('[data-scene]') !== null;
    });
    const { step, stage, header } = await comeToRest(page);
    const png = Buffer.from(await page.screenshot());
    writeFileSync(join(OUT, `${name}.png`), png);
    assert.equal(await page.evaluate(sideways), 0, `${name} scrolls sideways`);
    if (!isStep) continue;
    assert.equal(step, steps++, `${name} is not the current step`);
    assert.ok(Math.abs(stage.top - header) <= 1, `${name}: the stage is at ${stage.top}`);
    const lit = (await pictureOf(png)).find((red) => red > 90, stage).count;
    assert.ok(lit > 500, `${name}: the stage is dark`);
  }
  console.log(`${size}: ${steps} steps are pinned and drawn`);
}

async function scrollInEveryWay(page) {
  const act = async (action) => {
    await action();
    return comeToRest(page);
  };
  const linked = await act(() => page.click('nav a[href="#power"]'));
  assert.ok(await page.$('#power [data-active]'), 'a link did not lead to its scene');
  await page.mouse.move(800, 300);
  const wheeled = await act(() => page.mouse.wheel({ deltaY: 600 }));
  assert.equal(wheeled.step, linked.step + 1, 'the wheel did not move one step');
  const paged = await act(() => page.keyboard.press('PageDown'));
  assert.equal(paged.step, linked.step + 2, 'Page Down did not move one step');
  await act(() => page.click('nav a[href="#path"]'));
  assert.deepEqual(await act(() => page.evaluate(() => history.back())), paged, 'Back lost the place');
  assert.deepEqual(await act(() => page.reload()), paged, 'a reload lost the place');
  assert.equal((await act(() => page.setViewport(SIZES.phone))).step, paged.step, 'a resize lost the step');
  console.log('link, wheel, Page Down, Back, reload and resize keep their place');
}

mkdirSync(OUT, { recursive: true });
const site = await serveFlagship();
const browser = await launch({
  browser: 'firefox',
  executablePath: findFirefox(),
  headless: !process.env.DISPLAY,
  extraPrefsFirefox: { 'webgl.force-enabled': true },
}).catch(async (error) => {
  await site.close();
  throw error;
});
try {
  console.log(await browser.version());
  const parts = { desktop: visitEveryStop, phone: visitEveryStop, scrolling: scrollInEveryWay };
  const asked = process.argv.slice(2);
  for (const [name, run] of Object.entries(parts)) {
    if (asked.length > 0 && !asked.includes(name)) continue;
    const page = await browser.newPage();
    const errors = [];
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.setViewport(SIZES[name] ?? SIZES.desktop);
    await page.goto(site.url);
    await page.locator('[data-control="pause"]').click();
    await run(page, name);
    assert.deepEqual(errors, []);
    await page.close();
  }
} finally {
  await browser.close();
  await site.close();
}
