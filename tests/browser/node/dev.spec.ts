import { get } from 'node:http';
import { join } from 'node:path';
import { trio } from '../../support/models.ts';
import { CHECKOUT, htmlOf, sceneOf } from '../../support/sites.ts';
import { expect, PLAIN, test } from '../built.ts';

test.use({ viewport: { width: 900, height: 500 }, permissions: ['clipboard-read', 'clipboard-write'] });

const URL_PATTERN = /http:\/\/127\.0\.0\.1:\d+\//;
const story = (...steps) => ({ 'index.html': htmlOf(sceneOf('trio.glb', steps, 'data-shadow="0"'), PLAIN) });
const isReady = (page) => expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');

async function startDev(site, files) {
  site.write({ 'trio.glb': await trio(), ...files });
  return (await site.startCli(['dev', 'site', '--port', '0'], URL_PATTERN)).match;
}

test('dev reloads on a change at the same place, and shows mistakes until they are mended', async ({
  site,
  page,
}) => {
  await page.goto(await startDev(site, story('', '', '')));
  await isReady(page);
  await page.evaluate(() => scrollTo(0, 700));
  site.write(story('', 'data-focus="Lefd"', ''));
  await expect(page.getByRole('alert')).toContainText(/index.html:6:24.*Did you mean "Left"/);
  await expect.poll(() => site.complaints.join()).toContain('Lefd');
  expect(await page.evaluate(() => scrollY)).toBe(700);
  site.write(story('', 'data-focus="Left"', ''));
  await expect(page.locator('#s1')).toHaveAttribute('data-focus', 'Left');
  await isReady(page);
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(await page.evaluate(() => scrollY)).toBe(700);
  site.complaints.length = 0;
});

test('dev serves the folder as a strict host would, and nothing else', async ({ site }) => {
  site.write({ 'private.txt': 'no' }, '.');
  const { port } = new URL(await startDev(site, { 'about/index.html': 'About', '.env': 'no' }));
  const statusOf = (path, headers) =>
    new Promise((resolve) =>
      get({ host: '127.0.0.1', port, path, headers }, (response) => resolve(response.resume().statusCode)),
    );
  const paths = ['/trio.glb', '/about', '/Trio.glb', '/../private.txt', '/..%2Fprivate.txt', '/.env'];
  expect(await Promise.all(paths.map((path) => statusOf(path)))).toEqual([200, 302, 404, 404, 404, 404]);
  expect(await statusOf('/trio.glb', { host: 'example.com' })).toBe(403);
});

test('the viewfinder orbits, names a part, and copies attributes that give the same view', async ({
  site,
  page,
}) => {
  await page.goto(await startDev(site, story('data-camera="On blue"', '')));
  await isReady(page);
  const seen = async (color) => (await site.look()).find(color);
  await page.getByRole('button', { name: 'Viewfinder' }).click();
  await expect.poll(async () => (await seen('red')).count).toBeGreaterThan(500);
  await isReady(page);
  await page.mouse.move(700, 100);
  await page.mouse.down();
  await page.mouse.move(600, 140);
  await page.mouse.up();
  await expect(page.locator('pre')).toContainText('35deg 61deg 100%');
  await expect.poll(async () => (await seen('blue')).y - (await seen('red')).y).toBeGreaterThan(40);

  const blue = await seen('blue');
  await page.mouse.click(360 + blue.x, blue.y);
  await expect(page.locator('output')).toHaveText('Right');
  await page.getByRole('button', { name: 'Focus' }).click();
  await page.getByRole('slider', { name: 'Distance' }).fill('150');
  await page.getByRole('button', { name: 'Copy attributes' }).click();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toBe('data-orbit="35deg 61deg 150%" data-focus="Right"');
  await expect.poll(async () => Math.abs((await seen('blue')).x - 270)).toBeLessThan(15);
  const framed = await seen('blue');

  await page.keyboard.press('Escape');
  await expect(page.locator('#s0')).toHaveAttribute('data-camera', 'On blue');
  site.write(story(copied, ''));
  await expect(page.locator('#s0')).toHaveAttribute('data-focus', 'Right');
  await expect.poll(async () => Math.abs((await seen('blue')).count / framed.count - 1)).toBeLessThan(0.03);
});

/** Clicks the stage with the viewfinder open, and gives the point that it copies. */
async function copyPoint(page, x, y) {
  await page.mouse.click(x, y);
  await page.getByRole('button', { name: 'Copy point' }).click();
  return page.evaluate(() => navigator.clipboard.readText());
}

