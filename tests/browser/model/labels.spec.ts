import { SphereGeometry } from 'three';
import { glb, glbOf, modelOf, skin } from '../../support/models.ts';
import { expect, modelScene, PHONE, test } from '../lab.ts';

const FRONT = 'data-orbit="0 90"';
const label = (id, part) => `<span id="${id}" data-anchor="${part}">The ${id} one</span>`;
const opacityOf = (page, id) =>
  page.locator(id).evaluate((element) => Number(getComputedStyle(element).opacity));
/** Where the first leader line ends, in the stage. */
const leaderEnd = (page) =>
  page
    .locator('[data-leaders] path')
    .first()
    .evaluate((path) => /L([\d.]+) ([\d.]+)/.exec(path.getAttribute('d')).slice(1).map(Number));

test('a label shows in its step, follows its part, and dims behind another', async ({ lab, page }) => {
  const steps = [
    [`${FRONT} data-clip="Lift" data-time="0"`, label('green', 'Middle 3.5')],
    'data-time="100%" data-explode="1" data-ease="none"',
    ['data-time="0" data-orbit="90 90 500%" data-focus="Left"', label('red', 'Left')],
  ];
  await lab.open(modelScene(steps));
  expect([await opacityOf(page, '#green'), await opacityOf(page, '#red')]).toEqual([1, 0]);
  await expect(page.locator('#s0 > #green')).toBeInViewport({ ratio: 1 });
  const [, atRest] = await leaderEnd(page);
  await lab.between('#s0', '#s1', 0.2);
  const [x, y] = await leaderEnd(page);
  const green = (await lab.stage()).find('green');
  expect(y).toBeLessThan(atRest - 10);
  expect([x > green.left, x < green.right, y > green.top, y < green.bottom]).toEqual([
    true,
    true,
    true,
    true,
  ]);

  // The layout is looked at once, as a scroll begins.
  const layoutReads = await page.evaluate(async () => {
    await nextFrames(2, scrollBy(0, 4));
    const before = probe.layoutReads;
    for (let frame = 0; frame < 8; frame++) await nextFrames(1, scrollBy(0, 4));
    return probe.layoutReads - before;
  });
  expect(layoutReads).toBe(0);

  await lab.go('#s2');
  expect([await opacityOf(page, '#green'), await opacityOf(page, '#red')]).toEqual([0, 0.25]);
});

test("a bone's label is not covered by its own skin, and dims with it", async ({ lab, page }) => {
  const parts = [
    { name: 'Bone' },
    { name: 'Skin', color: 'green' },
    { name: 'Wall', color: 'red', at: [2, 0, 0] },
  ];
  const steps = [FRONT, 'data-orbit="90 90"', `${FRONT} data-hide="Skin"`].map((step, index) => [
    step,
    label(`bone${index}`, 'Bone'),
  ]);
  await lab.open(modelScene(steps, '', 'a.glb'), {
    files: { 'a.glb': await glb(skin(modelOf(parts), 'Skin', 'Bone')) },
  });
  for (const [index, opacity] of [1, 0.25, 0.25].entries()) {
    await lab.go(`#s${index}`);
    expect.soft(await opacityOf(page, `#bone${index}`), steps[index][0]).toBe(opacity);
  }
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('labels stay inside the stage and off each other, and a tap picks', async ({ lab, page }) => {
    await lab.open(modelScene([[FRONT, ['a', 'b', 'c', 'd'].map((id) => label(id, 'Right')).join('')]]));
    const rects = await Promise.all(['#a', '#b', '#c', '#d'].map(lab.rect));
    for (const a of rects) {
      expect(Math.min(a.left, a.top, 390 - a.right, 364 - a.bottom)).toBeGreaterThan(0);
      expect(
        rects.filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
      ).toEqual([a]);
    }
    const red = (await lab.look()).find('red');
    await page.touchscreen.tap(red.x, red.y);
    await expect.poll(() => lab.events('pick')).toMatchObject([{ name: 'Left', type: 'tap' }]);
  });
});

test('hovering names a part, and a part whose label is a link is that link', async ({ lab, page }) => {
  await lab.open(
    modelScene([[FRONT, '<a href="#more" data-anchor="Right">More</a>']], 'data-layout="overlay"'),
    { css: 'h2 { width: fit-content }' },
  );
  const picture = await lab.look();
  const stage = page.locator('[data-stage]');
  const [green, blue] = [picture.find('green'), picture.find('blue')];
  await page.mouse.move(green.x, green.y);
  await expect(stage).toHaveAttribute('data-pick', 'Middle 3.5');
  await expect(stage).toHaveCSS('cursor', 'auto');
  await page.mouse.move(blue.x, blue.bottom - 10);
  await expect(stage).toHaveCSS('cursor', 'pointer');
  await page.mouse.click(blue.x, blue.bottom - 10);
  await expect(page).toHaveURL(/#more$/);
  expect((await lab.events('pick')).map(({ type, name }) => `${type} ${name}`)).toEqual([
    'hover Middle 3.5',
    'hover Right',
    'tap Right',
  ]);
});

test('pointing at a million triangles tests only a few thousand, and draws nothing', async ({
  lab,
  page,
}) => {
  const files = {
    'a.glb': await glbOf([{ name: 'Ball', color: 'red', geometry: new SphereGeometry(1, 1000, 501) }]),
  };
  await lab.open(modelScene([FRONT], '', 'a.glb'), { files, host: true });
  const { draws } = await lab.probe();
  await page.evaluate(() => {
    window.triangles = 0;
    spy(THREE.Ray.prototype, 'intersectTriangle', () => window.triangles++);
  });
  await page.mouse.move(580, 230);
  await expect(page.locator('[data-stage]')).toHaveAttribute('data-pick', 'Ball');
  const triangles = await page.evaluate(() => window.triangles);
  expect(triangles).toBeGreaterThan(0);
  expect(triangles).toBeLessThan(5000);
  expect((await lab.probe()).draws).toBe(draws);
});
