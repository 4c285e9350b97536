import { doll } from '../../../src/node/init/doll.ts';
import { exportedModel } from '../../support/exported-model.ts';
import { imageOf, redOverBlue } from '../../support/media.ts';
import { pictureOf } from '../../support/pixels.ts';
import { prepareFiles, watchModelRequests } from '../../support/prepared.ts';
import { watchModel } from '../../support/watch-model.ts';
import { test as base, expect, modelScene, PHONE, pageOf } from '../lab.ts';

const LIGHTER = 'GET /scrollstage/watch-#.glb';
const STEPS = [['data-orbit="20 70"', '<i data-measure="Case x"></i>'], 'data-hide="Case"'];
const SCENE = modelScene(STEPS, '', '/watch.glb');
const STAGED = modelScene([''], 'data-layout="split-reverse"', '/watch.glb')
  .replace(/<div data-step.*<\/div>/, '<figure data-stage aria-label="A watch"></figure><div>$&</div>')
  .replace('id="scene"', '');
const PAINTED = modelScene(['data-tint="Case: var(--paint)"'], '', '/watch.glb');
const paintedPage = (paint, id) =>
  pageOf(PAINTED.replace('"scene"', `"${id}"`), { css: `body { --paint: ${paint} }` });

const test = base.extend({
  prepared: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) =>
      use(
        await prepareFiles({
          'watch.glb': await watchModel(),
          'index.html': pageOf(SCENE),
          'staged.html': pageOf(STAGED),
          'blue.html': paintedPage('blue', 'blue'),
          'yellow.html': paintedPage('yellow', 'yellow'),
        }),
      ),
    { scope: 'worker', timeout: 180_000 },
  ],

  /** Opens a page that has the index's CSS and `start()`, which mounts it. `index` is what the story is given. */
  open: ({ lab, page, prepared }, use) =>
    use(async (body, { index = prepared.index, files = {}, css = '', starts = true } = {}) => {
      const script = `window.start = () => { window.story = mount(document.body, { prepared: ${JSON.stringify(index)} }) }`;
      await lab.open(body, {
        files: { ...prepared.files, ...files },
        css: css + prepared.index.css,
        script,
        wait: false,
      });
      await page.waitForLoadState('networkidle');
      if (starts) await page.evaluate(() => window.start() ?? window.story.settled());
    }),
});
// One worker, so that the posters are rendered once.
test.describe.configure({ mode: 'default' });

for (const [size, viewport] of Object.entries({
  desktop: { width: 1152, height: 720 },
  phone: { width: 390, height: 844 },
})) {
  test(`on a ${size}, the CSS shows the first poster where the model will be`, async ({
    lab,
    page,
    open,
  }) => {
    await page.setViewportSize(viewport);
    for (const scene of [SCENE, STAGED]) {
      await open(scene, { starts: false });
      const poster = (await lab.look()).find('red');
      await page.evaluate(() => window.start() ?? window.story.settled());
      const drawn = (await lab.look()).find('red');
      for (const side of ['left', 'top', 'right', 'bottom'])
        expect(Math.abs(poster[side] - drawn[side])).toBeLessThan(4);
      expect((await lab.probe()).shift).toBe(0);
    }
  });
}

test('the poster stays while the model loads, and the page is left as it was', async ({
  lab,
  page,
  open,
}) => {
  await open(SCENE, { starts: false });
  const [before, poster] = [await page.locator('#scene').innerHTML(), await lab.look()];
  const held = await new Promise((resolve) =>
    page.route('**/watch-*.glb', resolve).then(() => page.evaluate('start()')),
  );
  await expect(page.locator('[data-stage] > [data-poster]')).toHaveCount(1);
  expect((await lab.look()).find('red').count).toBeCloseTo(poster.find('red').count, -2.5);
  await held.continue();
  await lab.settle();
  await page.evaluate(() => window.story.destroy());
  expect(await page.locator('#scene').innerHTML()).toBe(before);
});

for (const index of [undefined, 'scrollstage/index.json']) {
  test(`given the index${index ? "'s URL" : ''}, only the lighter model is downloaded`, async ({
    lab,
    page,
    open,
  }) => {
    const requests = watchModelRequests(page);
    await open(SCENE.replace('Step 1', 'Reworded'), { index });
    expect((await lab.stage()).find('red').count).toBeGreaterThan(1000);
    await page.evaluate(() => window.story.refresh() ?? window.story.settled());
    expect(requests.toSorted()).toEqual([LIGHTER, 'HEAD /watch.glb']);
    await expect(page.locator('#scene')).toHaveAttribute('data-src', '/watch.glb');
    expect(lab.server.requests.filter((path) => path.includes('poster-'))).toHaveLength(1);

    await page.emulateMedia({ media: 'print' });
    const printed = page.getByAltText('Illustration: Reworded');
    await printed.scrollIntoViewIfNeeded();
    await printed.evaluate((image) => image.decode());
    const picture = await pictureOf(await printed.screenshot());
    expect([picture.find('green').count > 1000, picture.find('red').count]).toEqual([true, 0]);
  });
}

