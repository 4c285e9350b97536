import { KEEP_MS } from '../../../src/common/shelf.ts';
import { gallery, held, SMALL } from '../../support/gallery.ts';
import { installLedger, RENDERERS_OWN } from '../../support/ledger.ts';
import { GREEN, imageOf, redOverBlue } from '../../support/media.ts';
import { glb, trio } from '../../support/models.ts';
import { sailOf } from '../../support/sails.ts';
import { expect, test } from '../lab.ts';

test.use(SMALL);
test.beforeEach(async ({ lab: _probed, page }) => {
  await page.addInitScript(installLedger);
  await page.clock.install();
});

/** A model with a small green texture, which `full.png` replaces. */
async function refinedSail() {
  const sail = sailOf(await imageOf(() => GREEN, 'png', 4));
  sail.getRoot().listTextures()[0].setExtras({ detail: 'full.png' });
  return glb(sail);
}

/** Ends the story, and mounts another on new markup, as a router does. */
const navigate = (page, html, options = '{}') =>
  page.evaluate(`window.story?.destroy(); document.body.innerHTML = ${JSON.stringify(html)};
    window.story = mount(document.body, ${options}); story.settled()`);
const heldKinds = (page) => page.evaluate(() => Object.keys(ledger.held()).sort());

test('a route that comes back soon has the same context, model and picture', async ({ lab, page }) => {
  // Past 2048 px, a texture is checked against the renderer.
  const files = { 'a.glb': await refinedSail(), 'full.png': await imageOf(redOverBlue, 'png', 2100, 8) };
  const route = gallery(['a.glb']);
  await lab.open(route, { files });
  const picture = await lab.stage();
  expect(picture.find('red').count).toBeGreaterThan(500);
  for (const _ of [1, 2]) {
    await navigate(page, '<p>About</p>');
    expect(await page.evaluate(() => ledger.held())).toEqual({ ...RENDERERS_OWN, ImageBitmap: 2 });
    await page.clock.fastForward(0.6 * KEEP_MS);
    await navigate(page, route);
    expect((await lab.stage()).differenceFrom(picture)).toBe(0);
  }
  const counts = async () => [
    lab.server.count('a.glb'),
    lab.server.count('full.png'),
    (await lab.probe()).contexts,
  ];
  expect(await counts()).toEqual([1, 1, 1]);

  await navigate(page, '<p>About</p>');
  await page.clock.fastForward(KEEP_MS);
  expect(await heldKinds(page)).toEqual(['Framebuffer', 'Texture']);
  await navigate(page, route);
  expect(await counts()).toEqual([2, 2, 2]);
  expect((await lab.stage()).differenceFrom(picture)).toBe(0);
  expect(lab.warnings).toEqual([]);
});

test('a kept model gets its full textures from the story that takes it over', async ({ lab, page }) => {
  const files = { 'a.glb': await refinedSail(), 'full.png': await imageOf(redOverBlue, 'png', 2100, 8) };
  await lab.open('', { files });
  const loadOnly = "{ scenes: { own: async ({ load }) => (await load('model', 'a.glb'), { update() {} }) } }";
  await navigate(
    page,
    '<p style="height: 100vh"></p><section data-scene="own"><div data-step></div></section>',
    loadOnly,
  );
  await expect(page.locator('section')).toHaveAttribute('data-state', 'ready');
  expect(lab.server.count('full.png')).toBe(0);
  await navigate(page, gallery(['a.glb']));
  expect((await lab.stage()).find('red').count).toBeGreaterThan(500);
  expect([lab.server.count('a.glb'), lab.warnings]).toEqual([1, []]);
});

test('no more than five models are held, and the oldest goes first', async ({ lab, page }) => {
  const model = await trio();
  const names = [...'abcdef'].map((name) => `${name}.glb`);
  await lab.open('', { files: Object.fromEntries(names.map((name) => [name, model])) });
  for (const name of [...names, 'b.glb', 'a.glb']) await navigate(page, gallery([name]));
  expect(names.map(lab.server.count)).toEqual([2, 1, 1, 1, 1, 1]);
});

test('a story with its own request, loader or limits gets a model of its own', async ({ lab, page }) => {
  const route = gallery(['trio.glb']);
  await lab.open(route, { host: true });
  const box = '() => new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshBasicMaterial())';
  const request = "{ assets: { request: { credentials: 'omit' } } }";
  for (const options of [request, request, `{ loaders: { glb: ${box} } }`, '{ limits: { parts: 2 } }'])
    await navigate(page, route, options);
  expect(lab.server.count('trio.glb')).toBe(5);
  expect(lab.errors()).toEqual([expect.stringContaining('limits.parts')]);
});

test('a full texture that is on its way is given up, with its model', async ({ lab, page }) => {
  const full = held(await imageOf(redOverBlue));
  await lab.open(gallery(['a.glb']), {
    files: { 'a.glb': await refinedSail(), 'full.png': full },
    wait: false,
  });
  await expect.poll(() => lab.server.count('full.png')).toBe(1);
  await navigate(page, '');
  await expect.poll(() => full.dropped).toBe(1);
  expect(await heldKinds(page)).not.toContain('ImageBitmap');
});

test('a context that was lost meanwhile is replaced', async ({ lab, page }) => {
  const route = gallery(['trio.glb']);
  await lab.open(route);
  const canvas = await page.locator('canvas').elementHandle();
  await navigate(page, '');
  await canvas.evaluate((canvas) =>
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );
  await navigate(page, route);
  expect((await lab.stage()).find('red').count).toBeGreaterThan(500);
});
