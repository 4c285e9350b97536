import { pictureOf } from '../../support/pixels.ts';
import { expect, gauge, test } from '../gauge.ts';
import { modelScene } from '../lab.ts';

// Playwright switches both of these off.
test.use({
  launchOptions: async ({ launchOptions }, use) =>
    use({ ...launchOptions, ignoreDefaultArgs: ['--disable-back-forward-cache', '--hide-scrollbars'] }),
});

test('the story comes back alive from the back-forward cache', async ({ visit, lab, page }) => {
  await lab.open(modelScene(['data-orbit="0 90"', 'data-orbit="180 90"', '']), {
    files: { 'away.html': '<script>onload = () => setTimeout(() => history.back())</script>' },
  });
  await lab.go('#s1');
  const before = await lab.look();
  const session = await page.context().newCDPSession(page);
  const run = async (expression) =>
    (await session.send('Runtime.evaluate', { expression, awaitPromise: true }).catch(() => ({}))).result
      ?.value;
  await run("onpageshow = (event) => { window.cached = event.persisted }; location.href = 'away.html'");
  await expect.poll(() => run('window.cached')).toBe(true);
  await run('story.settled()');
  const look = async () =>
    pictureOf(Buffer.from((await session.send('Page.captureScreenshot')).data, 'base64'));
  expect((await look()).differenceFrom(before)).toBe(0);
  await visit.wheel(-500);
  await expect.poll(() => run('scrollY')).toBe(0);
  await run('story.settled()');
  const picture = await look();
  expect(picture.find('red').x).toBeLessThan(picture.find('blue').x);
});

test('the scene follows the scrollbar, and snaps when that is let go', async ({ visit, lab, page }) => {
  await visit.open(gauge('a', 4, 'data-layout="split" data-snap'));
  await page.mouse.move(793, 60);
  await page.mouse.down();
  await page.mouse.move(793, 205, { steps: 4 });
  // A busy browser drops a move that comes while it is still scrolling for the one before.
  await expect
    .poll(async () => {
      await page.mouse.move(793, 205);
      return (await visit.frame()).position;
    })
    .toBeGreaterThan(1.1);
  await lab.frames(30);
  expect((await visit.frame()).position).toBeGreaterThan(1.1);
  await page.mouse.up();
  await visit.reads('a1');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(785);
});
