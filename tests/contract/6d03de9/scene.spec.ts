import { KHRLightsPunctual } from '@gltf-transform/extensions';
import { expect, modelScene, PHONE, test } from '../../browser/lab.ts';
import { hdrOf, RED } from '../../support/media.ts';
import { glb, glbOf, modelOf } from '../../support/models.ts';
import { casket } from './models.ts';
import { expectLinePlaces, expectPlaces, FOUR_COLORS, HUES } from './places.ts';

const isMagenta = (r, g, b) => Math.min(r, b) > g + 60;
async function lookAt(lab, model, step, attributes, css = '') {
  await lab.open(modelScene([step], attributes, 'a.glb'), { files: { 'a.glb': model }, css });
  return lab.stage();
}

test('data-up turns the model upright, and other markup speaks of the upright model', async ({ lab }) => {
  const step = 'data-orbit="25 65" data-move="Rod: 0 0 1.5" data-clip="Lift" data-time="50%"';
  for (const up of ['z', '-z', 'x', '-x', '-y'])
    expectPlaces(`data-up ${up}`, await lookAt(lab, await casket(), step, `data-up="${up}"`), FOUR_COLORS);
});

test("data-lights lets the file's lights shine", async ({ lab }) => {
  const document = modelOf([
    { name: 'Box', color: 'white' },
    { name: 'Lamp', at: [0, 0, 3] },
  ]);
  const light = document.createExtension(KHRLightsPunctual).createLight();
  light.setType('point').setColor([1, 0, 0]).setIntensity(5000);
  document.getRoot().listNodes()[1].setExtension('KHR_lights_punctual', light);
  const model = await glb(document);
  expect((await lookAt(lab, model, 'data-orbit="0 90"', '')).find(HUES.red).count).toBe(0);
  expectPlaces('data-lights', await lookAt(lab, model, 'data-orbit="0 90"', 'data-lights'), ['red']);
});

test('data-occlusion darkens creases, by its strength, and is on by default', async ({ lab }) => {
  const model = await glbOf([
    { name: 'Floor', color: 'grey', size: [3, 0.2, 3] },
    { name: 'Block', color: 'grey', at: [0, 0.6, 0] },
  ]);
  const pictures = [];
  for (const attribute of ['data-occlusion="0"', 'data-occlusion="0.4"', 'data-occlusion="1"', '']) {
    const scene = `<section data-scene="model" data-src="a.glb" data-shadow="0" ${attribute}><p data-step data-orbit="30 60"></p></section>`;
    await lab.open(scene, { files: { 'a.glb': model } });
    pictures.push(await lab.stage());
  }
  const [none, weak, full, usual] = pictures;
  const darkening = ({ data }) => data.reduce((sum, value, at) => sum + none.data[at] - value, 0);
  expect(full.differenceFrom(none, 8)).toBeGreaterThan(0.002);
  expect(darkening(weak)).toBeGreaterThan(0.1 * darkening(full));
  expect(darkening(weak)).toBeLessThan(0.8 * darkening(full));
  expect(usual.differenceFrom(full, 2)).toBe(0);
});

test('data-edges draws creases and outlines, dark or in a colour', async ({ lab }) => {
  const model = await glbOf([{ name: 'Box', color: 'white' }]);
  const look = (attributes) => lookAt(lab, model, 'data-orbit="30 60"', attributes);
  const isDark = (...channels) => Math.max(...channels) < 130;
  expect((await look('')).find(isDark).count).toBe(0);
  expect((await look('data-edges')).find(isDark).count).toBeGreaterThan(500);
  expectLinePlaces('data-edges', await look('data-edges="#f00"'), ['red']);
});

test('--scrollstage-rim colours the line around highlighted parts, and defaults to the accent', async ({
  lab,
}) => {
  const model = await casket();
  const rimWith = async (css) =>
    (await lookAt(lab, model, 'data-highlight="Base"', '', `body { ${css} }`)).find(isMagenta).count;
  expect(await rimWith('--scrollstage-rim: #f0f')).toBeGreaterThan(300);
  expect(await rimWith('--scrollstage-accent: #f0f')).toBeGreaterThan(300);
  expect(await rimWith('--scrollstage-accent: #f0f; --scrollstage-rim: none')).toBe(0);
});

