import { gzipSync } from 'node:zlib';
import { gallery, held, jump, SMALL, visit } from '../../support/gallery.ts';
import { GREEN, imageOf, ktx2Of, redOverBlue } from '../../support/media.ts';
import { glb, trio } from '../../support/models.ts';
import * as sails from '../../support/sails.ts';
import { expect, test } from '../lab.ts';

const { gltfFiles, SAIL, sailOf } = sails;
const model = await trio();
const png = await imageOf(redOverBlue);
const states = (page) =>
  page.locator('[data-scene]').evaluateAll((all) => all.map((scene) => scene.dataset.state).join(' '));
const copies = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.glb`, model]));

test.use(SMALL);

test('the scene in view loads first, then the next; those far behind go, and come back the same', async ({
  lab,
  page,
}) => {
  const first = held(model);
  await lab.open(gallery(Object.keys(copies(5))), { files: { ...copies(5), '0.glb': first }, wait: false });
  await expect(page.getByRole('progressbar', { name: 'Loading' })).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Scene 0' })).toBeInViewport();
  await lab.frames(5);
  expect(await states(page)).toBe('loading idle idle idle idle');
  first.release();
  await expect.poll(() => states(page)).toBe('ready ready idle idle idle');
  const { links } = await lab.probe();
  const picture = await visit(lab, 0);
  await visit(lab, 1);
  expect((await lab.probe()).links).toBe(links);
  for (const index of [2, 3, 4]) await visit(lab, index);
  expect(await states(page)).toBe('idle idle ready ready ready');
  await visit(lab, 2);
  await visit(lab, 1);
  await expect.poll(() => states(page)).toBe('ready ready ready ready idle');
  expect((await visit(lab, 0)).differenceFrom(picture)).toBe(0);
});

test('under Save-Data nothing is fetched ahead; a small texture shows first, and then the full one', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, 'connection', { value: { saveData: true } }),
  );
  const small = sailOf(await imageOf(() => GREEN, 'png', 4));
  const [texture] = small.getRoot().listTextures();
  const files = { 'full.png': held(png), 'full.ktx2': ktx2Of(redOverBlue) };
  for (const format of ['png', 'ktx2']) {
    texture.setExtras({ detail: `full.${format}` });
    files[`${format}.glb`] = await glb(small);
  }
  await lab.open(gallery(['png.glb', 'ktx2.glb']), { files, wait: false });
  await expect.poll(() => states(page)).toBe('ready idle');
  expect((await lab.stage()).find('green').count).toBeGreaterThan(2000);
  files['full.png'].release();
  for (const index of [0, 1]) {
    expect(lab.server.count('ktx2.glb')).toBe(0);
    const picture = await visit(lab, index);
    expect(picture.find('red').y).toBeLessThan(picture.find('blue').y);
  }
  expect(lab.warnings).toEqual([]);
});

test('progress rises through its phases, whatever length the host announces', async ({ lab, page }) => {
  const packed = gzipSync(model);
  const gltf = await gltfFiles('parts', sailOf(Buffer.concat([png, Buffer.alloc(2 ** 21)])));
  const files = {
    ...gltf,
    'flag.png': held(gltf['flag.png']),
    'chunked.glb': held(model, {}),
    'packed.glb': held(packed, { 'content-encoding': 'gzip', 'content-length': packed.length }),
  };
  await lab.open(gallery([['parts.gltf', '', `data-focus="${SAIL}"`], 'chunked.glb', 'packed.glb']), {
    files,
    wait: false,
  });
  await page.waitForFunction(() => window.story);
  for (const [index, name] of ['flag.png', 'chunked.glb', 'packed.glb'].entries()) {
    await jump(page, index);
    const bar = () => page.locator(`#c${index} progress`).evaluate((element) => element.value);
    // Half of the first scene's one large file has come, and all of its small ones.
    await expect.poll(bar).toBeGreaterThan(index === 0 ? 0.4 : 0);
    expect(await bar()).toBeLessThan(index === 0 ? 0.5 : 0.85);
    files[name].release();
    await lab.settle();
    const events = (await lab.events('progress')).filter(({ id }) => id === `c${index}`);
    const values = events.map(({ progress }) => progress);
    expect(values).toEqual(values.filter(Number.isFinite).toSorted((a, b) => a - b));
    expect(values.at(-1)).toBe(1);
    // Decoding may be over within a frame.
    expect([...new Set(events.map(({ phase }) => phase))].join()).toMatch(
      /^downloading,(decoding,)?preparing$/,
    );
  }
});

test('a download stops when the visitor leaves its scene, and on destroy()', async ({ lab, page }) => {
  const files = { 'a.glb': held(model), 'b.glb': held(model) };
  await lab.open(gallery(['a.glb', 'b.glb']), { files, wait: false });
  await expect.poll(() => lab.server.count('a.glb')).toBe(1);
  await jump(page, 1);
  await expect.poll(() => [files['a.glb'].dropped, lab.server.count('b.glb')]).toEqual([1, 1]);
  expect(await states(page)).toBe('idle loading');
  await page.evaluate(() => window.story.destroy());
  await expect.poll(() => files['b.glb'].dropped).toBe(1);
  await lab.frames(10);
  await expect(page.locator('canvas, progress, [data-state], [data-stage]')).toHaveCount(0);
  expect(await lab.events('ready')).toEqual([]);
});
