import { expect, modelScene, test } from '../browser/lab.ts';
import { HUES } from './places.ts';

const mounting = (options) => `window.story = mount(document.body, ${options})`;
const codes = async (lab) => (await lab.events('error')).map(({ code }) => code);

test("a root, the story's methods, its state and its events", async ({ lab, page }) => {
  const script = `window.before = root.innerHTML; window.steps = [];
    document.addEventListener('scrollstage:step', ({ target, detail: { index, step, scene } }) =>
      steps.push([target.id, index, step.id, scene.id]));
    window.story = mount(root)`;
  await lab.open(
    `<main id="root">${modelScene(['', '', ''])}</main><div id="outside" data-scene="model"></div>`,
    {
      script,
    },
  );
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'ready');
  await expect(page.locator('#outside')).not.toHaveAttribute('data-state');
  expect(await lab.events('ready')).toMatchObject([{ id: 'scene' }]);
  const loading = await lab.events('progress');
  expect(loading.length).toBeGreaterThan(0);
  for (const [at, { id, progress, phase }] of loading.entries()) {
    expect(`${id} ${phase}`).toMatch(/^scene (downloading|decoding|preparing)$/);
    expect(progress >= (loading[at - 1]?.progress ?? 0) && progress <= 1).toBe(true);
  }

  const top = () => page.evaluate(() => scrollY);
  await lab.go('#s2');
  expect(await top()).toBe(1000);
  await expect(page.locator('[data-active]')).toHaveId('s2');
  expect(await page.evaluate(() => steps.at(-1))).toEqual(['s2', 2, 's2', 'scene']);
  await lab.go(123);
  expect(await top()).toBe(123);
  expect(await page.evaluate(() => story.scrollTo(s1) ?? scrollY)).toBeLessThan(500);
  await expect.poll(top).toBe(500);

  await page.evaluate(() => {
    s1.dataset.hide = 'Left';
    story.refresh();
  });
  await lab.go('#s1');
  const picture = await lab.stage();
  expect([picture.find(HUES.red).count, picture.find(HUES.blue).count > 0]).toEqual([0, true]);
  const [now, before] = await page.evaluate(() => {
    delete s1.dataset.hide;
    const { destroy } = story;
    destroy();
    return [root.innerHTML, window.before];
  });
  expect(now).toBe(before);
});

test('assets: base, request, aliases, retries and stallSeconds', async ({ lab, page }) => {
  const headers = [];
  function flaky(request, response) {
    // The first try stalls.
    if (headers.push(request.headers['x-key']) > 1) response.end(lab.server.files['trio.glb']);
  }
  await lab.open(modelScene([''], '', 'boxes'), {
    files: { 'media/boxes.obj': flaky },
    script: mounting(`{ assets: { base: '/media/', request: { headers: { 'x-key': 'yes' } }, stallSeconds: 1,
      aliases: { boxes: [{ src: 'sharp.glb', resolution: 3 }, { src: 'boxes.obj', format: 'glb' }] } } }`),
    wait: false,
  });
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'ready', { timeout: 15_000 });
  expect([new Set(headers), lab.server.count('media/sharp.glb')]).toEqual([new Set(['yes']), 0]);

  await lab.open(modelScene([''], '', 'down.glb'), {
    files: { 'down.glb': (_, response) => response.writeHead(503).end() },
    script: mounting('{ assets: { retries: 1 } }'),
  });
  expect([await codes(lab), lab.server.count('down.glb'), lab.errors().length]).toEqual([['server'], 2, 1]);
});

test('errors have a code, a message and a url; words are translated', async ({ lab, page }) => {
  const words = { failed: 'Kaputt', retry: 'Nochmal', stage: 'Bild', loading: 'Lädt' };
  const spoken = { pause: 'Halt', sound: 'Ton', controls: 'Knöpfe', drag: 'Ziehen' };
  const script = mounting(JSON.stringify({ words: { ...words, ...spoken } }));
  const steps = ['data-fov="wide" data-focus="Nothing" data-orbitt="0"'];
  await lab.open(modelScene(steps, 'data-spin data-drag data-sound="a.wav"', 'late.glb'), { script });
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'failed');
  const missing = (await lab.events('error')).find(({ code }) => code === 'not-found');
  expect(missing).toMatchObject({ id: 'scene', url: `${lab.server.url}late.glb` });
  expect(lab.errors()).toContainEqual(expect.stringContaining(missing.message));
  await expect(page.getByText('Kaputt')).toBeVisible();

  const asked = new Promise((resolve) => {
    lab.server.files['late.glb'] = (_, response) => resolve(response);
  });
  await page.getByRole('button', { name: 'Nochmal' }).click();
  await expect(page.getByRole('progressbar', { name: 'Lädt' })).toBeVisible();
  (await asked).end(lab.server.files['trio.glb']);
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'ready');
  for (const name of ['Halt', 'Ton'])
    await expect(page.getByLabel('Knöpfe').getByRole('button', { name })).toBeVisible();
  await expect(page.locator('[data-stage]')).toHaveAccessibleName(/Bild/);
  await expect(page.locator('[data-stage]')).toHaveAccessibleDescription(/Ziehen/);
  for (const code of ['bad-value', 'unknown-name', 'unknown-attribute'])
    expect(await lab.events('error')).toContainEqual(expect.objectContaining({ id: 's0', code }));
});

test('limits', async ({ lab }) => {
  const flipbook = '<div data-scene="flipbook" data-src="{1..9}.png"></div>';
  for (const [limits, body, code] of [
    ['fileBytes: 100', modelScene([''], 'data-env=""').replace('"model"', '"own"'), 'too-large'],
    ['scenes: 0', flipbook, 'limit'],
    ['steps: 1', '<div data-scene="still"><p data-step></p><p data-step></p></div>', 'limit'],
    ['frames: 8', flipbook, 'limit'],
    ['', '<div data-scene="globe"></div>', 'unknown-kind'],
  ]) {
    const scenes = `{ own: ({ load }) => load('file', 'trio.glb'), still: () => ({ update() {} }) }`;
    await lab.open(body, { script: mounting(`{ scenes: ${scenes}, limits: { ${limits} } }`) });
    expect(await codes(lab), limits).toEqual([code]);
  }
  expect(lab.errors()).toHaveLength(5);
});

test("lenis: by default, off, and the page's own; ?debug", async ({ lab, page }) => {
  const body = `<div data-scene="still">${'<p data-step>Text</p>'.repeat(3)}</div>`;
  const open = (lenis, path) =>
    lab.open(body, {
      host: true,
      path,
      script: mounting(`{ lenis: ${lenis}, scenes: { still: () => ({ update() {} }) } }`),
    });
  const takesWheel = () =>
    page.evaluate(
      () =>
        !document.body.dispatchEvent(
          new WheelEvent('wheel', { deltaY: 99, bubbles: true, cancelable: true }),
        ),
    );
  await open('undefined');
  expect(await takesWheel()).toBe(true);
  await page.evaluate(() => story.destroy());
  expect(await takesWheel()).toBe(false);
  await open('new Lenis({ autoRaf: true })');
  await page.evaluate(() => story.destroy());
  expect(await takesWheel()).toBe(true);
  await open('false', '?debug');
  expect(await takesWheel()).toBe(false);
  await expect(page.locator('.gsap-marker-start').first()).toBeAttached();
});
