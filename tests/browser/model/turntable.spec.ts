import { expect, modelScene, PHONE, test } from '../lab.ts';

const STEPS = ['data-orbit="0 60"', '', ''];

/** Records the camera's azimuth, unwrapped, from the view matrix that the model is drawn with. */
async function watchAzimuth(page) {
  await page.addInitScript(() => {
    window.azimuth = 0;
    const views = new WeakSet();
    const gl = WebGL2RenderingContext.prototype;
    spy(gl, 'getUniformLocation', ([, name], place) => name === 'viewMatrix' && place && views.add(place));
    spy(gl, 'uniformMatrix4fv', ([place, , matrix]) => {
      if (!views.has(place)) return;
      const change = Math.atan2(-matrix[8], matrix[0]) - azimuth;
      azimuth += change - 2 * Math.PI * Math.round(change / (2 * Math.PI));
    });
  });
  return () => page.evaluate(() => window.azimuth);
}

test('a drag turns the model and coasts; scrolling brings it back; keys turn it too', async ({
  lab,
  page,
}) => {
  const azimuth = await watchAzimuth(page);
  await lab.open(modelScene(STEPS, 'data-drag'));
  const first = await lab.stage();
  // Sent together, so that the pointer is still moving when it lets go, however slow the machine.
  const session = await page.context().newCDPSession(page);
  const now = Date.now() / 1000;
  const mouse = (type, x, ms) =>
    session.send('Input.dispatchMouseEvent', {
      type,
      x,
      y: 60,
      button: 'left',
      buttons: 1,
      timestamp: now + ms / 1000,
    });
  await mouse('mousePressed', 500, 0);
  await mouse('mouseMoved', 550, 60);
  await mouse('mouseMoved', 600, 120);
  await mouse('mouseReleased', 600, 130);
  await expect.poll(azimuth).toBeLessThan(-0.8 - 0.5);
  expect(await lab.events('pick')).toEqual([]);

  await page.mouse.wheel(0, 100);
  await page.waitForFunction(() => scrollY === 100);
  await expect.poll(async () => (await lab.stage()).differenceFrom(first)).toBe(0);

  const home = await azimuth();
  await page.locator('[data-stage]').focus();
  await page.keyboard.press('ArrowLeft');
  await expect.poll(azimuth).toBeCloseTo(home + Math.PI / 12, 1);
  await page.keyboard.press('ArrowDown');
  await page.waitForFunction(() => scrollY > 100);
});

test('data-spin turns by itself, and with the scroll in its direction', async ({ lab, page }) => {
  const azimuth = await watchAzimuth(page);
  await lab.open(modelScene(STEPS, 'data-spin="10deg"'));
  await expect.poll(azimuth).toBeLessThan(-0.05);
  /** Radians a second while the page scrolls by some pixels a second. */
  const rateAt = (speed) =>
    page.evaluate(async (speed) => {
      const [from, start, top] = [azimuth, performance.now(), scrollY];
      while (performance.now() - start < 800)
        await nextFrames(1, scrollTo(0, top + (speed * (performance.now() - start)) / 1000));
      return (azimuth - from) / ((performance.now() - start) / 1000);
    }, speed);
  const alone = (10 * Math.PI) / 180;
  expect(await rateAt(1000)).toBeLessThan(-1.5 * alone);
  expect(await rateAt(-900)).toBeGreaterThan(0);
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('a sideways swipe turns it, and an upward one scrolls', async ({ lab, page }) => {
    const azimuth = await watchAzimuth(page);
    await lab.open(modelScene(STEPS, 'data-drag'));
    const session = await page.context().newCDPSession(page);
    const swipe = async (dx, dy) => {
      for (let move = 0; move <= 6; move++) {
        const touchPoints = [{ x: 100 + dx * move, y: 280 + dy * move }];
        await session.send('Input.dispatchTouchEvent', {
          type: move ? 'touchMove' : 'touchStart',
          touchPoints,
        });
      }
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    await swipe(25, 0);
    await expect.poll(azimuth).toBeLessThan(-0.8);
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await swipe(0, -35);
    await page.waitForFunction(() => scrollY > 100);
  });
});
