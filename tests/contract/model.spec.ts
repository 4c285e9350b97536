import { expect, modelScene, PHONE, test } from '../browser/lab.ts';
import { glbOf, trio } from '../support/models.ts';
import { expectPlaces, HUES } from './places.ts';

/** Each step's attributes, with the colours to compare where those are not red, green and blue. */
const WALKS = {
  camera: [
    '',
    'data-orbit="30deg 60deg 130%"',
    'data-roll="20deg"',
    'data-roll="" data-fov="60deg"',
    'data-fov="" data-orbit="0.5TURN, 1.4rad"',
    'data-orbit="" data-focus="Right"',
    'data-position="2 3 9" data-target="-1 0 0"',
    'data-camera="On blue"',
    'data-orbit="-20 80" data-focus="Left, Middle 3.5"',
  ],
  parts: [
    'data-orbit="10deg 80deg" data-clip="Lift" data-time="0%"',
    'data-time="50%"',
    'data-time="1.6s"',
    'data-explode="1"',
    'data-explode="0.5 x"',
    ['data-explode="" data-highlight="Left"', ['red']],
    'data-highlight="" data-hide="Mid*"',
    'data-hide="#0"',
    ['data-hide="" data-variant="Sunny"', ['green', 'yellow']],
    // Edge on, since the face that fills a cut may be of any colour.
    'data-variant="" data-orbit="0 90" data-cut="x 50%"',
    'data-cut="-x 50%"',
  ],
  'a clip without times': ['data-clip="Lift"', '', ''],
};

for (const [walk, steps] of Object.entries(WALKS)) {
  test(`step attributes: ${walk}`, async ({ lab }) => {
    const rows = steps.map((step) => [step].flat());
    await lab.open(modelScene(rows.map(([attributes]) => attributes)));
    for (const [index, [attributes, colors]] of rows.entries()) {
      await lab.go(`#s${index}`);
      const picture = await lab.stage();
      expectPlaces(`${walk} ${String(index).padStart(2, '0')} ${attributes}`, picture, colors);
      if (attributes.includes('data-highlight="Left"'))
        expect(picture.find(HUES.blue).count).toBeLessThan(picture.find(HUES.red).count / 4);
    }
  });
}

test('the way between steps, and data-ease', async ({ lab }) => {
  await lab.open(
    modelScene(['data-orbit="0 60"', 'data-orbit="80 60"', 'data-orbit="0 60" data-ease="power3.in"']),
  );
  await lab.between('#s0', '#s1', 0.3);
  expectPlaces('default ease', await lab.stage());
  await lab.between('#s1', '#s2', 0.6);
  expectPlaces('data-ease', await lab.stage());
});

test('names by path, mesh and material', async ({ lab }) => {
  const parts = [
    { name: 'Door', at: [-1.5, 0, 0] },
    { name: 'Handle', parent: 'Door', color: 'red' },
    { name: 'Handle', color: 'green' },
    { name: 'Node', mesh: 'Hinge', color: 'blue', at: [1.5, 0, 0] },
  ];
  const names = ['Door/Handle', 'Handle', 'Hinge', 'green'];
  const steps = names.map((name) => `data-hide="${name}"`);
  await lab.open(modelScene(steps, '', 'door.glb'), { files: { 'door.glb': await glbOf(parts) } });
  for (const [index, name] of names.entries()) {
    await lab.go(`#s${index}`);
    expectPlaces(`name ${name}`, await lab.stage());
  }
});

test('data-format, data-layout and an own data-stage', async ({ lab, page }) => {
  for (const layout of ['split-reverse', 'overlay']) {
    const scene = modelScene([''], `data-layout="${layout}" data-format="glb"`, 'model.obj');
    await lab.open(scene.replace('<div', '<figure data-stage id="own" aria-label="Boxes"></figure><div'), {
      files: { 'model.obj': await trio() },
      css: 'h2 { visibility: hidden }',
    });
    expectPlaces(`data-layout ${layout}`, await lab.look());
    await expect(page.locator('[data-stage]')).toHaveId('own');
  }
});

test('data-anchor labels a part during its step, and the part follows its link', async ({ lab, page }) => {
  const label = '<a id="label" href="#followed" data-anchor="Right">Blue</a>';
  await lab.open(
    modelScene([
      ['data-orbit="0 90"', label],
      ['data-orbit="-90 90"', label.replace('label', 'behind')],
    ]),
  );
  await expect(page.locator('#label')).toHaveCSS('opacity', '1');
  await expect(page.locator('#behind')).toHaveCSS('opacity', '0');
  await expect(page.locator('#label')).not.toHaveAttribute('data-covered');
  const [stage, { x, y }] = [await lab.rect('[data-stage]'), await lab.rect('#label')];
  const blue = (await lab.stage()).find(HUES.blue);
  expect(Math.hypot(x - stage.x - blue.x, y - stage.y - blue.y)).toBeLessThan(150);

  await page.mouse.move(stage.x + blue.x, stage.y + blue.y);
  await expect(page.locator('[data-stage]')).toHaveAttribute('data-pick', 'Right');
  await page.mouse.click(stage.x + blue.x, stage.y + blue.y);
  await expect(page).toHaveURL(/#followed$/);
  for (const type of ['hover', 'tap'])
    expect(await lab.events('pick')).toContainEqual(expect.objectContaining({ name: 'Right', type }));

  await lab.go('#s1');
  await expect(page.locator('#behind')).toHaveAttribute('data-covered');
  await expect(page.locator('#label')).toHaveCSS('opacity', '0');
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('-mobile wins below 768 px', async ({ lab, page }) => {
    const step = 'data-orbit="0 90" data-orbit-mobile="160 60" data-hide-mobile="Left"';
    // The stage in which these places were recorded.
    const css = 'body { --scrollstage-stacked-height: 46vh }';
    await lab.open(modelScene([step, '']), { css });
    expectPlaces('-mobile at 390', await lab.look());
    for (const width of [767, 768]) {
      await page.setViewportSize({ width, height: 700 });
      await lab.open(modelScene([step, '']), { css });
      expectPlaces(`-mobile at ${width}`, await lab.stage());
    }
  });
});
