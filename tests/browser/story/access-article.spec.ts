import sharp from 'sharp';
import { expect, gap, test } from '../gauge.ts';
import { modelScene } from '../lab.ts';

const COLORS = ['red', 'lime', 'blue', 'yellow'];
const files = Object.fromEntries(
  await Promise.all(
    COLORS.map(async (background, at) => [
      `${at}.png`,
      await sharp({ create: { width: 400 + at, height: 200, channels: 3, background } })
        .png()
        .toBuffer(),
    ]),
  ),
);
const steps = COLORS.map((_, at) => [
  '',
  `<picture data-poster><img src="${at}.png" alt="Pose ${at}" width="${400 + at}" height="200" loading="lazy"></picture>
  <p data-reveal>Text ${at}</p><span data-anchor="Left">Label ${at}</span>`,
]);
const STORY = `${gap(600)}${modelScene(steps)}${modelScene(steps).replaceAll('id="s', 'id="t')}${gap(600)}`;

/** Every heading, poster, text and label is opaque and in the flow, each below the one before. */
async function expectArticle(page) {
  const boxes = await page.locator('[data-step] :is(h2, img, p, span)').evaluateAll((elements) =>
    elements.map((element) => ({
      ...element.getBoundingClientRect().toJSON(),
      opacity: getComputedStyle(element).opacity,
    })),
  );
  expect(boxes).toHaveLength(32);
  boxes.forEach(({ top, left, right, height }, at) => {
    expect(height).toBeGreaterThan(10);
    expect(top - (boxes[at - 1]?.bottom ?? top)).toBeGreaterThanOrEqual(0);
    expect(top - (boxes[at - 1]?.bottom ?? top)).toBeLessThan(80);
    expect(Math.min(left, page.viewportSize().width - right)).toBeGreaterThan(15);
  });
  await expect(page.locator('[data-anchor]').last()).toHaveCSS('opacity', '1');
}

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('the story is an illustrated article', async ({ lab, page }) => {
    await lab.open(STORY, { files, wait: false, path: '#s0' });
    await expectArticle(page);
    await expect.poll(async () => (await lab.look()).find('red').count).toBeGreaterThan(100_000);
  });
});

test('without WebGL it becomes an article once, and the visitor keeps their place', async ({
  visit,
  lab,
  page,
}) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await lab.open(STORY, { files });
  await expectArticle(page);
  expect((await lab.probe()).shift).toBe(0);
  await page.goto('about:blank');
  await lab.open(STORY, { files, path: '#t1' });
  await expect(page.locator('#t1 h2')).toBeInViewport();
  await lab.go('#s3');
  const top = await visit.scroll();
  await page.reload();
  await visit.restsAt(top);
  expect(lab.errors().join()).toContain('shown as an article');
});

test('forced colours, switched on in mid-visit, give the article at the same step', async ({ lab, page }) => {
  await lab.open(STORY, { files });
  await lab.go('#s2');
  await page.emulateMedia({ forcedColors: 'active' });
  await lab.settle();
  await expectArticle(page);
  await expect(page.locator('#s2 img')).toBeInViewport({ ratio: 1 });
  await page.emulateMedia({ forcedColors: 'none' });
  await lab.settle();
  await expect(page.locator('[data-active]')).toHaveId('s2');
  expect((await lab.stage()).find('green').count).toBeGreaterThan(1000);
});

test('a printout from the middle of a scene has every poster, and the visit goes on', async ({
  visit,
  lab,
  page,
}) => {
  await lab.open(STORY, { files });
  await lab.go('#s1');
  const before = await lab.stage();
  const pdf = await page.pdf();
  // Each poster has a width of its own.
  for (const at of COLORS.keys()) expect(pdf.toString('latin1')).toContain(`/Width ${400 + at}`);
  await visit.restsAt(1100);
  expect((await lab.stage()).differenceFrom(before)).toBe(0);
  await page.emulateMedia({ media: 'print' });
  await expectArticle(page);
  await expect(page.locator('[data-reveal]').last()).toHaveCSS('opacity', '1');
});
