// The examples in the docs, run as they are written. Those that need the command are in tests/unit/build.
import { exampleIn } from '../../support/docs.ts';
import { docsWatch, trio } from '../../support/models.ts';
import { expect, modelScene, test } from '../lab.ts';

const scriptIn = (page, heading, language = 'ts') =>
  `window.story = ${exampleIn(page, heading, language)}`.replace(
    /import\('.*VRMLLoader.js'\)/,
    'importVrml()',
  );

test('the custom kind in the docs runs as written', async ({ lab }) => {
  const script = exampleIn('api.md', 'A custom scene kind', 'js')
    .replace("import { mount } from 'scrollstage';", '')
    .replace(/import (.*) from 'scrollstage\/three'/, 'const $1 = THREE');
  await lab.open(exampleIn('api.md', 'A custom scene kind', 'html'), {
    host: true,
    script: `${script}; window.story = story`,
  });
  const edgeOn = (await lab.stage()).find('red');
  await lab.go('[data-step]:last-child');
  const faceOn = (await lab.stage()).find('red');
  expect(edgeOn.width / edgeOn.height).toBeLessThan(0.3);
  expect(faceOn.width / faceOn.height).toBeCloseTo(1, 1);
});

/** Opens an example of api.md, with its imports pointed at the lab's files. */
async function openExample(lab, heading, { markup = heading, after = 'window.story = story' } = {}) {
  const script = exampleIn('api.md', heading, 'js')
    .replace("import { mount } from 'scrollstage';", '')
    .replace("'scrollstage/three'", "'/lab/three.js'");
  await lab.open(exampleIn('api.md', markup, 'html'), {
    script: `${script}; ${after}`,
    files: { 'watch.glb': await docsWatch() },
  });
}

test('a part, a material and a heading are tweened on one timeline', async ({ lab, page }) => {
  await openExample(lab, 'The handle');
  const closed = await lab.stage();
  await expect(page.locator('#open h2')).toBeHidden();
  await lab.go('#open');
  const open = await lab.stage();
  await expect(page.locator('#open h2')).toHaveCSS('opacity', '1');
  expect(open.find('red').height).toBeLessThan(0.7 * closed.find('red').height);
  const { x, y } = closed.find('green');
  const [r, g, b] = open.at(x, y);
  expect([open.find('green').count, r < g && g < b]).toEqual([0, true]);
  await lab.go('#closed');
  expect((await lab.stage()).differenceFrom(closed)).toBe(0);
});

test('a mesh with its own shader stands beside the model', async ({ lab }) => {
  await openExample(lab, 'Objects of your own', { markup: 'The handle', after: 'window.story = mount()' });
  const first = await lab.stage();
  const ball = first.find('blue');
  expect([ball.width / ball.height, ball.x > first.find('green').x]).toEqual([expect.closeTo(1, 0), true]);
  expect(first.at(ball.x, ball.y)).toEqual([0, 0, 255]);
  await lab.go('#open');
  expect((await lab.stage()).at(ball.x, ball.y)).toEqual([255, 255, 0]);
});

test('the lamp is a feature of under 30 lines', async ({ lab, page }) => {
  expect(exampleIn('api.md', 'A feature of your own', 'js').split('\n').length).toBeLessThan(30);
  await openExample(lab, 'A feature of your own');
  const day = await lab.stage();
  const { x, y } = day.find('green');
  const { links } = await lab.probe();
  await lab.go('[data-step]:last-child');
  expect((await lab.stage()).at(x, y)[1]).toBeGreaterThan(day.at(x, y)[1] + 15);
  expect((await lab.probe()).links).toBe(links);

  await page.evaluate(() => story.scene('section').set({ lamp: 0 }));
  await lab.settle();
  expect((await lab.stage()).differenceFrom(day)).toBe(0);
  await page.evaluate(() => document.querySelector('[data-lamp]').setAttribute('data-lamp', 'bright'));
  await lab.settle();
  expect(lab.errors()).toEqual([
    expect.stringMatching(/step 2 of scene 1\), data-lamp="bright": expected a number/),
  ]);
});

test('the iris in the docs opens with the scroll', async ({ lab }) => {
  const css = `${exampleIn('markup.md', 'Masks', 'css')} [data-stage] { background: blue }`;
  await lab.open(modelScene(['data-orbit="0 90"', '']), { css });
  const closed = await lab.stage();
  expect([closed.find('ink').width, closed.find('red').count]).toEqual([expect.closeTo(98, -1), 0]);
  await lab.between('#s0', '#s1');
  expect((await lab.stage()).find('ink').height).toBeCloseTo(2 * 0.425 * 490, -1);
  await lab.go('#s1');
  expect((await lab.stage()).find('ink').count).toBe(480 * 500);
});

test('the gallery shows its model, lit', async ({ lab }) => {
  await lab.open('<section data-scene="gallery"></section>', {
    script: scriptIn('assets.md', 'Files in a custom scene'),
    files: { 'vase.glb': await trio() },
  });
  expect((await lab.stage()).find('green').count).toBeGreaterThan(5000);
});

test('the VRML loader gives a model', async ({ lab }) => {
  const box = `#VRML V2.0 utf8
    Shape { appearance Appearance { material Material { diffuseColor 1 0 0 } } geometry Box { size 1 1 1 } }`;
  await lab.open(modelScene([''], '', 'box.wrl'), {
    host: true,
    script: scriptIn('assets.md', 'Custom loaders'),
    files: { 'box.wrl': box },
  });
  expect((await lab.stage()).find('red').count).toBeGreaterThan(5000);
});

test('the manifest finds its alias under its base, and the bar takes its styles', async ({ lab, page }) => {
  const model = await trio();
  const held = [];
  await lab.open(modelScene([''], '', 'watch'), {
    script: scriptIn('assets.md', 'The manifest'),
    css: exampleIn('assets.md', 'The progress bar', 'css'),
    files: { 'media/watch.glb': (_, response) => held.push(response) },
    wait: false,
  });
  await expect.poll(() => held.length).toBe(1);
  await expect(page.locator('progress')).toHaveCSS('height', '6px');
  await expect(page.locator('progress')).toHaveCSS('background-color', /^rgba\(0, 0, 0, 0\.13/);
  held[0].end(model);
  await lab.settle();
  expect((await lab.stage()).find('green').count).toBeGreaterThan(3000);
});

test('the translated button is there', async ({ lab, page }) => {
  await lab.open(modelScene([''], 'data-spin'), { script: scriptIn('visitors.md', 'Translating', 'js') });
  await expect(page.getByRole('button', { name: 'Bewegung anhalten' })).toBeVisible();
});
