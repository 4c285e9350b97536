import { readFileSync } from 'node:fs';
import { expect, test } from '../browser/lab.ts';
import { BLUE, GREEN, imageOf, RED, redOverBlue } from '../support/media.ts';
import { glbOf } from '../support/models.ts';
import { expectPlaces, HUES } from './places.ts';

const sceneOf = (kind, attributes, steps) =>
  `<section data-scene="${kind}" ${attributes}>${steps.map((own, at) => `<div data-step id="s${at}" ${own}><h2>Step</h2></div>`).join('')}</section>`;
/** The fringes of letters are coloured too. */
const css = 'h2, a { color: transparent !important }';

test.describe('backdrop, standing still', () => {
  test.beforeEach(({ page }) => page.emulateMedia({ reducedMotion: 'reduce' }));

  test('data-shape and data-color', async ({ lab }) => {
    const shapes = [
      '',
      '',
      '',
      'torus',
      'cone',
      'knot',
      'sphere',
      'box',
      'cylinder',
      'capsule',
      'gem',
      'none',
    ];
    const steps = shapes.map((shape) => shape && `data-shape="${shape}"`);
    steps[1] = 'data-color="blue"';
    await lab.open(sceneOf('backdrop', 'data-color="red" data-particles="0"', steps), { css });
    for (const [index, shape] of shapes.entries()) {
      await lab.go(`#s${index}`);
      expectPlaces(`backdrop ${shape || `default ${index}`}`, await lab.look(), ['red', 'blue']);
    }
  });

  test('data-src, data-format, data-text and data-font', async ({ lab }) => {
    const font = '@fontsource/cormorant-garamond/files/cormorant-garamond-latin-700-normal.woff2';
    const files = {
      'card.glb': await imageOf(redOverBlue),
      'face.woff2': readFileSync(new URL(import.meta.resolve(font))),
    };
    const steps = ['data-src="trio.glb"', 'data-src="card.glb" data-format="png"', 'data-text="Hello"'];
    const attributes = 'data-color="red" data-particles="0" data-font="face.woff2"';
    await lab.open(sceneOf('backdrop', attributes, steps), { files, css });
    for (const [index, step] of steps.entries()) {
      await lab.go(`#s${index}`);
      expectPlaces(`backdrop ${step}`, await lab.look());
    }
  });

  test('data-particles', async ({ lab }) => {
    const inkOf = async (count) => {
      const attributes = `data-color="red" data-particles="${count}"`;
      await lab.open(sceneOf('backdrop', attributes, ['data-shape="none"']), { css });
      return (await lab.look()).find('ink').count;
    };
    const few = await inkOf(100);
    expect(few).toBeGreaterThan(0);
    expect(await inkOf(2000)).toBeGreaterThan(5 * few);
  });
});

test('nest: data-lid, data-shrink, and a link for each doll', async ({ lab, page }) => {
  const doll = await glbOf([
    { name: 'Hat', color: 'red', size: [1, 0.7, 1], at: [0, 0.7, 0] },
    { name: 'Top boots', color: 'blue', size: [1, 0.7, 1] },
  ]);
  await lab.open(
    `<nav data-scene="nest" data-src="doll.glb" data-lid="Hat" data-shrink="0.6" data-shadow="0">
      <a id="a" href="#one">One</a><a id="b" href="#two">Two</a><a id="c" href="#three">Three</a></nav>`,
    { files: { 'doll.glb': doll }, css: `${css} :root { --scrollstage-label-color: transparent }` },
  );
  expectPlaces('nest closed', await lab.look(), ['red', 'blue']);
  await lab.between('#a', '#b', 0.25);
  expectPlaces('nest opening', await lab.look(), ['red', 'blue']);
  await lab.go('#c');
  const row = await lab.look();
  expectPlaces('nest in a row', row, ['red', 'blue']);
  const last = row.find(HUES.blue, { left: row.find(HUES.blue).right - 20 });
  await page.mouse.click(last.x, last.y);
  await expect(page).toHaveURL(/#three$/);
});

test('flipbook: numbered frames, data-time, a sheet with data-clip, and --scrollstage-fit', async ({
  lab,
}) => {
  const colors = [RED, GREEN, BLUE];
  const frame = (at) => ({ frame: { x: 32 * at, y: 0, w: 32, h: 32 } });
  const files = {
    'sheet.png': await imageOf((x) => colors[Math.floor(3 * x)], 'png', 96, 32),
    'sheet.json': JSON.stringify({
      frames: { a: frame(0), b: frame(1), c: frame(2) },
      animations: { back: ['c', 'a'] },
      meta: { image: 'sheet.png' },
    }),
  };
  for (const [at, color] of colors.entries()) files[`0${at + 1}.png`] = await imageOf(() => color);
  for (const [attributes, steps, shown] of [
    ['data-src="sheet.json" data-clip="back"', ['', ''], [BLUE, RED]],
    ['data-src="{03..01}.png"', ['data-time="50%"', 'data-time="0%"'], [GREEN, BLUE]],
    ['data-src="{01..03}.png"', ['', '', ''], colors],
  ]) {
    await lab.open(sceneOf('flipbook', attributes, steps), { files, css });
    for (const [index, color] of shown.entries()) {
      await lab.go(`#s${index}`);
      await expect.poll(async () => (await lab.look()).at(600, 100)).toEqual(color);
    }
  }
  expectPlaces('flipbook', await lab.look());
  await lab.open(sceneOf('flipbook', 'data-src="{01..03}.png" style="--scrollstage-fit: cover"', ['', '']));
  expect((await lab.look()).at(795, 5)).toEqual(RED);
});
