import { SCROLLERS } from './site.ts';
import { DESKTOP, expect, PHONE, test } from './story.ts';

/** The colours that each step shows, from left to right. */
const ORDER = { front: ['red', 'green', 'blue'], back: ['blue', 'green', 'red'], last: ['green', 'blue'] };

/** Whether two rectangles overlap or touch. */
const meet = (a, b) => Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom) < 2;

/** The rectangle in which the story scrolls. */
const viewOf = (story) =>
  story.run(() => {
    const box = document.querySelector('#box');
    return box ? box.getBoundingClientRect().toJSON() : { top: 0, height: innerHeight };
  });

/** Expects this step to be current, and the stage to be pinned with the step's picture. */
async function expectAt(story, step, order = ORDER[step]) {
  await expect.poll(story.current).toBe(step);
  await story.rest();
  expect(await story.current()).toBe(step);
  const colors = await story.colors();
  expect(Math.abs(colors.area.top - (await viewOf(story)).top)).toBeLessThan(1.5);
  const shown = ['red', 'green', 'blue', 'yellow'].filter((name) => colors[name].count > 1000);
  expect(shown.sort((a, b) => colors[a].x - colors[b].x)).toEqual(order);
  return colors;
}

for (const scroller of Object.keys(SCROLLERS)) {
  test.describe(`when the ${scroller} scrolls`, () => {
    test.beforeEach(({ story }) => story.open(`plain/${scroller}.html`));

    test('a link leads to its step, whose label points at its part and is a link too', async ({ story }) => {
      const opacity = () => story.run(() => getComputedStyle(document.querySelector('#label')).opacity);
      expect(await opacity()).toBe('0');
      await story.clickOn('#link');
      const { area, red, blue } = await expectAt(story, 'back');
      expect(area.height).toBeCloseTo((await viewOf(story)).height, 0);

      await expect.poll(opacity).toBe('1');
      const label = await story.rect('#label');
      const dark = (await story.look()).find((...color) => Math.max(...color) < 70, label);
      expect(dark.count).toBeGreaterThan(0.5 * label.width * label.height);
      expect(label.left).toBeGreaterThanOrEqual(area.left);
      expect(label.right).toBeLessThanOrEqual(area.right);
      const leader = await story.rect('[data-leaders] path');
      expect([meet(leader, label), meet(leader, red), meet(leader, blue)]).toEqual([true, true, false]);

      await story.clickOn('#label');
      await expectAt(story, 'last');
      await expect.poll(opacity).toBe('0');
    });

    test('the wheel moves the story over the stage and over the text, and so does Page Down', async ({
      story,
    }) => {
      await story.go('#front');
      const { top, height } = await story.rect('#front');
      await story.wheel({ x: 600, y: 150 }, Math.round(height));
      await expectAt(story, 'back');
      expect((await story.rect('#back')).top).toBeCloseTo(top, -1);
      await story.wheel({ x: 100, y: 150 }, -Math.round(height));
      await expectAt(story, 'front');
      // Keys scroll what was last clicked in.
      await story.clickOn('#front h2');
      await story.press('PageDown');
      await expectAt(story, 'back');
    });

    test('across the breakpoint the stage stacks, -mobile values win, and the step stays', async ({
      story,
    }) => {
      await story.go('#back');
      const wide = await expectAt(story, 'back');
      await story.resize(PHONE);
      await story.rest();
      const { area } = await expectAt(story, 'back', ['blue', 'yellow', 'red']);
      expect(area.width).toBeCloseTo((await story.rect('[data-scene]')).width, 0);
      expect((await story.rect('#back h2')).top).toBeGreaterThan(area.bottom);
      await story.resize(DESKTOP);
      await story.rest();
      expect((await expectAt(story, 'back')).red.x).toBeCloseTo(wide.red.x, -1);
    });

    test('an address with a step in it opens there', async ({ story }) => {
      await story.goto('about:blank');
      await story.open(`plain/${scroller}.html#back`);
      await expectAt(story, 'back');
    });
  });
}

test('a reload and Back keep the place and the picture', async ({ story }) => {
  await story.open('plain/page.html');
  await story.go('#back');
  const before = await expectAt(story, 'back');
  const { top } = await story.rect('#back');
  await story.reload();
  const after = await expectAt(story, 'back');
  expect((await story.rect('#back')).top).toBeCloseTo(top, 0);
  expect(after.picture.differenceFrom(before.picture, 8)).toBeLessThan(0.01);
  await story.clickOn('#label');
  await expectAt(story, 'last');
  await story.run(() => history.back());
  await expectAt(story, 'back');
});
