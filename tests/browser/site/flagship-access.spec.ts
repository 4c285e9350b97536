import { gzipSync } from 'node:zlib';
import { isDrawn, STOPS, serveFlagship, sideways } from '../../support/flagship.ts';
import { pictureOf } from '../../support/pixels.ts';
import { violationsOf } from '../axe.ts';
import { expect, PHONE, test } from '../lab.ts';

/** The room that is left for posters, which this build lacks. */
const POSTER_BYTES = 400_000;

// One after the other, on one build.
test.describe.configure({ mode: 'default', timeout: 400_000 });
const site = {};
test.beforeAll(async () => {
  test.setTimeout(400_000);
  Object.assign(site, await serveFlagship());
});
test.afterAll(() => site.close());

for (const [name, device] of [
  ['desktop', { viewport: { width: 900, height: 520 } }],
  ['phone', { ...PHONE, viewport: { width: 320, height: 568 } }],
]) {
  test.describe(name, () => {
    test.use(device);

    test('a whole visit has no violation, no sideways scroll and no layout shift', async ({ lab, page }) => {
      await page.goto(site.url);
      // Motion stays on, as revealed text could shift. Ambient motion would only slow software WebGL down.
      await page.getByRole('button', { name: 'Pause motion' }).dispatchEvent('click');
      for (const stop of await page.locator(STOPS).all()) {
        const audited = await stop.evaluate((element) => {
          element.scrollIntoView();
          // Each section once, at the step that shows most labels.
          const labels = (step) => step.querySelectorAll('[data-anchor]').length;
          const steps = [
            ...(element.parentElement
              .closest('[data-scene]')
              ?.querySelectorAll(':scope > :is([data-step], a)') ?? [element]),
          ];
          return element === steps.reduce((most, step) => (labels(step) >= labels(most) ? step : most));
        });
        await lab.frames(2);
        expect(await page.evaluate(sideways)).toBe(0);
        if (!audited) continue;
        await page.waitForFunction(isDrawn);
        expect(await violationsOf(page)).toEqual([]);
      }
      expect((await lab.probe()).shift).toBeLessThan(0.01);
    });
  });
}

test('each thing to try changes the picture, and a visit is within 3 MB', async ({ lab, page }) => {
  const fetched = new Set();
  page.on('request', (request) => request.url().startsWith(site.url) && fetched.add(request.url()));
  await page.setViewportSize({ width: 800, height: 500 });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto(site.url);
  const controls = await page.locator('input[type=range], input[value=Midnight]').all();
  expect(controls.length).toBeGreaterThanOrEqual(6);
  for (const control of controls) {
    const clip = await control.evaluate((input) => {
      input.closest('[data-step]').scrollIntoView();
      return input.closest('[data-scene]').querySelector('[data-stage]').getBoundingClientRect().toJSON();
    });
    await lab.frames(2);
    await page.waitForFunction(isDrawn);
    const look = async () => pictureOf(await page.screenshot({ clip }));
    let before = await look();
    // Until the step's own picture has come, and has stopped improving.
    for (let last = null; !last || before.differenceFrom(last) > 0; before = await look()) {
      last = before;
      await lab.frames(20);
    }
    const name = await control.evaluate((input) => {
      const end = input.max || 100;
      if (input.type === 'radio') input.click();
      else input.value = end * (input.value > end / 2 ? 0.07 : 0.93);
      input.dispatchEvent(new Event('input'));
      return input.closest('label').textContent;
    });
    const change = async () => (await look()).differenceFrom(before, 70);
    await expect.poll(change, { message: name, timeout: 30_000 }).toBeGreaterThan(0.002);
  }
  await page
    .locator('.cases a')
    .last()
    .evaluate((link) => link.scrollIntoView());
  await page.waitForFunction(isDrawn);
  let bytes = 0;
  for (const url of fetched) bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  expect(bytes).toBeLessThan(3_000_000 - POSTER_BYTES);
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('it is an article that has every word, and no control', async ({ page }) => {
    await page.goto(site.url);
    const texts = await page.locator('[data-step] :is(h1, h2, p, [data-anchor])').all();
    expect(texts.length).toBeGreaterThan(40);
    for (const text of texts) await expect(text).toBeVisible();
    await expect(page.locator('input:visible, .try:visible')).toHaveCount(0);
  });
});
