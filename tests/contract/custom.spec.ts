import { readFileSync } from 'node:fs';
import { expect, test } from '../browser/lab.ts';
import { hdrOf, imageOf, RED, wavOf } from '../support/media.ts';
import { expectPlaces } from './places.ts';

const SCENE = `<section id="scene" data-scene="own" data-layout="split" data-env="white.hdr" data-exposure="2"
  data-color-mobile="red" data-sound="room.wav"><figure data-stage id="stage"></figure><div data-step id="s0" data-roll="1rad"></div>
  <div data-step id="s1" data-ease="power1.in"><span id="label" data-anchor="Part">Part</span></div>
  <div data-step id="s2"></div></section>`;
const running = (kind, rest = '') => ({
  host: true,
  script: `window.story = mount(document.body, { scenes: { own: ${kind} }, ${rest} })`,
});
const number = expect.any(Number);

test("a custom kind's context, player and frame", async ({ lab, page }) => {
  async function own(context) {
    const [view] = await Promise.all([context.view(), context.light()]);
    const material = new THREE.MeshStandardMaterial({ color: 'red' });
    const mesh = new THREE.Mesh(new THREE.BoxGeometry(), material);
    view.scene.add(mesh);
    view.cameraGroup.position.z = 5;
    view.beforeDraw = (renderer, fresh) =>
      Object.assign(window, { drew: [renderer.isWebGLRenderer, typeof fresh] });
    Object.assign(window, { context, view, voice: context.sound('a.wav') });
    return {
      ambient: true,
      pending: () => Boolean(window.standIn),
      update(frame) {
        window.frame = frame;
        mesh.position.x = frame.progress;
        mesh.position.y = window.lift ?? 0;
        return Boolean(window.lift);
      },
      afterDraw: ({ position }) => Object.assign(window, { drawnAt: position }),
    };
  }
  const files = { 'a.wav': wavOf(), 'room.wav': wavOf(), 'white.hdr': hdrOf(() => [128, 128, 128], 64, 32) };
  await lab.open(SCENE, { files, ...running(own, 'limits: { frameBytes: 7 }, words: { retry: "Again" }') });
  const given = await page.evaluate(() => {
    const { element, stage, picture, markup, values, variant, limits, words, signal } = context;
    const [first, second] = markup.steps;
    return {
      elements: [element.id, stage.id, stage.contains(picture), markup.element.id, markup.stage.id],
      markup: [markup.kind, markup.values.mobile.color, first.element.id, second.values.desktop.roll],
      anchor: [second.anchors[0].element.id, second.anchors[0].values.desktop.anchor],
      rest: [values.exposure, values.layout, variant, limits.frameBytes, words.retry, signal.aborted],
      rig: [view.camera.parent === view.parallax, view.parallax.parent === view.cameraGroup],
      view: [view.exposure, view.handled, view.camera.aspect, Boolean(view.scene.environment), ...drew],
      voice: [typeof voice.x, typeof voice.y, typeof voice.z],
    };
  });
  expect(given).toEqual({
    elements: ['scene', 'stage', true, 'scene', 'stage'],
    markup: ['own', 'red', 's0', 1],
    anchor: ['label', 'Part'],
    rest: [2, 'split', 'desktop', 7, 'Again', false],
    rig: [true, true],
    view: [2, false, 0.96, true, true, 'boolean'],
    voice: ['number', 'number', 'number'],
  });
  await expect(page.getByRole('button', { name: 'Pause motion' })).toBeVisible();
  await page.getByRole('button', { name: 'Sound' }).click();
  await expect.poll(() => lab.server.count('a.wav')).toBe(1);

  await page.mouse.move(600, 125);
  await lab.go(250);
  const half = expect.closeTo(0.5);
  const quarter = expect.closeTo(0.25);
  expect(await page.evaluate(() => ({ ...frame, drawnAt }))).toMatchObject({
    ...{ position: half, drawnAt: half, progress: quarter, from: 0, to: 1, t: quarter },
    ...{ scroll: expect.closeTo(250, 0), pageScroll: 250, stageTop: 0, variant: 'desktop' },
    ...{ moved: false, scrolled: false, reduced: false, visible: true },
    ...{ velocity: number, time: number, delta: number, seconds: number },
    cursor: { x: half, y: expect.closeTo(-0.5) },
    layout: {
      ...{ viewport: 500, top: 0, bottom: 1500, readingTop: 0, pinStart: 0, pinEnd: 1000 },
      stage: { left: 320, top: 0, width: 480, height: 500 },
      marks: [0, 500, 1000],
      steps: Array(3).fill({ left: 0, width: 320, textTop: number, textBottom: number }),
    },
  });
  expectPlaces('custom kind', await lab.stage(), ['red']);

  const order = await page.evaluate(async () => {
    Object.assign(window, { standIn: true, lift: 0.5 });
    const settled = story.settled().then(() => 'settled');
    const first = await Promise.race([settled, nextFrames(12).then(() => 'pending')]);
    window.standIn = false;
    return [first, await settled];
  });
  expect(order).toEqual(['pending', 'settled']);
  expectPlaces('custom kind, redrawn', await lab.stage(), ['red']);

  await page.evaluate(() => context.report(new Error('Not fatal')));
  expect(lab.errors()).toEqual([expect.stringContaining('Not fatal')]);
  expect(await lab.events('error')).toMatchObject([{ code: 'scene-failed' }]);
  await expect(page.locator('#scene')).toHaveAttribute('data-state', 'ready');
  expect(await page.evaluate(() => story.destroy() ?? context.signal.aborted)).toBe(true);
});