test('a visitor without JavaScript gets the first poster', async ({ lab, open, browser }) => {
  await open(SCENE, { starts: false });
  const reader = await browser.newPage({ javaScriptEnabled: false });
  await reader.goto(lab.server.url, { waitUntil: 'networkidle' });
  expect((await pictureOf(await reader.screenshot())).find('red').count).toBeGreaterThan(1000);
  await reader.close();
});

const CHANGES = {
  'a new tint': [SCENE.replace('data-orbit', 'data-tint="Lid: blue" data-orbit'), LIGHTER],
  'a new attribute on the scene': [SCENE.replace('data-src', 'data-edges data-src'), LIGHTER],
  'a nearer camera': [SCENE.replace('20 70', '20 70 80%'), 'GET /watch.glb'],
  'a new first step': [SCENE.replace('<div data-step', '<div data-step></div>$&'), 'GET /watch.glb'],
  'another model': [SCENE.replace('/watch.glb', '/other.glb'), 'GET /other.glb'],
};
for (const [change, [scene, model]] of Object.entries(CHANGES)) {
  test(`after ${change} no poster shows`, async ({ lab, page, open, prepared }) => {
    const requests = watchModelRequests(page);
    await open(scene, { starts: false, files: { 'other.glb': prepared.files['watch.glb'] } });
    expect((await lab.look()).find('red').count).toBe(0);
    await page.evaluate(() => window.start() ?? window.story.settled());
    expect((await lab.stage()).find('red').count).toBeGreaterThan(1000);
    expect(requests.filter((request) => request.startsWith('GET'))).toEqual([model]);
    expect(lab.server.requests.filter((path) => path.includes('poster-'))).toEqual([]);
  });
}

test("a dimension's new words, which no selector sees, take the poster away at the start", async ({
  lab,
  page,
  open,
}) => {
  await open(SCENE.replace('</i>', 'Wide</i>'), { starts: false });
  await new Promise((resolve) => page.route('**/watch-*.glb', resolve).then(() => page.evaluate('start()')));
  expect((await lab.look()).find('red').count).toBe(0);
});

test("an author's own picture takes the place of a prepared one", async ({ page, open }) => {
  const own = '<figure data-stage><img src="own.png" alt="Mine"></figure>';
  await open(SCENE.replace('<div data-step', `${own}$&`), {
    files: { 'own.png': await imageOf(redOverBlue) },
  });
  await expect(page.locator('[data-step] [data-poster]')).toHaveCount(2);
  await expect(page.locator('[data-stage] img')).toHaveCount(1);
  await expect(page.locator('#scene')).toHaveCSS('--_poster-content', 'none');
});

test('a scene that changes as it runs keeps its model and loses its posters', async ({ lab, page, open }) => {
  const requests = watchModelRequests(page);
  await open(SCENE);
  await expect(page.locator('[data-poster]')).toHaveCount(3);
  await page.locator('#s0').evaluate((step) => {
    Object.assign(step.dataset, { tint: 'Case: blue', orbit: '20 70 80%' });
    window.story.refresh();
  });
  await lab.settle();
  expect((await lab.stage()).find('blue').count).toBeGreaterThan(1000);
  await expect(page.locator('[data-poster]')).toHaveCount(0);
  expect(requests.toSorted()).toEqual([LIGHTER, 'HEAD /watch.glb']);
});

test('a scene that is given another model keeps nothing of the prepared one', async ({ lab, page, open }) => {
  const requests = watchModelRequests(page);
  await open(SCENE, { files: { 'other.glb': await watchModel('blue') } });
  for (const [src, color, posters] of [
    ['/other.glb', 'blue', 0],
    ['/watch.glb', 'red', 3],
  ]) {
    await page.locator('#scene').evaluate((scene, src) => scene.setAttribute('data-src', src), src);
    await expect(page.locator('[data-poster]')).toHaveCount(posters);
    await expect.poll(async () => (await lab.stage()).find(color).count).toBeGreaterThan(1000);
  }
  expect([...new Set(requests)].sort()).toEqual(['GET /other.glb', LIGHTER, 'HEAD /watch.glb']);
});

test('a model that has changed under its name is reported, and shown as it is now', async ({
  lab,
  page,
  open,
}) => {
  await open(SCENE, { files: { 'watch.glb': await watchModel('blue', 12) } });
  await expect
    .poll(() => lab.events('error'))
    .toMatchObject([{ id: 'scene', code: 'outdated', url: '/watch.glb' }]);
  expect(lab.errors()).toEqual([
    expect.stringMatching(/has changed since it was prepared.*scrollstage prepare/),
  ]);
  await expect.poll(async () => (await lab.stage()).find('blue').count).toBeGreaterThan(1000);
  await expect(page.locator('[data-poster]')).toHaveCount(0);
  await expect(page.locator('#scene')).toHaveCSS('--_poster-content', 'none');
});

