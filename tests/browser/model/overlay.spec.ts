import { BoxGeometry, CylinderGeometry } from 'three';
import { assemblyOf } from '../../support/assembly.ts';
import { installLedger, RENDERERS_OWN } from '../../support/ledger.ts';
import { imageOf } from '../../support/media.ts';
import { glb, glbOf, modelOf, perVertex } from '../../support/models.ts';
import { expect, modelScene, test } from '../lab.ts';

const FRONT = 'data-position="0 0 30" data-target="0 0 0" data-fov="10deg"';
const DARK = 'body { background: #111; color: #eee }';
/** Pixels to a unit at the origin, from the front. The stage is 480 by 500. */
const UNIT = 500 / (60 * Math.tan(Math.PI / 36));
const toneAt = (picture, x, y = 0) => picture.at(240 + x * UNIT, 250 - y * UNIT)[1];
const SLOT = [
  { name: 'Floor', color: 'grey', size: [4.6, 4, 0.2], at: [0, 0, -0.1] },
  ...[-0.25, 0.25].map((x) => ({ name: 'Wall', color: 'grey', size: [0.2, 2, 1], at: [x, 0, 0.5] })),
];
const open = async (lab, file, steps, attributes, options) =>
  lab.open(modelScene(steps, attributes, 'a.glb'), { files: { 'a.glb': await file }, ...options });

test('a slot is dark, an open floor is even, and both follow the parts', async ({ lab, page }) => {
  const steps = [
    FRONT,
    'data-hide="Wall"',
    'data-hide="" data-move="Wall: 1.5 0 0"',
    'data-move="" data-cut="z 18%"',
  ];
  await open(lab, glbOf(SLOT), steps, 'data-occlusion');
  const slot = await lab.stage();
  const floor = toneAt(slot, 2.1);
  expect(toneAt(slot, 0)).toBeLessThan(0.6 * floor);
  expect(toneAt(slot, 0.42)).toBeLessThan(0.94 * floor);
  // No halo on the page, and none on the walls' tops.
  expect(slot.find('ink').width).toBeCloseTo(4.6 * UNIT, -0.7);
  expect(toneAt(slot, 0.25)).toBeGreaterThan(0.97 * floor);
  const { draws, links } = await lab.probe();
  await lab.frames(20);
  expect((await lab.probe()).draws).toBe(draws);

  await lab.go('#s1');
  const bare = await lab.stage();
  for (let x = -2.2; x < 2.2; x += 0.013)
    expect(Math.abs(toneAt(bare, x) - toneAt(bare, x + 0.013))).toBeLessThan(2);
  expect(toneAt(bare, 0)).toBeCloseTo(floor, -0.7);
  await lab.go('#s2');
  const moved = await lab.stage();
  expect(toneAt(moved, -1)).toBeCloseTo(floor, -0.7);
  expect(toneAt(moved, 1.5)).toBeLessThan(0.7 * floor);
  await lab.go('#s3');
  expect(toneAt(await lab.stage(), 0)).toBeGreaterThan(0.93 * floor);
  expect((await lab.probe()).links).toBe(links);
  expect(await page.locator('canvas').count()).toBe(1);
});

test('occlusion comes after the first picture, fades in, and is freed', async ({ lab, page }) => {
  await page.addInitScript(installLedger);
  await page.addInitScript(() => {
    window.shares = [];
    const gl = WebGL2RenderingContext.prototype;
    const names = new Map();
    spy(gl, 'getUniformLocation', ([, name], location) => names.set(location, name));
    spy(gl, 'uniform1f', ([location, value]) => names.get(location) === 'share' && shares.push(value));
    spy(gl, 'shaderSource', ([, source]) => {
      if (source.includes('openness'))
        window.stateAtCompile ??= document.querySelector('#scene').dataset.state;
    });
  });
  await open(lab, glbOf(SLOT), [FRONT], 'data-occlusion');
  const [state, shares] = await page.evaluate(() => [stateAtCompile, shares]);
  expect(state).toBe('ready');
  expect(shares.length).toBeGreaterThanOrEqual(5);
  expect(shares).toEqual(shares.toSorted());
  expect(shares.at(-1)).toBe(1);
  await page.evaluate(() => story.destroy());
  const held = await page.evaluate(() => ledger.held());
  expect(held).toEqual(RENDERERS_OWN);
});

test("a model's own occlusion map is not doubled, and strength 0 is none", async ({ lab }) => {
  const baked = modelOf(SLOT);
  const map = baked
    .createTexture()
    .setMimeType('image/png')
    .setImage(await imageOf(() => [40, 40, 40]));
  baked.getRoot().listMaterials()[0].setOcclusionTexture(map);
  for (const primitive of baked
    .getRoot()
    .listMeshes()
    .flatMap((mesh) => mesh.listPrimitives()))
    primitive.setAttribute('TEXCOORD_0', perVertex(primitive, 'VEC2', Float32Array, [0.5, 0.5]));
  await open(lab, glb(baked), [FRONT], 'data-occlusion="1"');
  const withOurs = await lab.stage();
  await open(lab, glb(baked), [FRONT], 'data-occlusion="0"');
  expect(toneAt(withOurs, 0.42)).toBeCloseTo(toneAt(await lab.stage(), 0.42), -0.5);
});

