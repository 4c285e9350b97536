import { expect, modelScene, PHONE, test } from '../lab.ts';

test.use({ ...PHONE, viewport: { width: 390, height: 844 } });

const TEXT = '<p>Some words about it, which run to a second line on a screen as narrow as this one is.</p>';
const STORY = `${modelScene(Array(3).fill(['', TEXT]))}<footer style="height:2000px"></footer>`;

test('the picture has most of a phone, and text shows under it all the way', async ({ lab, page }) => {
  await lab.open(STORY);
  const { height } = await lab.rect('[data-stage]');
  expect(height).toBeCloseTo(0.58 * 844, 0);
  const gaps = await page
    .locator('[data-step]')
    .evaluateAll((steps) =>
      steps
        .slice(1)
        .map(
          (step, at) =>
            step.firstChild.getBoundingClientRect().top - steps[at].lastChild.getBoundingClientRect().bottom,
        ),
    );
  for (const gap of gaps) expect(gap).toBeLessThan(844 - height - 40);
  await lab.go('#s2');
  expect((await lab.rect('[data-stage]')).top).toBeCloseTo(0, -0.5);
  // The stage leaves with the last text.
  await lab.go((await page.evaluate(() => scrollY)) + 100);
  expect((await lab.rect('[data-stage]')).top).toBeCloseTo(-100, -0.5);
});

test('a page that sets its own heights keeps its reading line', async ({ lab, page }) => {
  await lab.open(STORY);
  for (const [css, stage] of [
    ['--scrollstage-stacked-height: 300px', 300],
    ['--scrollstage-step-height: 900px', 0.46 * 844],
    ['--scrollstage-step-height: 900px; --scrollstage-stacked-height: 500px', 500],
    ['--scrollstage-step-height: auto', 0.58 * 844],
  ]) {
    await page.evaluate((css) => document.body.setAttribute('style', css), css);
    await expect.poll(async () => (await lab.rect('[data-stage]')).height, css).toBeCloseTo(stage, 0);
    await lab.go('#s1');
    const step = await lab.rect('#s1');
    expect(step.top + step.height / 2, css).toBeCloseTo((stage + 844) / 2, -0.5);
  }
});

test('a stage starts at the top of its scene, whatever the scenes before it', async ({ lab, page }) => {
  const scene = (steps, style = '') =>
    modelScene(Array(steps).fill(['', TEXT]), `style="${style}"`).replace(/ id="\w+"/g, '');
  await lab.open(
    `<header style="height:900px"></header>${scene(2)}${scene(1)}${scene(2, 'display:grid')}${scene(3)}`,
  );
  const stages = await page.locator('[data-stage]').evaluateAll((stages) =>
    stages.map((stage) => ({
      down: Math.round(stage.getBoundingClientRect().top - stage.parentElement.getBoundingClientRect().top),
      isSticky: stage.dataset.pin === 'sticky',
    })),
  );
  expect(stages).toEqual([true, true, false, true].map((isSticky) => ({ down: 0, isSticky })));
});
