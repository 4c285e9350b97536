import { gallery, inTurn, jump, PAGE, SMALL, status, visit } from '../../support/gallery.ts';
import { imageOf, redOverBlue } from '../../support/media.ts';
import { glb, glbOf, trio } from '../../support/models.ts';
import * as sails from '../../support/sails.ts';
import { expect, test } from '../lab.ts';

const model = await trio();
const png = await imageOf(redOverBlue);

test.use(SMALL);

test('a failed scene keeps its poster and text, says so once, and is retried from the keyboard', async ({
  lab,
  page,
}) => {
  const cachedPage = (_, response) => response.writeHead(200, { 'cache-control': 'max-age=3600' }).end(PAGE);
  const files = { 'a.glb': inTurn([cachedPage, cachedPage], model), 'poster.png': png };
  const poster = '<figure data-stage><img src="poster.png" alt="Boxes"></figure><div data-step';
  await lab.open(gallery(['a.glb', ['trio.glb', 'data-env="gone.hdr"']]).replace('<div data-step', poster), {
    files,
  });
  await expect(page.locator('#c0')).toHaveAttribute('data-state', 'failed');
  await expect(page.getByRole('img', { name: 'Boxes' })).toHaveCSS('opacity', '1');
  await expect(page.getByRole('heading', { name: 'Scene 0' })).toBeInViewport();
  expect((await visit(lab, 1)).find('green').count).toBeGreaterThan(500);
  expect(await lab.events('error')).toMatchObject([
    { id: 'c0', code: 'wrong-content', url: `${lab.server.url}a.glb` },
    { id: 'c1', code: 'not-found', url: `${lab.server.url}gone.hdr` },
  ]);
  expect(lab.errors()).toHaveLength(2);

  await visit(lab, 0);
  const retry = page.getByRole('button', { name: 'Try again' });
  await retry.press('Enter');
  await expect.poll(() => lab.errors().length).toBe(3);
  await expect(retry).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.locator('#c0')).toHaveAttribute('data-state', 'ready');
  await expect(page.locator('#c0 [data-stage]')).toBeFocused();
});

test('a decoder or a chunk that does not load fails only the scene that needs it', async ({ lab, page }) => {
  const files = {
    'draco.glb': await sails.compressed(sails.sailOf(), 'draco'),
    'meshopt.glb': await sails.compressed(sails.sailOf(), 'meshopt'),
    'a.stl': sails.stl,
  };
  let broken = true;
  // The chunks' names hold hashes, so the answers are chosen by pattern.
  Object.setPrototypeOf(
    lab.server.files,
    new Proxy(
      {},
      {
        get: (_, name) =>
          broken
            ? /draco.*wasm$/.test(name)
              ? PAGE
              : /\/(stl|meshopt)[^/]*js$/.test(name)
                ? status(404)
                : undefined
            : undefined,
      },
    ),
  );
  await lab.open(gallery([...Object.keys(files), 'trio.glb']), { files });
  for (const index of [1, 2]) await visit(lab, index);
  expect((await visit(lab, 3)).find('green').count).toBeGreaterThan(500);
  expect(await lab.events('error')).toMatchObject([
    { id: 'c0', code: 'wrong-content', message: expect.stringMatching(/\.wasm: .*an HTML page/) },
    { id: 'c1', code: 'network', message: expect.stringMatching(/meshopt.*a script did not load/) },
    { id: 'c2', code: 'network', message: expect.stringMatching(/stl.*a script did not load/) },
  ]);
  expect(lab.errors()).toHaveLength(3);
  broken = false;
  for (const index of [0, 1, 2]) {
    await jump(page, index);
    await page.locator(`#c${index} button`).click();
    await expect(page.locator(`#c${index}`)).toHaveAttribute('data-state', 'ready');
  }
});

test('a lost context shows the poster and then the same picture, even if it is lost while loading', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() => {
    spy(HTMLCanvasElement.prototype, 'getContext', ([kind], gl) => {
      if (kind !== 'webgl2' || window.loss) return;
      window.loss = gl.getExtension('WEBGL_lose_context');
      loss.loseContext();
    });
  });
  const files = {
    'a.glb': await glb(sails.sailOf(png)),
    'poster.png': await imageOf(() => [255, 255, 0]),
  };
  const poster = '<figure data-stage><img src="poster.png" alt="A sail"></figure><div data-step';
  await lab.open(gallery([['a.glb', 'data-shadow="1"'], 'trio.glb']).replace('<div data-step', poster), {
    files,
    wait: false,
  });
  await expect.poll(async () => (await lab.events('progress')).at(-1)?.phase).toBe('decoding');
  await page.evaluate(() => loss.restoreContext());
  const [next, picture] = [await visit(lab, 1), await visit(lab, 0)];
  expect(picture.find('blue').count).toBeGreaterThan(2000);
  await page.evaluate(() => loss.loseContext());
  await expect(page.locator('#c0')).toHaveAttribute('data-state', 'loading');
  expect((await lab.stage()).find('yellow').count).toBeGreaterThan(20_000);
  await page.evaluate(() => loss.restoreContext());
  expect((await visit(lab, 0)).differenceFrom(picture)).toBe(0);
  expect((await visit(lab, 1)).differenceFrom(next)).toBe(0);
});

test('names from a file stay text, and a story past its limits is refused at once', async ({ lab, page }) => {
  const name = '<img src=x onerror=document.title=1>';
  const files = { 'a.glb': await glbOf([{ name, color: 'green' }]), 'b.glb': `See ${name}`, 'c.glb': model };
  const flipbook = '<section id="film" data-scene="flipbook" data-src="f{1..5001}.png"></section>';
  await lab.open(gallery([['a.glb', '', 'data-focus="Absent"'], 'b.glb']) + flipbook + gallery(['c.glb']), {
    files,
    script: 'window.story = mount(document.body, { limits: { scenes: 3 } })',
  });
  await visit(lab, 1);
  const errors = await lab.events('error');
  expect(errors.filter(({ message }) => message.includes(name))).toHaveLength(2);
  await expect(page.locator('img')).toHaveCount(0);
  expect(errors.filter(({ code }) => code === 'limit').map(({ message }) => message)).toEqual([
    expect.stringContaining('limits.frames'),
    expect.stringContaining('limits.scenes'),
  ]);
  expect(lab.errors()).toHaveLength(4);
  expect(lab.server.requests.filter((path) => /^\/(f\d|c\.glb)/.test(path))).toEqual([]);
});
