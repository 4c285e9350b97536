import { expect, gap, gauge, LONG_TEXT, test } from '../gauge.ts';
import { modelScene, PHONE } from '../lab.ts';

/** Records the scroll position and the picture's in every frame, as `window.trail`. */
const recordTrail = (page) =>
  page.evaluate(() => {
    window.trail = [];
    gsap.ticker.add(() => trail.push([scrollY, shown.a.scroll]));
  });
const between = (page, from, to) =>
  page.evaluate(([from, to]) => trail.filter(([top]) => top > from && top < to).length, [from, to]);

test('the wheel glides, and the picture is in step in every frame', async ({ visit, page }) => {
  await visit.open(gauge('a'), { host: true });
  await recordTrail(page);
  await visit.wheel(500);
  await visit.reads('a1');
  expect(await between(page, 0, 499)).toBeGreaterThan(1);
  expect(await page.evaluate(() => trail.filter(([top, shown]) => Math.abs(top - shown) > 1))).toEqual([]);
});

test('data-scrub lets the picture trail the page, and catch up even through a refresh', async ({
  visit,
  page,
}) => {
  await visit.open(gauge('a', 4, 'data-layout="split" data-scrub="0.6"'), { host: true });
  // ScrollTrigger allows no lag in its first half second.
  await page.waitForFunction(() => gsap.ticker.time > 0.7);
  await recordTrail(page);
  await page.evaluate(() => scrollTo(0, 1000));
  await visit.reads('a2');
  expect(await page.evaluate(() => trail.some(([top, shown]) => top === 1000 && shown < 990))).toBe(true);
  await page.evaluate(async () => {
    scrollTo(0, 0);
    await nextFrames(2);
    ScrollTrigger.refresh();
  });
  await visit.reads('a0');
});

test('?debug shows markers, which leave with the story', async ({ visit, page }) => {
  await visit.open(gauge('a'), { path: '?debug' });
  await expect(page.locator('.gsap-marker-start, .gsap-marker-end')).toHaveCount(2);
  await visit.reads('a0');
  await page.evaluate(() => story.destroy());
  await expect(page.locator('[class*=gsap-marker]')).toHaveCount(0);
});

test('keys scroll, even in mid-glide, and those typed in a field stay there', async ({
  visit,
  lab,
  page,
}) => {
  await visit.open(gauge('a', ['', '', '<input>', '', '']));
  for (const [key, top] of [
    ['Space', 437],
    ['PageDown', 875],
  ]) {
    await page.keyboard.press(key);
    await visit.restsAt(top);
    expect((await visit.frame()).position).toBeCloseTo(top / 500, 1);
  }
  await visit.wheel(-600);
  await page.keyboard.press('End');
  await visit.reads('a4');
  await page.keyboard.press('Tab');
  await visit.reads('a2');
  await page.keyboard.type('a b ');
  await page.keyboard.press('ArrowLeft');
  await lab.frames(10);
  await visit.reads('a2');
  await expect(page.locator('input')).toHaveValue('a b ');
});

test('under a stacked stage, Page Down skips no text', async ({ visit, lab, page }) => {
  await page.setViewportSize({ width: 400, height: 600 });
  await visit.open(gauge('a'));
  await page.keyboard.press('PageDown');
  await expect.poll(visit.scroll).toBeGreaterThan(200);
  await lab.settle();
  expect(await visit.scroll()).toBeLessThan(600 - (await lab.rect('[data-stage]')).bottom);
  expect(await page.locator('html').getAttribute('style')).toBeNull();
});

test('a scroll from elsewhere ends a glide', async ({ visit, page }) => {
  await visit.open(gauge('a'));
  await page.evaluate(async () => {
    document.body.dispatchEvent(new WheelEvent('wheel', { deltaY: 400, bubbles: true, cancelable: true }));
    await nextFrames(2);
    scrollTo(0, 1500);
  });
  await visit.reads('a3');
});

