// The examples in the docs, run as they are written. Those that need the command are in tests/unit/build.
import { exampleIn } from '../../support/docs.ts';
import { trio } from '../../support/models.ts';
import { expect, modelScene, test } from '../lab.ts';

const scriptIn = (page, heading, language = 'ts') =>
  `window.story = ${exampleIn(page, heading, language)}`.replace(
    /import\('.*VRMLLoader.js'\)/,
    'importVrml()',
  );

test('the custom kind in the docs runs as written', async ({ lab }) => {
  const script = exampleIn('api.md', 'A custom scene kind', 'js')
    .replace("import { mount } from 'scrollstage';", '')
    .replace(/import (.*) from 'three'/, 'const $1 = THREE');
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
