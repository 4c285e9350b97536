import { SphereGeometry } from 'three';
import { ourPage } from '../../bench/story.ts';
import { glbOf } from '../../support/models.ts';
import { gzippedSize, scriptsIn } from '../../support/scripts.ts';
import { test as built } from '../built.ts';
import { expect, modelScene, test } from '../lab.ts';
import { slowTheGpu } from '../slow-gpu.ts';

test('a hidden tab draws nothing', async ({ lab, page }) => {
  await lab.open(modelScene([''], 'data-spin'));
  const drawsOver = async () => {
    const { draws } = await lab.probe();
    await lab.frames(20);
    return (await lab.probe()).draws - draws;
  };
  await expect.poll(drawsOver).toBeGreaterThan(0);
  await page.evaluate(() => Object.defineProperty(document, 'hidden', { value: true }));
  expect(await drawsOver()).toBe(0);
});

test('the shadow is redrawn when the model moves, not when the camera does, and no shader is compiled', async ({
  lab,
  page,
}) => {
  await lab.open(
    modelScene(
      ['data-orbit="0"', 'data-orbit="90"', 'data-explode="1" data-cut="x" data-hide="Left"'],
      'data-shadow="1"',
    ),
  );
  await page.evaluate(() => {
    window.shadowPasses = 0;
    spy(
      WebGL2RenderingContext.prototype,
      'viewport',
      ([, , width, height]) => width === 128 && height === 128 && shadowPasses++,
    );
  });
  const { links } = await lab.probe();
  await lab.go('#s1');
  expect(await page.evaluate(() => shadowPasses)).toBe(0);
  await lab.go('#s2');
  expect(await page.evaluate(() => shadowPasses)).toBeGreaterThan(0);
  expect((await lab.probe()).links).toBe(links);
});

test('a slow GPU gets fewer pixels while the page moves, and the very same picture at rest', async ({
  lab,
  page,
}) => {
  const files = {
    'a.glb': await glbOf([{ name: 'Ball', color: 'red', geometry: new SphereGeometry(1, 32, 16) }]),
  };
  await lab.open(modelScene(['', 'data-orbit="0 75 200%"'], '', 'a.glb'), { files });
  const first = await lab.stage();
  await page.evaluate(slowTheGpu);
  const columns = await page.evaluate(async () => {
    const canvas = document.querySelector('canvas');
    while (canvas.width === 480 && scrollY < 450) await nextFrames(1, scrollBy(0, 2));
    return canvas.width;
  });
  expect(columns).toBeLessThan(480 * 0.75);
  await lab.go(0);
  expect((await lab.stage()).differenceFrom(first)).toBe(0);
  // Antialiased: the outline has pixels that are partly ball and partly page.
  expect(first.find((r, g) => r > 200 && g > 110 && g < 200).count).toBeGreaterThan(200);
});

test('a spinning model has every pixel again after a scroll', async ({ lab, page }) => {
  await lab.open(modelScene(['', ''], 'data-spin'));
  await page.evaluate(slowTheGpu);
  const columns = () => page.evaluate(() => document.querySelector('canvas').width);
  await page.evaluate(async () => {
    while (document.querySelector('canvas').width === 480 && scrollY < 450)
      await nextFrames(1, scrollBy(0, 2));
  });
  expect(await columns()).toBeLessThan(480);
  await expect.poll(columns).toBe(480);
});

test('the page never waits for a slow GPU: not to resize the canvas, and not to use a new shader', async ({
  lab,
  page,
}) => {
  const plain = (id) => modelScene(['', 'data-orbit="90"'], 'data-spin').replaceAll('id="', `id="${id}`);
  await lab.open(plain('a') + plain('b') + modelScene(['data-cut="x"', 'data-hide="Left"']));
  await page.evaluate(slowTheGpu);
  const asked = await page.evaluate(async () => {
    const asked = { resize: [], shader: [] };
    const { set } = Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, 'width');
    Object.defineProperty(document.querySelector('canvas'), 'width', {
      get: Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, 'width').get,
      set(width) {
        asked.resize.push(unfinished.size);
        set.call(this, width);
      },
    });
    spy(WebGL2RenderingContext.prototype, 'getProgramInfoLog', () => asked.shader.push(unfinished.size));
    while (document.querySelector('#scene').dataset.state !== 'ready') await nextFrames(1, scrollBy(0, 12));
    return asked;
  });
  expect([new Set(asked.resize), new Set(asked.shader)]).toEqual([new Set([0]), new Set([0])]);
});

test('where shaders compile in parallel, none is used before it is ready', async ({ lab, page }) => {
  await page.addInitScript(() => {
    const gl = WebGL2RenderingContext.prototype;
    const COMPLETION_STATUS_KHR = 0x91b1;
    const { getExtension, getProgramParameter } = gl;
    const linked = new Map();
    const isReady = (program) => performance.now() - linked.get(program) > 300;
    window.uses = [];
    spy(gl, 'linkProgram', ([program]) => linked.set(program, performance.now()));
    spy(gl, 'getProgramInfoLog', ([program]) => uses.push(isReady(program)));
    gl.getExtension = function (name) {
      return name === 'KHR_parallel_shader_compile'
        ? { COMPLETION_STATUS_KHR }
        : getExtension.call(this, name);
    };
    gl.getProgramParameter = function (program, name) {
      return name === COMPLETION_STATUS_KHR
        ? isReady(program)
        : getProgramParameter.call(this, program, name);
    };
  });
  await lab.open(modelScene(['', 'data-cut="x" data-hide="Left"']));
  expect((await lab.stage()).find('red').count).toBeGreaterThan(1000);
  expect(new Set(await page.evaluate(() => uses))).toEqual(new Set([true]));
});

built(
  'the script before a first frame is at most 280 kB, and text and poster need none of it',
  async ({ site, page }) => {
    const box = await glbOf([{ name: 'Box', color: 'green' }]);
    await site.build({ 'index.html': ourPage(['box.glb']), 'box.glb': box }, { posters: true });
    const named = scriptsIn(site.text('out/index.html'));
    expect(gzippedSize(named.map((path) => site.text(`out/${path}`)))).toBeLessThanOrEqual(280_000);
    // No other script ever comes.
    await page.route(
      '**/*.js',
      (route) => named.some((path) => route.request().url().endsWith(path)) && route.continue(),
    );
    await site.open();
    await expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');

    await page.route('**/*.js', () => {});
    await page.goto(site.url, { waitUntil: 'commit' });
    await expect(page.getByText('Scene 1, step 1')).toBeInViewport();
    await expect.poll(async () => (await site.look()).find('green').count).toBeGreaterThan(3000);
  },
);