test('a text area, a code block and a dialog scroll alone', async ({ visit, lab, page }) => {
  const lines = 'line\n'.repeat(80);
  const nested = `<textarea rows="4">${lines}</textarea><pre style="height:80px;overflow:auto">${lines}</pre>`;
  await visit.open(`${gauge('a', ['', nested, ''])}<dialog style="height:200px">${LONG_TEXT}</dialog>`);
  await lab.go('#a1');
  for (const selector of ['textarea', 'pre', 'dialog']) {
    if (selector === 'dialog') await page.locator(selector).evaluate((dialog) => dialog.showModal());
    const { left, top } = await lab.rect(selector);
    await visit.wheel(200, [left + 20, top + 20]);
    await expect.poll(() => page.locator(selector).evaluate(({ scrollTop }) => scrollTop)).toBe(200);
    await visit.reads('a1');
  }
});

test('a page that its host has locked stays put, and one that has grown can be wheeled to its end', async ({
  visit,
  lab,
  page,
}) => {
  await visit.open(gauge('a', 2), { css: 'html, body { height: 100% } .locked { overflow: hidden }' });
  await page.evaluate(() => document.body.classList.add('locked'));
  await visit.wheel(300);
  await lab.frames(10);
  await visit.restsAt(0);
  await page.evaluate((more) => {
    document.body.className = '';
    document.body.insertAdjacentHTML('beforeend', more);
    return nextFrames(2);
  }, gap(1000));
  await visit.wheel(3000);
  await visit.restsAt(1500);
});

test('reduced motion, switched on in mid-visit, cuts from pose to pose', async ({ visit, lab, page }) => {
  await visit.open(gauge('a', 4, 'data-layout="split" data-scrub="1"'), { host: true });
  await lab.go(700);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(visit.frame).toMatchObject({ reduced: true, position: 1, delta: 0, time: 0 });
  await visit.restsAt(700);
  await expect(page.getByRole('button', { name: 'Pause motion' })).toBeHidden();
  await page.evaluate(() =>
    addEventListener('wheel', (event) => Object.assign(window, { smoothed: event.defaultPrevented })),
  );
  await visit.wheel(100);
  await visit.restsAt(800);
  expect(await page.evaluate(() => [smoothed, shown.a.position])).toEqual([false, 2]);
  expect(await page.evaluate(() => [story.scrollTo('#a3'), scrollY][1])).toBe(1500);
  await lab.go(700);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await expect.poll(async () => (await visit.frame()).position).toBeCloseTo(1.4, 2);
  expect(await page.evaluate(() => ScrollTrigger.getAll().length)).toBe(1);
});

test('a minute in the background makes no leap in ambient time', async ({ visit, page }) => {
  await visit.open(gauge('a'));
  const leap = await page.evaluate(async () => {
    const { time } = shown.a;
    const now = performance.now.bind(performance);
    performance.now = () => now() + 60_000;
    await nextFrames(1);
    return shown.a.time - time;
  });
  expect(leap).toBeGreaterThan(0);
  expect(leap).toBeLessThan(0.05);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('a swipe or the wheel over a draggable model scrolls the page', async ({ visit, lab, page }) => {
    await lab.open(modelScene(['', '', ''], 'data-drag'));
    const session = await page.context().newCDPSession(page);
    const { result } = await session.send('Runtime.evaluate', { expression: 'window' });
    const { listeners } = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId });
    expect(listeners.filter(({ type, passive }) => /^touch/.test(type) && !passive)).toEqual([]);
    await visit.swipe([200, 290], 250, () => expect.poll(visit.scroll).toBeGreaterThan(180));
    await expect.poll(async () => (await lab.rect('[data-stage]')).top).toBeCloseTo(0, 0);
    await lab.settle();
    const top = await visit.scroll();
    await visit.wheel(-150, [200, 150]);
    await expect.poll(visit.scroll).toBeLessThan(top - 100);
  });

  test('a sliding address bar moves and reallocates nothing', async ({ visit, lab, page }) => {
    await lab.open(modelScene(['', 'data-orbit="90"', '']));
    await lab.go(400);
    const [before, { draws }] = [await lab.rect('[data-stage]'), await lab.probe()];
    // The bar changes innerHeight and leaves 100vh as it is.
    const resized = await page.evaluate(async () => {
      let changes = 0;
      new MutationObserver(() => changes++).observe(document.querySelector('canvas'), { attributes: true });
      for (const height of [644, 700, 644]) {
        window.innerHeight = height;
        dispatchEvent(new Event('resize'));
        await nextFrames(20);
      }
      return changes;
    });
    await visit.restsAt(400);
    expect([resized, (await lab.probe()).draws, await lab.rect('[data-stage]')]).toEqual([0, draws, before]);
  });
});
