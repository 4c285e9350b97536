import { expect, modelScene, test } from '../../browser/lab.ts';
import { casket } from './models.ts';
import { expectPlaces, HUES } from './places.ts';

/** Lines in a colour that no part has, and labels whose size does not depend on the fonts. */
const css = `body { --scrollstage-accent: #f0f; --scrollstage-halo: transparent }
  [data-anchor], [data-measure] { width: 50px; height: 20px; overflow: hidden }`;
const isLine = (r, g, b) => Math.min(r, b) > g + 60;
const open = async (lab, steps, attributes = '', options = {}) =>
  lab.open(modelScene(steps, attributes, 'a.glb'), { files: { 'a.glb': await casket() }, css, ...options });

test('a point in data-anchor stays, or rides on its part, and can be covered', async ({ lab, page }) => {
  const label = (id, point) => `<span id="${id}" data-anchor="${point}">A</span>`;
  await open(lab, [
    ['data-orbit="0 90" data-hide="Screw:1"', label('fixed', '@1 1.25 0.75')],
    ['data-move="Lid: -1.5 1 0" data-clip="Lift" data-time="50%"', label('riding', 'Lid@1 1.25 0.75')],
    ['', label('behind', '@0 0 -1')],
  ]);
  for (const [index, id] of ['#fixed', '#riding'].entries()) {
    await lab.go(`#s${index}`);
    await expect(page.locator(id)).toHaveCSS('opacity', '1');
    await expect(page.locator(id)).not.toHaveAttribute('data-covered');
    const picture = await lab.stage();
    // The point is the middle of what shows of the one screw above the lid.
    const { x, y } = picture.find(HUES.blue, { bottom: picture.find(HUES.green).top });
    const around = { left: x - 5, right: x + 5, top: y - 5, bottom: y + 5 };
    expect(picture.find(isLine, around).count, id).toBeGreaterThan(3);
  }
  await lab.go('#s2');
  await expect(page.locator('#behind')).toHaveAttribute('data-covered');
});

test('data-measure and data-unit give the value at rest, in the language of the page', async ({
  lab,
  page,
}) => {
  const values = {
    'data-measure="Base x"': '3 m',
    'data-measure="Lid y" data-unit="cm"': '100 cm',
    'data-measure="Screw:1 z"': '300 mm',
    'data-measure="* x" data-unit="in"': '196.9 in',
    'data-measure="@0 0 0, @3 4 0" data-unit="mm"': '5,000 mm',
    'data-measure="Screw:1, Screw:2" data-unit="m"': '2 m',
    'data-measure="@0 0 0, @1.25 0 0" lang="de"': '1,25 m',
  };
  const spans = Object.keys(values).map((attributes) => `<span ${attributes}></span>`);
  await open(lab, [
    ['data-move="Screw:1: -1 1 0"', `${spans.join('')}<span data-measure="Rod x">Own</span>`],
  ]);
  await expect(page.locator('[data-measure]')).toHaveText([...Object.values(values), 'Own']);
});

test('a dimension is drawn in the accent during its step, and follows its parts', async ({ lab, page }) => {
  const dimension = (id) => `<span id="${id}" data-measure="Lid x"></span>`;
  await open(lab, [
    ['data-orbit="0 90" data-fov="5deg"', dimension('d0')],
    ['data-move="Lid: -1 1 0"', dimension('d1')],
  ]);
  for (const index of [0, 1]) {
    await lab.go(`#s${index}`);
    await expect(page.locator(`#d${index}`)).toHaveCSS('opacity', '1');
    await expect(page.locator(`#d${1 - index}`)).toHaveCSS('opacity', '0');
    const picture = await lab.stage();
    expectPlaces(`dimension ${index}`, picture);
    const [line, lid] = [picture.find(isLine), picture.find(HUES.green)];
    for (const side of ['left', 'right']) expect(Math.abs(line[side] - lid[side]), side).toBeLessThan(8);
    const [stage, label] = [await lab.rect('[data-stage]'), await lab.rect(`#d${index}`)];
    expect(Math.abs(label.x + label.width / 2 - stage.x - lid.x)).toBeLessThan(8);
  }
});

test('data-file-unit sets real lengths, in dimensions and in moves', async ({ lab, page }) => {
  const step = ['data-orbit="0 90" data-move="Lid: 0 25mm 0"', '<span data-measure="Base x"></span>'];
  await open(lab, [step], 'data-file-unit="2.5cm"');
  await expect(page.locator('[data-measure]')).toHaveText('75 mm');
  expectPlaces('data-file-unit', await lab.stage());
});
