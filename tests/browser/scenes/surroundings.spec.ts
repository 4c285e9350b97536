// What a scene must follow or keep: the breakpoint, the theme, the pointer, and a custom loader's work.
import { KHRLightsPunctual } from '@gltf-transform/extensions';
import { glb, modelOf } from '../../support/models.ts';
import { expect, modelScene, test } from '../lab.ts';

const FRONT = 'data-orbit="0 90"';
const isMagenta = (r, g, b) => r > 200 && b > 200 && g < 100;

async function resize(lab, page, width) {
  await page.setViewportSize({ width, height: 600 });
  await lab.frames(3);
  await lab.go('#s0');
  return lab.stage();
}

test("a scene's -mobile values hold below the breakpoint, and only there", async ({ lab, page }) => {
  await page.setViewportSize({ width: 500, height: 600 });
  await lab.open(modelScene([FRONT, ''], 'data-edges-mobile="#f0f"'));
  const counts = [];
  for (const width of [500, 800, 500])
    counts.push((await resize(lab, page, width)).find(isMagenta).count > 0);
  expect([counts, lab.server.count('trio.glb')]).toEqual([[true, false, true], 1]);
});

test("so do those of a backdrop's steps", async ({ lab, page }) => {
  await page.setViewportSize({ width: 500, height: 600 });
  await lab.open(
    '<div data-scene="backdrop" data-particles="0"><p data-step id="s0" data-color="#f00" data-color-mobile="#00f"></p></div>',
  );
  expect((await lab.stage()).find('blue').count).toBeGreaterThan(1000);
  expect((await resize(lab, page, 800)).find('blue').count).toBe(0);
});

test('data-lights-mobile', async ({ lab, page }) => {
  const document = modelOf([{ name: 'Box', color: 'white' }]);
  const light = document
    .createExtension(KHRLightsPunctual)
    .createLight()
    .setType('directional')
    .setColor([1, 0, 0])
    .setIntensity(3);
  document
    .getRoot()
    .listScenes()[0]
    .addChild(document.createNode().setExtension('KHR_lights_punctual', light));
  await page.setViewportSize({ width: 500, height: 600 });
  await lab.open(modelScene([FRONT], 'data-lights-mobile', 'a.glb'), {
    files: { 'a.glb': await glb(document) },
  });
  expect((await lab.stage()).find('red').count).toBeGreaterThan(1000);
  expect((await resize(lab, page, 800)).find('red').count).toBe(0);
});

const loading = (result) => ({
  host: true,
  files: { 'a.vox': 'box' },
  script: `const box = (color, x) => new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshStandardMaterial({ color })).translateX(x);
    window.story = mount(document.body, { loaders: { vox() { ${result} } } })`,
});

for (const [how, refine] of [
  ['rejects', "async () => { throw new Error('No finer copy') }"],
  ['throws', "() => { throw new Error('No finer copy') }"],
]) {
  test(`settled() resolves where refining ${how}, and the model stays`, async ({ lab, page }) => {
    await lab.open(modelScene([FRONT], '', 'a.vox'), {
      ...loading(`return { scene: box('red', 0), refine: ${refine} }`),
      wait: false,
    });
    await expect(page.locator('#scene')).toHaveAttribute('data-state', 'ready');
    expect(
      await page.evaluate(() => Promise.race([story.settled(), nextFrames(200).then(() => 'never')])),
    ).toBeUndefined();
    expect([(await lab.stage()).find('red').count > 1000, lab.warnings]).toEqual([
      true,
      [expect.stringContaining('No finer copy')],
    ]);
  });
}

for (const [model, copies, step] of [
  ['a plain model', 0, ''],
  ['a batched model with a tint', 250, 'data-tint="*: #0f0"'],
]) {
  test(`a custom loader's onBeforeCompile runs in ${model}`, async ({ lab }) => {
    const result = `const own = box('red', 0);
      own.material.userData.self = own.material;
      own.material.onBeforeCompile = (shader) => {
        shader.fragmentShader = shader.fragmentShader.replace('#include <dithering_fragment>', 'gl_FragColor.rgb = vec3(1., 0., 1.);');
      };
      for (let at = 0; at < ${copies}; at++) own.add(box('red', 1.5));
      return own`;
    await lab.open(modelScene([`${FRONT} ${step}`], '', 'a.vox'), loading(result));
    const picture = await lab.stage();
    expect(picture.find(isMagenta).count).toBeGreaterThan(5000);
    expect(picture.find('green').count > 5000).toBe(copies > 0);
  });
}

test("a backdrop follows a change of theme, in its own colour, a step's and its particles", async ({
  lab,
  page,
}) => {
  const css =
    'body { color: #f00; --own: #0f0 } body.dark { color: #00f; --own: #ff0 } p { visibility: hidden }';
  await lab.open(
    '<div data-scene="backdrop"><p data-step id="s0"></p><p data-step id="s1" data-color="var(--own)"></p></div>',
    { css },
  );
  await page.getByRole('button', { name: 'Pause motion' }).click();
  await page.evaluate(() => document.body.classList.add('dark'));
  await expect
    .poll(async () => (await lab.stage()).find('blue').count, { timeout: 10_000 })
    .toBeGreaterThan(5000);
  await lab.go('#s1');
  const picture = await lab.stage();
  expect([
    picture.find('red').count,
    picture.find('green').count,
    picture.find('yellow').count > 5000,
  ]).toEqual([0, 0, true]);
});

test('scrollstage:leave says that the pointer has left a part: for another, for the page, or out of the stage', async ({
  lab,
  page,
}) => {
  await lab.open(modelScene([FRONT]));
  const picture = await lab.stage();
  const [red, green] = [picture.find('red'), picture.find('green')];
  const events = async () =>
    (await lab.probe()).events
      .filter(({ event }) => /pick|leave/.test(event))
      .map(({ event, name }) => `${event} ${name}`);
  for (const [x, y] of [
    [red.x, red.y],
    [green.x, green.y],
    [green.x, 5],
    [red.x, red.y],
    [-300, 5],
  ]) {
    await page.mouse.move(320 + x, y);
    await lab.frames(3);
  }
  expect(await events()).toEqual(
    ['Left', 'Middle 3.5', 'Left'].flatMap((name) => [`pick ${name}`, `leave ${name}`]),
  );
});
