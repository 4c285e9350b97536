import { KEEP_MS } from '../../../src/common/shelf.ts';
import { gap } from '../gauge.ts';
import { expectGreenStep, fromNpm, TRIO } from '../hosts.ts';
import { expect, modelScene, pageOf, test } from '../lab.ts';

const AUTO = "import { story } from '/lab/auto.js'; window.story = story;";
const NAV =
  '<nav style="position:fixed;z-index:9"><a href="two.html">Two</a> <a href="plain.html">Plain</a></nav>';
const SPINS = modelScene(['data-focus="Right"'], 'data-spin');

test('Turbo swaps stories, forwards and Back, and leaves one of everything', async ({ lab, page }) => {
  const options = { script: `${AUTO} import '/turbo.js'; window.loadedOnce ??= performance.timeOrigin;` };
  const files = {
    'turbo.js': fromNpm('@hotwired/turbo/dist/turbo.es2017-esm.js'),
    'two.html': pageOf(NAV + SPINS, options),
    'plain.html': pageOf(`${NAV}<p>Nothing</p>`, options),
  };
  await lab.open(`${NAV}${gap(100)}${TRIO}<p data-reveal>End</p>`, { ...options, files });
  const first = await page.evaluate(() => loadedOnce);
  await lab.go('#s1');
  await page.getByText('Two').click();
  await expect(page.getByRole('button', { name: 'Pause motion' })).toBeVisible();
  await lab.settle();
  expect((await lab.stage()).find('blue').count).toBeGreaterThan(5000);
  await page.getByText('Plain').click();
  await page.getByText('Nothing').waitFor();
  await expect(page.locator('canvas, button')).toHaveCount(0);
  await page.goBack();
  await page.getByRole('button', { name: 'Pause motion' }).click();
  await page.goBack();
  await page.locator('#s1').waitFor();
  await expectGreenStep({ lab, page });
  for (const selector of ['canvas', '[data-picture]', '[data-leaders]'])
    await expect(page.locator(selector)).toHaveCount(1);
  await lab.go(1e5);
  await expect(page.getByText('End')).toHaveCSS('opacity', '1');
  await page.setViewportSize({ width: 700, height: 500 });
  await lab.frames(30);
  expect(await page.evaluate(() => [loadedOnce, history.scrollRestoration])).toEqual([first, 'manual']);
});

test('scenes that come and go, or are put back from their own HTML, are followed', async ({ lab, page }) => {
  await page.clock.install();
  await lab.open('<main id="app"></main>', { script: AUTO });
  const put = (html) =>
    page.evaluate((html) => Object.assign(app, { innerHTML: html ?? app.innerHTML }), html);
  for (const html of [TRIO, undefined]) {
    await put(html);
    await lab.go('#s1');
    await expectGreenStep({ lab, page });
  }
  await page.evaluate(() => document.querySelector('[data-stage]').replaceChildren());
  await expectGreenStep({ lab, page });
  expect([lab.server.count('trio.glb'), (await lab.probe()).contexts]).toEqual([1, 1]);
  const canvas = await page.locator('canvas').elementHandle();
  await put('');
  await expect(page.locator('canvas')).toHaveCount(0);
  await page.clock.fastForward(KEEP_MS);
  expect(await canvas.evaluate((canvas) => canvas.getContext('webgl2').isContextLost())).toBe(true);
});
