import { isDrawn, STOPS, serveFlagship, sideways } from '../../support/flagship.ts';
import { violationsOf } from '../axe.ts';
import { expect, PHONE, test } from '../lab.ts';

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
