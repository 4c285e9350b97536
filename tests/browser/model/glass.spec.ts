import { KHRMaterialsTransmission, KHRMaterialsVolume } from '@gltf-transform/extensions';
import { SphereGeometry } from 'three';
import { installLedger, RENDERERS_OWN } from '../../support/ledger.ts';
import { hdrOf } from '../../support/media.ts';
import { glb, modelOf } from '../../support/models.ts';
import { expect, modelScene, test } from '../lab.ts';

const FRONT = 'data-position="0 0 30" data-target="0 0 0" data-fov="10deg"';
const UNIT = 500 / (60 * Math.tan(Math.PI / 36));
const colorAt = (picture, x, y = 0) => picture.at(240 + x * UNIT, 250 - y * UNIT);
const distance = (a, b) => Math.max(...a.map((channel, at) => Math.abs(channel - b[at])));

/** A pane before an opaque red box, a translucent green one and a blue one, with bare page above them. */
function window({ thickness, color = [1, 1, 1], geometry }) {
  const document = modelOf([
    { name: 'Pane', color: 'white', size: [4.6, 3.6, 0.05], geometry, at: [0, 0, 1] },
    ...['red', 'green', 'blue'].map((color, at) => ({ name: color, color, at: [1.4 * (at - 1), 0, 0] })),
  ]);
  const [glass, , translucent] = document.getRoot().listMaterials();
  translucent.setAlphaMode('BLEND').setAlpha(0.5);
  const transmission = document
    .createExtension(KHRMaterialsTransmission)
    .createTransmission()
    .setTransmissionFactor(1);
  const volume = document.createExtension(KHRMaterialsVolume).createVolume().setThicknessFactor(thickness);
  glass.setRoughnessFactor(0).setBaseColorFactor([...color, 1]);
  glass.setExtension('KHR_materials_transmission', transmission).setExtension('KHR_materials_volume', volume);
  return glb(document);
}

for (const [kind, thickness] of [
  ['thin', 0],
  ['thick', 0.3],
]) {
  test(`${kind} clear glass shows the page, and opaque, translucent and ghosted parts`, async ({
    lab,
    page,
  }) => {
    await page.addInitScript(installLedger);
    const steps = [FRONT, 'data-hide="Pane"', 'data-highlight="Pane, red"', 'data-hide=""'];
    const css = 'body { --scrollstage-rim: none }';
    await lab.open(modelScene(steps, '', 'a.glb'), { files: { 'a.glb': await window({ thickness }) }, css });
    for (const background of ['#111', '#fff']) {
      await page.evaluate((color) => document.body.style.setProperty('background', color), background);
      const pictures = [];
      for (const step of steps.keys()) pictures.push(await lab.go(`#s${step}`).then(lab.stage));
      for (const [through, without] of [pictures.slice(0, 2), pictures.slice(2).reverse()])
        for (const spot of [[0, 1.2], [-1.4], [0], [1.4]])
          expect(
            distance(colorAt(through, ...spot), colorAt(without, ...spot)),
            `${background} ${spot}`,
          ).toBeLessThan(spot[0] ? 45 : 25);
      expect(distance(colorAt(pictures[3], 1.4), colorAt(pictures[3], 1.4, 1.2))).toBeGreaterThan(10);
    }
    await page.evaluate(() => story.destroy());
    const held = await page.evaluate(() => ledger.held());
    expect(held).toEqual(RENDERERS_OWN);
  });

  test(`${kind} glass in a backdrop shows the page and the parts behind it`, async ({ lab, page }) => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    const backdrop = `<section data-scene="backdrop" data-materials="own" data-particles="0" data-env="sky.hdr"><div data-step data-src="a.glb"></div></section>`;
    // An even sky, since the studio's lamps would rightly glare in the pane.
    const files = { 'a.glb': await window({ thickness }), 'sky.hdr': hdrOf(() => [255, 255, 255], 8, 4) };
    await lab.open(backdrop, { files, css: 'body { background: #111 }' });
    const picture = await lab.look();
    expect(picture.find('red').count).toBeGreaterThan(1000);
    expect(picture.find((...color) => Math.min(...color.slice(0, 3)) > 110).count).toBeLessThan(1000);
  });

  test(`${kind} coloured glass tints the page and the parts behind it, and follows a theme`, async ({
    lab,
    page,
  }) => {
    await lab.open(modelScene([FRONT], '', 'a.glb'), {
      files: { 'a.glb': await window({ thickness, color: [1, 0.9, 0.05] }) },
    });
    const light = await lab.stage();
    const [r, g, b] = colorAt(light, 0, 1.2);
    expect([r > 225, g > 210, b < 100]).toEqual([true, true, true]);
    expect(colorAt(light, -1.4)[0]).toBeGreaterThan(170);
    expect(colorAt(light, 1.4)[2]).toBeLessThan(100);
    await page.evaluate(() => document.body.style.setProperty('background', '#111'));
    await expect.poll(async () => Math.max(...colorAt(await lab.stage(), 0, 1.2))).toBeLessThan(50);
  });
}

test('a ball of clear glass shows by its outline on a white page, and the page shows through its middle', async ({
  lab,
}) => {
  const ball = await window({ thickness: 2, geometry: new SphereGeometry(1.5, 64, 32) });
  await lab.open(modelScene([`${FRONT} data-hide="red, green, blue"`], '', 'a.glb'), {
    files: { 'a.glb': ball },
  });
  const picture = await lab.stage();
  expect(colorAt(picture, 0.2, -0.2)[1]).toBeGreaterThan(235);
  expect(colorAt(picture, 0, -1.35)[1]).toBeLessThan(200);
});

test('dark glass casts more of a shadow than clear glass', async ({ lab }) => {
  const shadowOf = async (color) => {
    const files = { 'a.glb': await window({ thickness: 0, color }) };
    const step =
      'data-position="0 20 22" data-target="0 -1.8 1" data-fov="10deg" data-hide="red, green, blue"';
    await lab.open(modelScene([step], 'data-shadow="1"', 'a.glb'), { files });
    return 255 - colorAt(await lab.stage(), 0, -0.15)[0];
  };
  const clear = await shadowOf([1, 1, 1]);
  expect(clear).toBeGreaterThan(0);
  expect(await shadowOf([0.01, 0.01, 0.01])).toBeGreaterThan(3 * clear);
});
