import { readFileSync } from 'node:fs';
import { expect, PHONE, test } from '../lab.ts';

const backdrop = (steps, attributes = 'data-particles="0"') =>
  `<section data-scene="backdrop" data-color="red" ${attributes}>${steps
    .map(
      (own, index) =>
        `<div data-step id="s${index}" ${own}><h2>Step ${index}</h2><p>Some words about it.</p></div>`,
    )
    .join('')}</section>`;
const isRed = (r, g, b) => r > g + 30 && r > b + 30;

test.describe('held still', () => {
  test.use({ contextOptions: { reducedMotion: 'reduce' } });

  test('each object stands opposite its text, whatever the heights of the steps', async ({ lab }) => {
    await lab.open(
      backdrop([
        'data-shape="Sphere"',
        'data-shape="sphere" style="min-height:1300px"',
        'data-src="trio.glb"',
      ]),
    );
    for (const [step, side] of [
      ['#s0', 1],
      ['#s1', -1],
    ]) {
      await lab.go(step);
      const picture = await lab.look();
      const sphere = picture.find(isRed);
      expect(sphere.y).toBeCloseTo(250, -1);
      expect(side * (sphere.x - 400)).toBeGreaterThan(150);
      expect(side * ((await lab.rect(`${step} h2`)).left - 400)).toBeLessThan(0);
      // Toon shading: nearly all of it is in a few flat bands.
      const bands = new Map();
      picture.find((...color) => isRed(...color) && bands.set(color[0], (bands.get(color[0]) ?? 0) + 1));
      const largest = [...bands.values()].sort((a, b) => b - a);
      expect(largest.slice(0, 4).reduce((a, b) => a + b) / sphere.count).toBeGreaterThan(0.97);
      expect(largest[2] / sphere.count).toBeGreaterThan(0.03);
    }
    await lab.go('#s2');
    expect((await lab.look()).find('green').x).toBeGreaterThan(550);
  });

  test('with its own materials, a model is lit as in a model scene, turned, and fitted without what is hidden', async ({
    lab,
  }) => {
    const steps = [
      'data-shape="sphere"',
      'data-src="trio.glb" data-orbit="180deg 90deg"',
      'data-src="trio.glb" data-hide="Left, Rihgt"',
    ];
    await lab.open(backdrop(steps, 'data-particles="0" data-materials="own"'));
    const tones = new Set();
    (await lab.look()).find((...color) => isRed(...color) && tones.add(color[0]));
    expect(tones.size).toBeGreaterThan(40);
    await lab.go('#s1');
    const behind = await lab.look();
    expect(behind.find('red').x).toBeGreaterThan(behind.find('blue').x);
    await lab.go('#s2');
    const fewer = await lab.look();
    expect(fewer.find('red').count).toBe(0);
    expect(fewer.find('blue').count).toBeGreaterThan(1.3 * behind.find('blue').count);
    expect(lab.errors()).toEqual([expect.stringContaining('no part named "Rihgt"')]);
  });

  test('its own materials have occlusion, and toon has none', async ({ lab }) => {
    const darkenedWith = async (materials) => {
      const pictures = [];
      for (const occlusion of [0, 1]) {
        const attributes = `data-particles="0" data-materials="${materials}" data-occlusion="${occlusion}"`;
        await lab.open(backdrop(['data-shape="knot"'], attributes));
        pictures.push(await lab.look());
      }
      const [plain, occluded] = pictures.map(
        (picture) => picture.find((r, g) => r < 150 && r > g + 30).count,
      );
      return occluded - plain;
    };
    expect(await darkenedWith('own')).toBeGreaterThan(300);
    expect(await darkenedWith('toon')).toBe(0);
  });

  test('particles fill every screen in one draw call, the same on every visit', async ({ lab }) => {
    const page = backdrop(Array(3).fill('data-shape="none"'), 'data-particles="900"');
    await lab.open(page);
    const first = await lab.look();
    const before = await lab.probe();
    await lab.go('#s2');
    const after = await lab.probe();
    // Each frame is one draw of points, and at most two more to copy a multisampled picture.
    expect(after.pointDraws - before.pointDraws).toBeGreaterThanOrEqual((after.draws - before.draws) / 3);
    for (const picture of [first, await lab.look()]) {
      for (const corner of [
        { right: 400, bottom: 250 },
        { left: 400, top: 250 },
      ])
        expect(picture.find(isRed, corner).count).toBeGreaterThan(30);
    }
    await lab.open(page);
    await lab.go(0);
    expect((await lab.look()).differenceFrom(first)).toBe(0);
  });

  test("data-text is extruded in the author's font, with its holes", async ({ lab }) => {
    const font = readFileSync(
      'node_modules/@fontsource/cormorant-garamond/files/cormorant-garamond-latin-500-normal.woff2',
    );
    const inkOf = async (attributes, css) => {
      await lab.open(backdrop(['data-text="O"'], `data-particles="0" ${attributes}`), {
        files: { 'face.woff2': font },
        css,
      });
      const picture = await lab.look();
      const letter = picture.find(isRed);
      expect(picture.at(letter.left + letter.width / 2, letter.top + letter.height / 2)).toEqual([
        255, 255, 255,
      ]);
      // Its sides are in shade.
      expect(picture.find((r, g, b) => isRed(r, g, b) && r < 190).count).toBeGreaterThan(500);
      return letter.count;
    };
    const named = await inkOf('data-font="face.woff2"', '');
    const styled = await inkOf(
      '',
      '@font-face { font-family: Face; src: url(face.woff2) } h2 { font: 400 2em Face }',
    );
    expect(styled / named).toBeCloseTo(1, 1);
    expect(await inkOf('', '')).toBeGreaterThan(named * 1.2);
  });

  test.describe('on a phone', () => {
    test.use(PHONE);
    test('the object is above the text', async ({ lab }) => {
      await lab.open(backdrop(['', 'style="min-height:1000px"', '']));
      for (const step of ['#s0', '#s1', '#s2']) {
        await lab.go(step);
        const object = (await lab.look()).find(isRed);
        expect(object.count).toBeGreaterThan(8000);
        expect(object.bottom).toBeLessThan((await lab.rect(`${step} h2`)).top);
        expect(Math.min(object.left, object.top, 389 - object.right)).toBeGreaterThan(0);
      }
    });
  });
});

