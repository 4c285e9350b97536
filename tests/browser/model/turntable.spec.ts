import { expect, modelScene, PHONE, test } from '../lab.ts';

const STEPS = ['data-orbit="0 60"', '', ''];
/** Playwright's clock gives an animation frame this often. */
const FRAME_MS = 16;
const RADIANS_A_PIXEL = 0.008;
/** A throw slows down exponentially, at this rate a second. */
const FRICTION = 3.5;
const secondsOf = (frames) => (frames * FRAME_MS) / 1000;

/** Runs in the page. Records the camera's azimuth, unwrapped, from the view matrix that the model is drawn with. */
function installWatchers() {
  window.azimuth = 0;
  const views = new WeakSet();
  const gl = WebGL2RenderingContext.prototype;
  spy(gl, 'getUniformLocation', ([, name], place) => name === 'viewMatrix' && place && views.add(place));
  spy(gl, 'uniformMatrix4fv', ([place, , matrix]) => {
    if (!views.has(place)) return;
    const change = Math.atan2(-matrix[8], matrix[0]) - azimuth;
    azimuth += change - 2 * Math.PI * Math.round(change / (2 * Math.PI));
  });

  const fences = new Map();
  spy(gl, 'fenceSync', function (_, fence) {
    fences.set(fence, this);
  });
  spy(gl, 'deleteSync', ([fence]) => fences.delete(fence));
  window.isGpuIdle = () =>
    [...fences].every(([fence, gl]) => gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.SIGNALED);

  // Playwright's clock stamps an event when its `timeStamp` is first read.
  window.lastInput = {};
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'wheel'])
    addEventListener(
      type,
      ({ timeStamp, clientX }) => Object.assign(lastInput, { type, timeStamp, clientX }),
      true,
    );
}

/** Opens a scene and stops the page's clock. Gives a function that runs some frames and tells the last one's azimuth. */
async function openPaused(lab, page, attributes) {
  await page.clock.install();
  await page.addInitScript(installWatchers);
  await lab.open(modelScene(STEPS, attributes));
  // Further ahead than a test may last, so that it is never in the past.
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 3_600_000);
  async function run(frames) {
    await page.clock.runFor((frames - 1) * FRAME_MS);
    // A busy GPU is given no frame, and the last one must be drawn.
    await expect.poll(() => page.evaluate(() => isGpuIdle()), { intervals: [10] }).toBe(true);
    await page.clock.runFor(FRAME_MS);
    return page.evaluate(() => azimuth);
  }
  // The first frames after the leap have another length.
  await run(3);
  return run;
}

const expectInput = (page, input) => expect.poll(() => page.evaluate(() => lastInput)).toMatchObject(input);

/** Drags to the right by 100 pixels, in two moves that are three frames apart, and holds on. */
async function drag(page, run) {
  await page.mouse.move(500, 60);
  await page.mouse.down();
  for (const x of [550, 600]) {
    await run(3);
    await page.mouse.move(x, 60);
  }
}

test('a drag turns the model and coasts, and scrolling brings it back', async ({ lab, page }) => {
  const run = await openPaused(lab, page, 'data-drag');
  const first = await lab.stage();
  await drag(page, run);
  const dragged = -100 * RADIANS_A_PIXEL;
  expect(await run(1)).toBeCloseTo(dragged, 3);
  await page.mouse.up();
  // Each move takes the speed halfway to its own.
  const speed = (0.75 * -50 * RADIANS_A_PIXEL) / secondsOf(3);
  const coasted = (frames) => (speed / FRICTION) * (1 - Math.exp(-FRICTION * secondsOf(frames)));
  expect(await run(10)).toBeCloseTo(dragged + coasted(10), 3);
  expect(await run(50)).toBeCloseTo(dragged + coasted(60), 3);
  expect(await lab.events('pick')).toEqual([]);

  await page.mouse.wheel(0, 100);
  await expectInput(page, { type: 'wheel' });
  const returning = await run(15);
  expect(returning).toBeGreaterThan((dragged + coasted(60)) / 2);
  expect(returning).toBeLessThan(-0.1);
  expect(await run(150)).toBeCloseTo(0, 5);
  expect(await page.evaluate(() => scrollY)).toBe(100);
  await page.clock.resume();
  await lab.settle();
  expect((await lab.stage()).differenceFrom(first)).toBe(0);
});

test('a pointer that rests before it lets go throws nothing', async ({ lab, page }) => {
  const run = await openPaused(lab, page, 'data-drag');
  await drag(page, run);
  await run(7);
  await page.mouse.up();
  expect(await run(20)).toBeCloseTo(-100 * RADIANS_A_PIXEL, 3);
});

test('the left and right keys turn it by 15 degrees, and the down key scrolls', async ({ lab, page }) => {
  const run = await openPaused(lab, page, 'data-drag');
  const turned = (frames) => (Math.PI / 12) * (1 - Math.exp(-FRICTION * secondsOf(frames)));
  await page.locator('[data-stage]').focus();
  await page.keyboard.press('ArrowLeft');
  expect(await run(10)).toBeCloseTo(turned(10), 3);
  expect(await run(90)).toBeCloseTo(Math.PI / 12, 2);
  await page.keyboard.press('ArrowRight');
  expect(await run(100)).toBeCloseTo(0, 2);
  await page.keyboard.press('ArrowDown');
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
});

test('data-spin turns by itself, and with the scroll in its direction', async ({ lab, page }) => {
  const run = await openPaused(lab, page, 'data-spin="10deg"');
  /** Radians a second, once the page has scrolled by some pixels a frame for long enough to have that velocity. */
  async function rateAt(pixels) {
    async function scroll(frames) {
      for (let frame = 1; frame <= frames; frame++) {
        await page.evaluate((pixels) => scrollBy(0, pixels), pixels);
        if (frame === frames) return run(1);
        await page.clock.runFor(FRAME_MS);
      }
    }
    const from = await scroll(50);
    return ((await scroll(10)) - from) / secondsOf(10);
  }
  const alone = (10 * Math.PI) / 180;
  expect(await rateAt(0)).toBeCloseTo(-alone, 3);
  // 500 pixels a second triple the rate, and 250 double it.
  expect(await rateAt(8)).toBeCloseTo(-3 * alone, 2);
  expect(await rateAt(-4)).toBeCloseTo(2 * alone, 2);
  expect(await rateAt(0)).toBeCloseTo(alone, 2);
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('a sideways swipe turns it, and an upward one scrolls', async ({ lab, page }) => {
    const run = await openPaused(lab, page, 'data-drag');
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    async function swipe(dx, dy) {
      for (let move = 0; move <= 6; move++)
        await touch(move ? 'touchMove' : 'touchStart', { x: 100 + dx * move, y: 280 + dy * move });
    }
    await swipe(25, 0);
    await expectInput(page, { type: 'pointermove', clientX: 250 });
    expect(await run(7)).toBeCloseTo(-150 * RADIANS_A_PIXEL, 3);
    await touch('touchEnd');
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await swipe(0, -35);
    await touch('touchEnd');
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
  });
});