test.describe('a backdrop', () => {
  const backdrop = (steps, attributes = '') =>
    `<section data-scene="backdrop" data-particles="0" ${attributes}>${steps.map((own, at) => `<div data-step id="s${at}" data-src="a.glb" ${own}><h2>Step</h2></div>`).join('')}</section>`;
  /** The fringes of letters are coloured too. */
  const css = 'h2 { color: transparent }';
  test.beforeEach(({ page }) => page.emulateMedia({ reducedMotion: 'reduce' }));

  for (const materials of ['toon', 'own']) {
    test(`inherits data-orbit and data-hide, with data-materials="${materials}"`, async ({ lab }) => {
      const steps = ['data-orbit="150 60"', 'data-hide="Rod"', 'data-orbit="0 90 150%"'];
      await lab.open(backdrop(steps, `data-materials="${materials}" data-occlusion="0"`), {
        files: { 'a.glb': await casket() },
        css,
      });
      for (const [index, step] of steps.entries()) {
        await lab.go(`#s${index}`);
        expectPlaces(`backdrop ${materials} ${step}`, await lab.look(), FOUR_COLORS);
      }
    });
  }

  test('is lit by data-env only with its own materials', async ({ lab }) => {
    const files = {
      'a.glb': await glbOf([{ name: 'Box', color: 'grey' }]),
      'red.hdr': hdrOf(() => RED, 64, 32),
    };
    async function redWith(attributes) {
      await lab.open(backdrop([''], `data-env="red.hdr" data-occlusion="0" ${attributes}`), { files, css });
      return (await lab.look()).find(HUES.red).count;
    }
    expect(await redWith('')).toBe(0);
    expect(await redWith('data-materials="own"')).toBeGreaterThan(5000);
  });

  test('loops the clip in data-play', async ({ lab, page }) => {
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    // Drifting keeps a part's size, so only the clip can make one vanish.
    const shrink = {
      name: 'Shrink',
      part: 'Box',
      path: 'scale',
      times: [0, 0.1, 1, 1.1, 2],
      values: [1, 0.01, 0.01, 1, 1].map((size) => [size, size, size]),
    };
    const files = { 'a.glb': await glbOf([{ name: 'Box', color: 'red' }], { clips: [shrink] }) };
    await lab.open(backdrop(['data-play="Shrink"']), { files, css });
    const red = () => expect.poll(async () => (await lab.look()).find(HUES.red).count, { intervals: [100] });
    await red().toBeLessThan(100);
    await red().toBeGreaterThan(3000);
    await red().toBeLessThan(100);
  });
});

for (const [device, options, attributes, fetched] of [
  ['a phone', PHONE, '', 'phone'],
  [
    'a phone on its side',
    { ...PHONE, viewport: { width: 844, height: 390 } },
    'data-src-mobile="mobile.glb"',
    'phone',
  ],
  ['a phone that has data-src-mobile', PHONE, 'data-src-mobile="mobile.glb"', 'mobile'],
  [
    'a narrow window on a large screen',
    { viewport: PHONE.viewport, contextOptions: { screen: { width: 1920, height: 1080 } } },
    '',
    'trio',
  ],
]) {
  test.describe(device, () => {
    test.use(options);
    test(`data-src-phone: it gets ${fetched}.glb`, async ({ lab }) => {
      const model = lab.server.files['trio.glb'];
      await lab.open(modelScene([''], `data-src-phone="phone.glb" ${attributes}`), {
        files: { 'phone.glb': model, 'mobile.glb': model },
      });
      expect(lab.server.requests.filter((path) => path.endsWith('.glb'))).toEqual([`/${fetched}.glb`]);
    });
  });
}