test('the camera travels with the scroll, and leans with the cursor', async ({ lab, page }) => {
  await lab.open(backdrop(['data-shape="sphere"', 'data-shape="none"']));
  await lab.go(80);
  const sphere = async () => (await lab.look()).find(isRed);
  const { x, y } = await sphere();
  expect(y).toBeCloseTo(170, -1.3);
  await page.mouse.move(799, 250);
  await expect.poll(async () => (await sphere()).x).toBeLessThan(x - 20);
});

test('an object drifts, and spins once on arrival from either side', async ({ lab, page }) => {
  await lab.open(
    backdrop(
      ['data-shape="none"', 'data-shape="box"', 'data-shape="none"'],
      'data-particles="0" data-parallax="0"',
    ),
  );
  // The angle that the one mesh turns through from frame to frame, added up, from the matrices that it is drawn with.
  await page.evaluate(() => {
    let last = null;
    window.turned = 0;
    spy(WebGL2RenderingContext.prototype, 'uniformMatrix3fv', ([, , matrix]) => {
      const length = Math.hypot(...matrix) / Math.sqrt(3);
      const now = [...matrix].map((value) => value / length);
      const trace = last?.reduce((sum, value, at) => sum + value * now[at], 0) ?? 3;
      window.turned += Math.acos(Math.max(-1, Math.min(1, (trace - 1) / 2)));
      last = now;
    });
  });
  const turned = () => page.evaluate(() => window.turned);
  for (const side of ['#s0', '#s2']) {
    await lab.go(side);
    const [before, started] = [await turned(), Date.now()];
    await lab.go('#s1');
    // Drift alone is 0.16 radians a second.
    await expect
      .poll(async () => (await turned()) - before - (0.2 * (Date.now() - started)) / 1000)
      .toBeGreaterThan(3);
  }
  await lab.frames(120);
  const spun = await turned();
  await expect.poll(turned).toBeGreaterThan(spun + 0.02);
});