test("each kind that load() gives, and a loader's file", async ({ lab, page }) => {
  async function own({ load }) {
    const [model, texture, audio, font, data, file, custom] = await Promise.all([
      load('model', 'trio.glb'),
      load('texture', 'a.png'),
      load('audio', 'a.wav'),
      load('font', 'a.woff2'),
      load('data', 'a.json'),
      load('file', 'in/b.txt'),
      load('data', 'in/a.txt', { format: 'vox', signal: new AbortController().signal }),
    ]);
    window.loaded = {
      model: [model.scene.getObjectByName('Left').position.x, model.animations[0].name, model.cameras.length],
      media: [texture.isTexture, audio instanceof AudioBuffer, document.fonts.has(font)],
      file: [new URL(file.url).pathname, file.blob.size, await file.text()],
      data,
      custom,
    };
    return { update() {} };
  }
  async function vox(file) {
    window.fileSignal = file.signal;
    const [sibling, renderer] = [await file.sibling('b.txt'), await file.renderer()];
    const texts = [await file.text(), await sibling.text()];
    return [file.url, file.blob.size, ...texts, renderer.isWebGLRenderer, file.signal.aborted];
  }
  const font = '@fontsource/cormorant-garamond/files/cormorant-garamond-latin-700-normal.woff2';
  const files = {
    'a.png': await imageOf(() => RED),
    'a.wav': wavOf(),
    'a.woff2': readFileSync(new URL(import.meta.resolve(font))),
    'a.json': '{ "a": 1 }',
    'in/a.txt': 'one\r\ntwo',
    'in/b.txt': 'beside',
  };
  await lab.open(SCENE, { files, ...running(own, `loaders: { vox: ${vox} }`) });
  expect(await page.evaluate(() => loaded)).toEqual({
    model: [-1.5, 'Lift', 1],
    media: [true, true, true],
    file: ['/in/b.txt', 6, 'beside'],
    data: { a: 1 },
    custom: [`${lab.server.url}in/a.txt`, 8, 'one\ntwo', 'beside', true, false],
  });
  await page.evaluate(() => story.destroy());
  await expect.poll(() => page.evaluate(() => fileSignal.aborted)).toBe(true);
});

test('a loader gives a model scene an Object3D, or { scene }', async ({ lab }) => {
  for (const result of ['mesh', '{ scene: mesh, animations: [] }']) {
    const script = `const mesh = new THREE.Mesh(new THREE.BoxGeometry(2, 1, 1), new THREE.MeshStandardMaterial({ color: 'red' }));
      window.story = mount(document.body, { loaders: { vox: () => (${result}) } })`;
    await lab.open(
      '<section data-scene="model" data-src="a.vox" data-shadow="0"><p data-step></p></section>',
      {
        files: { 'a.vox': 'box' },
        host: true,
        script,
      },
    );
    expectPlaces('custom loader', await lab.stage(), ['red']);
  }
});