test('edges: creases, outlines and joints, of one width, hidden where covered, and fading with their parts', async ({
  lab,
}) => {
  const parts = [
    { name: 'A', color: 'grey', at: [-0.5, 0, 0] },
    { name: 'B', color: 'grey', at: [0.5, 0, 0] },
    { name: 'Behind', color: 'grey', size: [0.3, 0.3, 0.3], at: [-0.5, 0, -2] },
    { name: 'Round', color: 'grey', geometry: new CylinderGeometry(0.5, 0.5, 1, 32), at: [0, 1.5, 0] },
    { name: 'Corner', color: 'grey', geometry: new BoxGeometry().rotateY(Math.PI / 4), at: [0, -1.5, 0] },
  ];
  await open(
    lab,
    glbOf(parts),
    [FRONT, 'data-hide="A" data-move="B: 1 0 0"', 'data-hide="" data-highlight="Round"'],
    'data-edges="red"',
  );
  /** How much line there is along a row of pixels, in pixels. */
  const lineAlong = (picture, y, from, to) => {
    let sum = 0;
    for (let x = 240 + from * UNIT; x < 240 + to * UNIT; x++) {
      const [r, g] = picture.at(x, 250 - y * UNIT);
      sum += (r - g) / 255;
    }
    return sum;
  };
  const first = await lab.stage();
  for (const [y, from, to] of [
    [0, -1.2, -0.8],
    [0, -0.2, 0.2],
    [-1.5, -0.2, 0.2],
    [1.5, 0.3, 0.7],
  ])
    expect(lineAlong(first, y, from, to)).toBeCloseTo(1, 0.2);
  expect(lineAlong(first, 0, -0.8, -0.2)).toBeLessThan(0.05);
  expect(lineAlong(first, 1.5, -0.4, 0.4)).toBeLessThan(0.05);
  await lab.go('#s1');
  const second = await lab.stage();
  expect(lineAlong(second, 0, -1.2, -0.8)).toBeLessThan(0.05);
  expect(lineAlong(second, 0, -0.8, -0.2)).toBeGreaterThan(1.5);
  expect(lineAlong(second, 0, 1.8, 2.2)).toBeCloseTo(1, 0.2);
  await lab.go('#s2');
  expect(lineAlong(await lab.stage(), 0, 1.8, 2.2)).toBeCloseTo(0.36, 0.6);
});

test('edges and occlusion take a few draws on batched parts', async ({ lab, page }) => {
  await open(lab, glb(assemblyOf(270)), ['', 'data-explode="1"'], 'data-edges="red" data-occlusion');
  const before = await lab.stage();
  await page.evaluate(() => {
    let last = probe.draws;
    window.mostDraws = 0;
    spy(WebGL2RenderingContext.prototype, 'fenceSync', () => {
      mostDraws = Math.max(mostDraws, probe.draws - last);
      last = probe.draws;
    });
  });
  await lab.go('#s1');
  const isLine = (r, g, b) => r > 200 && g < 90 && b < 90;
  expect((await lab.stage()).find(isLine).count).toBeGreaterThan(500);
  expect((await lab.stage()).differenceFrom(before, 30)).toBeGreaterThan(0.05);
  expect(await page.evaluate(() => mostDraws)).toBeLessThan(30);
});

test('a black part stands out on a dark page by its rim, which follows the accent and can be turned off', async ({
  lab,
  page,
}) => {
  const parts = [
    { name: 'Tyre', color: 'black' },
    { name: 'Body', color: 'black', size: [4, 2, 0.2], at: [0, 0, -1] },
  ];
  await open(lab, glbOf(parts), [`${FRONT} data-highlight="Tyre"`], '', { css: DARK });
  const isBright = (...channels) => Math.min(...channels) > 180;
  const rim = (await lab.stage()).find(isBright);
  expect(rim.width).toBeCloseTo(UNIT + 4, -0.7);
  expect(rim.count).toBeGreaterThan(4 * UNIT);
  const restyle = (css) => page.evaluate((css) => document.body.setAttribute('style', css), css);
  await restyle('--scrollstage-accent: lime');
  await expect.poll(async () => (await lab.stage()).find('green').count).toBeGreaterThan(4 * UNIT);
  await restyle('--scrollstage-rim: none');
  await expect.poll(async () => (await lab.stage()).find((_, g) => g > 120).count).toBe(0);
});

test('a ghost in front of a highlighted part leaves it clean, and ends softly at the stage', async ({
  lab,
}) => {
  const parts = [
    { name: 'Gem', color: 'blue' },
    { name: 'Cover', color: 'red', size: [20, 2, 0.2], at: [0, 0, 1] },
  ];
  await open(lab, glbOf(parts), [`${FRONT} data-hide="Cover"`, 'data-hide="" data-highlight="Gem"'], '');
  const alone = await lab.stage();
  await lab.go('#s1');
  const behind = await lab.stage();
  expect(behind.at(240, 250)).toEqual(alone.at(240, 250));
  const [inside, near, edge] = [120, 20, 0].map((x) => behind.at(x, 250)[1]);
  expect(inside).toBeLessThan(240);
  expect(near).toBeGreaterThan(inside + 5);
  expect(edge).toBeGreaterThan(253);
});