test('a site may leave its originals out', async ({ lab, open }) => {
  await open(SCENE, { files: { 'watch.glb': undefined } });
  expect(lab.server.count('watch.glb')).toBe(1);
  expect((await lab.stage()).find('red').count).toBeGreaterThan(1000);
});

test('without its lighter model, a scene says so and runs from its source', async ({
  lab,
  open,
  prepared,
}) => {
  const lighter = Object.keys(prepared.files).filter((name) => name.includes('watch-'));
  await open(SCENE, { files: Object.fromEntries(lighter.map((name) => [name, undefined])) });
  await expect.poll(async () => (await lab.events('ready')).length).toBe(1);
  expect(lab.errors().at(-1)).toContain('the index names a file that the site does not have');
  expect((await lab.stage()).find('red').count).toBeGreaterThan(1000);
});

for (const [index, code] of [
  ['/nothing.json', 'not-found'],
  ['/index.html', 'damaged'],
  [{ version: 99, scenes: [] }, 'outdated'],
]) {
  test(`an index that is ${code} is reported, and scenes run from their sources`, async ({
    lab,
    page,
    open,
  }) => {
    const requests = watchModelRequests(page);
    await open(SCENE, { index });
    expect(await lab.events('error')).toMatchObject([{ code }]);
    expect(lab.errors()).toHaveLength(1);
    expect(requests).toEqual(['GET /watch.glb']);
    expect((await lab.stage()).find('red').count).toBeGreaterThan(1000);
  });
}

test('scenes that differ only by their styles are told apart by their ids', async ({ lab, page, open }) => {
  for (const [id, shown] of [
    ['blue', ['blue']],
    ['yellow', ['yellow']],
    ['third', []],
  ]) {
    await open(PAINTED.replace('"scene"', `"${id}"`), { starts: false, css: 'body { --paint: red }' });
    const picture = await lab.look();
    expect(['blue', 'yellow'].filter((color) => picture.find(color).count > 1000)).toEqual(shown);
    await page.evaluate(() => window.start() ?? window.story.settled());
    await expect(page.locator('[data-step] [data-poster]')).toHaveCount(shown.length);
  }
});

test('without ids, such scenes get no posters and a warning', async () => {
  const { index, stderr } = await prepareFiles({
    'watch.glb': await watchModel(),
    'blue.html': paintedPage('blue', 'same'),
    'yellow.html': paintedPage('yellow', 'same'),
  });
  expect(stderr).toMatch(/blue\.html.*Give each an id of its own/);
  expect(index).toMatchObject({ css: '', scenes: [{ stage: null, steps: [] }] });
});

/** Prepares a page, and opens it with the URL of its index. */
async function openPrepared(lab, body, sources, ...flags) {
  const { files, index } = await prepareFiles({ ...sources, 'index.html': pageOf(body) }, ...flags);
  const script = "window.story = mount(document.body, { prepared: 'scrollstage/index.json' })";
  await lab.open(body, { files, script });
  return index;
}

test('every kind is known again, also once it has run', async ({ lab, page }) => {
  const requests = watchModelRequests(page);
  const frame = await imageOf(redOverBlue);
  await openPrepared(
    lab,
    `<nav id="nest" data-scene="nest" data-src="doll.glb"><a href="#a">One</a><a href="#b">Two</a></nav>
    <div id="backdrop" data-scene="backdrop"><div data-step data-src="watch.glb"><h2>Case</h2></div></div>
    <div id="flipbook" data-scene="flipbook" data-src="f{1..2}.png"><div data-step></div><div data-step></div></div>`,
    { 'doll.glb': await doll(), 'watch.glb': await watchModel(), 'f1.png': frame, 'f2.png': frame },
  );
  for (const [id, count] of Object.entries({ '#nest': 1, '#backdrop': 2, '#flipbook': 3 })) {
    await lab.go(id);
    await page.evaluate(() => window.story.refresh());
    await expect(page.locator(id)).toHaveAttribute('data-state', 'ready');
    await expect(page.locator(`${id} [data-poster]`)).toHaveCount(count);
  }
  expect(requests.filter((request) => request.includes('watch')).sort()).toEqual([
    LIGHTER,
    'HEAD /watch.glb',
  ]);
});

test.describe('a phone', () => {
  test.use(PHONE);

  test('gets the model that was made for it', async ({ lab }) => {
    const sources = { 'knots.glb': await exportedModel({ parts: 2 }) };
    const { scenes } = await openPrepared(lab, modelScene([''], '', 'knots.glb'), sources, '--no-posters');
    const [{ name, phone }] = scenes[0].substitutes;
    expect([phone, name].map((file) => lab.server.count(`scrollstage/${file}`))).toEqual([1, 0]);
  });
});

test('a story without the option fetches none of its code', async ({ lab }) => {
  await lab.open(modelScene(['']));
  expect(lab.server.requests.filter((path) => path.includes('prepared'))).toEqual([]);
});
