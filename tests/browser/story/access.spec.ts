import { violationsOf } from '../axe.ts';
import { expect, gap, gauge, LONG_TEXT, test } from '../gauge.ts';
import { modelScene, PHONE } from '../lab.ts';

const link = (name) => `<a href="#none" id="${name}">${name}</a>`;

/** The focused element's name, if it is opaque, in the viewport, uncovered, and shows a ring. */
const seenFocus = () => {
  const element = document.activeElement;
  const { left, top, width, height } = element.getBoundingClientRect();
  const onTop = element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  const shown =
    element.checkVisibility({ opacityProperty: true }) && getComputedStyle(element).outlineStyle !== 'none';
  return onTop && shown && (element.id || element.localName);
};

for (const [name, device] of [
  ['desktop', {}],
  ['phone', PHONE],
]) {
  test.describe(name, () => {
    test.use(device);

    test('Tab goes through the story in source order, and all that it reaches is seen', async ({
      lab,
      page,
    }) => {
      const steps = [
        ['', link('first')],
        ['', `<span data-anchor="Left">${link('label')}</span>`],
        ['', `${link('top')}${LONG_TEXT}${link('bottom')}`],
      ];
      await lab.open(`<main><h1>Title</h1>${gap(900)}${modelScene(steps, 'data-drag')}${gap(900)}</main>`);
      await lab.go('#s0');
      await lab.go(0);
      const order = [
        ['figure', 's0'],
        ['first', 's0'],
        ['label', 's1'],
        ['top', 's2'],
        ['bottom', 's2'],
      ];
      for (const [key, stops] of [
        ['Tab', order],
        ['Shift+Tab', order.slice(1, -1).reverse()],
      ]) {
        for (const [focused, step] of stops) {
          await page.keyboard.press(key);
          await lab.settle();
          expect(await page.evaluate(seenFocus)).toBe(focused);
          await expect(page.locator('[data-active]')).toHaveId(step);
        }
      }
      expect(await page.locator('main').ariaSnapshot()).toMatch(
        /figure "Illustration: Step 0".*first.*label.*top.*Line 29.*bottom/s,
      );
      expect(await violationsOf(page)).toEqual([]);
    });

    test('find-in-page reaches every text, and shows it', async ({ visit, lab, page }) => {
      await visit.open(
        gauge('a', ['', '<p id="needle">needle</p>', '', '<span data-anchor="x">thread</span>', '']),
      );
      // On a phone, the text now lies under the stage.
      await lab.go(900);
      for (const [word, step] of [
        ['needle', 'a1'],
        ['thread', 'a3'],
      ]) {
        expect(await page.evaluate((word) => find(word), word)).toBe(true);
        await lab.settle();
        await expect(page.locator('[data-active]')).toHaveId(step);
        if (word === 'needle') await page.locator('#needle').hover({ trial: true, timeout: 5000 });
      }
    });
  });
}

test('a click on a field or its label does not move the page', async ({ visit, lab, page }) => {
  await visit.open(
    gauge('a', ['', '<label for="name">Name</label><input id="name"><button>Go</button>', '']),
  );
  await lab.go(560);
  for (const selector of ['label', '[data-step] button', 'input']) {
    await page.locator(selector).click();
    await visit.restsAt(560);
  }
});

test('one control pauses all ambient motion, in the words of the page', async ({ lab, page }) => {
  const backdrop =
    '<section data-scene="backdrop"><div data-step id="b0">A</div><div data-step id="b1">B</div></section>';
  await lab.open(backdrop + modelScene(['data-play="Lift"', ''], 'data-spin="30"'), {
    script:
      "window.story = mount(document.body, { words: { pause: 'Anhalten', controls: 'Steuerung', stage: 'Bild' } })",
  });
  await lab.go(750);
  const pause = page
    .getByRole('complementary', { name: 'Steuerung' })
    .getByRole('button', { name: 'Anhalten' });
  const drawsInTenFrames = async () => {
    const { draws } = await lab.probe();
    await lab.frames(10);
    return (await lab.probe()).draws - draws;
  };
  await pause.press('Enter');
  await expect(pause).toHaveAttribute('aria-pressed', 'true');
  await lab.settle();
  expect(await drawsInTenFrames()).toBe(0);
  await pause.press('Space');
  expect(await drawsInTenFrames()).toBeGreaterThan(0);
  await expect(page.getByRole('figure', { name: 'Bild: Step 0' })).toHaveCount(1);
});

test('reduced motion in mid-visit stills a backdrop, on the picture that it would have opened with', async ({
  lab,
  page,
}) => {
  await lab.open(
    '<section data-scene="backdrop"><div data-step>A</div><div data-step>B</div><div data-step>C</div></section>',
  );
  await page.mouse.move(700, 50);
  await lab.go(560);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.settle();
  const switched = await lab.look();
  await page.mouse.move(50, 400);
  await lab.frames(5);
  expect((await lab.look()).differenceFrom(switched)).toBe(0);
  await page.reload();
  await lab.settle();
  expect((await lab.look()).differenceFrom(switched)).toBe(0);
});
