// The guides' examples, run as they are written.
import { exampleIn } from '../../support/docs.ts';
import { ammonite, bearingUnit } from '../../support/guide-models.ts';
import { expect, test } from '../lab.ts';

const stepAt = (number) => `[data-step]:nth-of-type(${number})`;
const quick = (html) => html.replace('<section', '<section data-occlusion="0" data-shadow="0"');

test('the CAD guide measures, tints and takes apart its model', async ({ lab, page }) => {
  await lab.open(quick(exampleIn('cad.md', 'Write the steps', 'html')), {
    css: `${exampleIn('cad.md', 'Write the steps', 'css')} :root { --cover: blue }`,
    files: { 'models/bearing-unit.glb': Buffer.from(await bearingUnit()) },
  });
  await expect(page.locator('[data-measure]')).toHaveText([/^120\smm$/, /^81\smm$/, /^36\smm$/]);
  expect((await lab.stage()).find('blue').count).toBe(0);
  await lab.go(stepAt(2));
  const cover = (await lab.stage()).find('blue');
  expect(cover.count).toBeGreaterThan(2000);
  expect(cover.x).toBeLessThan(220);
  await lab.go(stepAt(4));
  await expect(page.getByRole('slider', { name: 'Take it apart' })).toHaveValue('100');
  await expect(page.locator('[data-anchor^=Front][data-shown]:not([data-covered])')).toBeVisible();
});

test("the scan guide's points lie on its model, in sight", async ({ lab, page }) => {
  await lab.open(quick(exampleIn('scans.md', 'Pick the stops', 'html')), {
    files: { 'models/ammonite.glb': Buffer.from(await ammonite(40_000)) },
  });
  await expect(page.locator('[data-measure]')).toHaveText(/^2\d(\.\d+)?\scm$/);
  for (const number of [2, 3]) {
    await lab.go(stepAt(number));
    await expect(page.locator(`${stepAt(number)} [data-shown]:not([data-covered])`)).toBeVisible();
  }
});