test('the viewfinder spells a point on a moved part at rest, under a tight fit, and frames it as pasted', async ({
  site,
  page,
}) => {
  const moved = 'data-fit="tight" data-move="Right: 0 2 0" data-turn="Right: y 90deg"';
  await page.goto(await startDev(site, story(`data-orbit="0 90" ${moved}`, '')));
  await isReady(page);
  const seen = async () => (await site.look()).find('blue');
  await page.getByRole('button', { name: 'Viewfinder' }).click();
  const before = await seen();
  await page.getByRole('slider', { name: 'Distance' }).fill('130');
  await expect.poll(async () => (await seen()).count / before.count).toBeLessThan(0.7);
  const blue = await seen();
  // The face that is turned to the camera is the one at x = 1.
  const point = await copyPoint(page, 360 + blue.x, blue.y);
  expect(point).toMatch(/^Right@1 -?0(\.\d{1,3})? -?0(\.\d{1,3})? 0\.\d\d?$/);
  const ringAt = async () => {
    const { x, y, width, height } = await page.locator('.ring').boundingBox();
    return [x + width / 2 - 360, y + height / 2];
  };
  expect(Math.hypot(...(await ringAt()).map((at, axis) => at - [blue.x, blue.y][axis]))).toBeLessThan(2);

  await page.getByRole('button', { name: 'Close-up' }).click();
  await page.getByRole('slider', { name: 'Distance' }).fill('200');
  await page.getByRole('button', { name: 'Copy attributes' }).click();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toBe(`data-orbit="0deg 90deg 200%" data-focus="${point}"`);
  await expect(page.locator('.ring')).toBeVisible();
  await expect.poll(async () => (await ringAt()).map(Math.round)).toEqual([270, 250]);
  await expect.poll(async () => Math.abs((await seen()).y - 250)).toBeLessThan(25);
  const framed = await seen();
  site.write(story(`${copied} ${moved}`, ''));
  await expect(page.getByRole('button', { name: 'Viewfinder' })).toBeVisible();
  await expect.poll(async () => Math.abs((await seen()).count / framed.count - 1)).toBeLessThan(0.03);
});

test('the viewfinder picks the near side of a point cloud', async ({ site, page }) => {
  const side = Array.from({ length: 41 }, (_, at) => at / 20 - 1);
  const points = [-0.5, 0.5].flatMap((z) => side.flatMap((x) => side.map((y) => `${x} ${y} ${z}`)));
  const properties = [...'xyz'].map((axis) => `property float ${axis}`);
  const header = ['ply', 'format ascii 1.0', `element vertex ${points.length}`, ...properties, 'end_header'];
  const files = {
    'cloud.ply': [...header, ...points, ''].join('\n'),
    'index.html': htmlOf(sceneOf('cloud.ply', ['data-orbit="0 90"', '']), PLAIN),
  };
  await page.goto(await startDev(site, files));
  await isReady(page);
  await page.getByRole('button', { name: 'Viewfinder' }).click();
  expect(await copyPoint(page, 630 + 83, 250 - 42)).toMatch(/^@0\.5 0\.25 0\.5 0\.\d+$/);
});

test('the Vite plugin has the viewfinder and the overlay in development', async ({ site, page }) => {
  const config = `import scrollstage from ${JSON.stringify(join(CHECKOUT, 'src/node/vite.ts'))};
    export default { plugins: [scrollstage()], optimizeDeps: { noDiscovery: true }, server: { fs: { allow: ['.', ${JSON.stringify(CHECKOUT)}] } } };`;
  site.write({ 'public/trio.glb': await trio(), 'vite.config.mjs': config, ...story('data-hide="Lefd"') });
  const vite = [
    '--import',
    import.meta.resolve('tsx'),
    join(CHECKOUT, 'node_modules/vite/bin/vite.js'),
    'site',
    '--host',
    '127.0.0.1',
    '--port',
    '0',
    '--configLoader',
    'native',
  ];
  await page.goto((await site.start(vite, URL_PATTERN)).match);
  await isReady(page);
  await expect(page.getByRole('alert')).toContainText(/index.html:5:24.*Did you mean "Left"/);
  await expect(page.getByRole('button', { name: 'Viewfinder' })).toBeVisible();
  expect(site.complaints.splice(0)).toEqual([expect.stringContaining('Lefd')]);
});
