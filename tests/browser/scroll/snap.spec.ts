import { expect, gap, gauge, LONG_TEXT, test } from '../gauge.ts';
import { PHONE } from '../lab.ts';

const SNAP = 'data-layout="split" data-snap';

for (const lenis of [undefined, false]) {
  test(`equal gestures move one step, down or up${lenis === false ? ', without Lenis' : ''}`, async ({
    visit,
    page,
  }) => {
    await visit.open(gauge('a', 3, SNAP) + gauge('b', 2, SNAP), {
      script: `window.story = mount(document.body, { scenes, lenis: ${lenis} })`,
    });
    for (const [gesture, step] of [
      [100, 'a1'],
      ['ArrowDown', 'a2'],
      [100, 'b0'],
      [-100, 'a2'],
      ['PageUp', 'a1'],
    ]) {
      await (typeof gesture === 'number' ? visit.wheel(gesture) : page.keyboard.press(gesture));
      await visit.reads(step);
    }
  });
}

test('a second turn of the wheel, while the page settles, goes on to the next step', async ({
  visit,
  page,
}) => {
  await visit.open(gauge('a', 4, SNAP));
  await page.evaluate(async () => {
    const turn = () =>
      document.body.dispatchEvent(new WheelEvent('wheel', { deltaY: 100, bubbles: true, cancelable: true }));
    turn();
    while (scrollY < 150) await nextFrames(1);
    turn();
  });
  await visit.reads('a2');
});

test('all of a long text can be read, and the scene can be left', async ({ visit, lab, page }) => {
  await visit.open(gauge('a', ['', LONG_TEXT, ''], SNAP) + gap(900));
  await visit.wheel(100);
  await expect(page.locator('#a1-title')).toBeInViewport({ ratio: 1 });
  await lab.settle();
  const top = await visit.scroll();
  await visit.wheel(1200);
  await visit.restsAt(top + 1200);
  await visit.wheel(400);
  await expect(page.locator('.line29')).toBeInViewport({ ratio: 1 });
  await lab.settle();
  await expect(page.locator('.line29')).toBeInViewport({ ratio: 1 });
  await visit.wheel(100);
  await visit.reads('a2');
  const last = await visit.scroll();
  await visit.wheel(100);
  await visit.restsAt(last + 100);
});

test('a jump settles on the nearest step, but not under reduced motion', async ({ visit, lab, page }) => {
  await visit.open(gauge('a', 4, SNAP));
  await lab.go(1100);
  expect(await visit.scroll()).toBe(1000);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(visit.frame).toMatchObject({ reduced: true });
  await lab.go(1100);
  await lab.frames(30);
  await visit.restsAt(1100);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('a swipe moves one step, and only once the finger has lifted', async ({ visit, lab }) => {
    await visit.open(gauge('a', 4, SNAP));
    const hold = async () => {
      await lab.frames(30);
      expect((await visit.frame()).position % 1).not.toBe(0);
    };
    await visit.swipe([200, 550], 120, hold);
    await visit.reads('a1');
    await visit.swipe([200, 400], -120, hold);
    await visit.reads('a0');
  });
});
