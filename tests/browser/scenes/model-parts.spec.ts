import sharp from 'sharp';
import { LatheGeometry, SphereGeometry, Vector2 } from 'three';
import { glb, glbOf, modelOf, perVertex } from '../../support/models.ts';
import { expect, modelScene, test } from '../lab.ts';

const FRONT = 'data-position="0 0 30" data-target="0 0 0" data-fov="10deg"';
const UNIT = 500 / (60 * Math.tan(Math.PI / 36));
const clearImage = () =>
  sharp(Buffer.from([255, 255, 255, 2]), { raw: { width: 1, height: 1, channels: 4 } })
    .png()
    .toBuffer();
const open = async (lab, file, steps, options) =>
  lab.open(modelScene(steps, '', 'a.glb'), { files: { 'a.glb': await file }, ...options });
/** The end of a label's leader, in the model's units. */
async function leaderEnd(page, index = 0) {
  const [, x, y] = /L(\S+) ([\d.]+)/.exec(
    await page.locator('[data-leaders] path').nth(index).getAttribute('d'),
  );
  return [expect.closeTo((x - 240) / UNIT, 1), expect.closeTo((250 - y) / UNIT, 1)];
}

test('a tight fit fills the stage with what shows, and leaves room for labels', async ({ lab }) => {
  const parts = [
    { name: 'Rod', color: 'red', size: [1, 0.1, 0.1], at: [3, 0.05, 0] },
    { name: 'Floor', color: 'grey', size: [100, 0.1, 100], at: [0, -0.05, 0] },
  ];
  const steps = [
    'data-hide="Floor" data-fit="tight" data-orbit="0 90"',
    ['', '<span data-anchor="Rod">Rod</span>'],
    'data-fit=""',
    'data-fit="tight" data-cut="x 30%"',
  ];
  await open(lab, glbOf(parts), steps);
  const rod = (await lab.stage()).find('red');
  expect([rod.width, rod.x, rod.y]).toEqual([0.88 * 480, 240, 250].map((each) => expect.closeTo(each, -0.7)));
  await lab.go('#s1');
  expect((await lab.stage()).find('red').width).toBeCloseTo(0.72 * 480, -0.7);
  await lab.go('#s2');
  expect((await lab.stage()).find('red').count).toBeLessThan(20);
  await lab.go('#s3');
  expect((await lab.stage()).find('red').width).toBeGreaterThan(0.5 * 480);
});

test('points: a label on a spot that rides on its part, a close-up, and a bright region', async ({
  lab,
  page,
}) => {
  const labels = '<b id="a" data-anchor="Left@-1.2 0.3 0.5">a</b><b id="b" data-anchor="@1.5 0 -0.5">b</b>';
  const steps = [
    [`${FRONT} data-move="Left: 0 1 0"`, labels],
    'data-move="" data-highlight="@1.5 0 0.5 0.3"',
    'data-highlight="" data-focus="@1.5 0.5 0.5 0.1" data-orbit="0 90"',
  ];
  await lab.open(modelScene(steps));
  const plain = await lab.stage();
  expect([-1.22, 1.32]).toEqual(await leaderEnd(page));
  await expect(page.locator('#a')).not.toHaveAttribute('data-covered');
  await expect(page.locator('#b')).toHaveAttribute('data-covered');
  await lab.go('#s1');
  const region = await lab.stage();
  const redAt = (x) => region.at(240 + x * UNIT, 270)[0];
  expect(region.at(240 + 1.5 * UNIT, 270)).toEqual(plain.at(240 + 1.5 * UNIT, 270));
  expect(redAt(1.05)).toBeGreaterThan(180);
  expect(redAt(1.27)).toBeGreaterThan(redAt(1.5) + 20);
  expect(redAt(1.27)).toBeLessThan(redAt(1.05) - 20);
  await lab.go('#s2');
  expect((await lab.stage()).find('blue')).toMatchObject({ top: expect.closeTo(250, -0.7), width: 480 });
});

test('a label on a point cloud dims on its far side', async ({ lab, page }) => {
  const document = modelOf([{ name: 'Cloud', color: 'red', geometry: new SphereGeometry(1, 120, 60) }]);
  document.getRoot().listMeshes()[0].listPrimitives()[0].setIndices(null).setMode(0);
  const labels = '<b id="near" data-anchor="@0.6 0 0.8">a</b><b id="far" data-anchor="@0.6 0 -0.8">b</b>';
  await open(lab, glb(document), [[FRONT, labels]]);
  await expect(page.locator('[data-covered]')).toHaveId('far');
});

test('a dimension has its true value in the language of the page, stands clear, and follows its parts', async ({
  lab,
  page,
}) => {
  const measures =
    '<i id="a" data-measure="Left, Right x"></i><i id="b" data-measure="@0 0 0, @0.3 0.4 0" data-unit="cm"></i>';
  const steps = [
    [FRONT, `${measures}<b data-anchor="Middle*">Middle</b>`],
    ['data-move="Left: 0 1 0"', '<i id="c" data-measure="Left y">Own</i>'],
  ];
  await lab.open(modelScene(steps, 'data-file-unit="313mm" lang="de"'));
  await expect(page.locator('i[data-measure]')).toHaveText(['1,252 m', '15,7 cm', 'Own']);
  const lineOf = async (index) => {
    const path = await page.locator('[data-dimension]').nth(index).getAttribute('d');
    return /M.*?M(\S+) (\S+)L(\S+) ([\d.]+)/.exec(path).slice(1).map(Number);
  };
  const picture = await lab.stage();
  const [left, y, right] = await lineOf(0);
  expect([left, right]).toEqual(
    [picture.find('red').left, picture.find('blue').right].map((each) => expect.closeTo(each, -1.2)),
  );
  expect(Math.abs(y - 250)).toBeGreaterThan(0.5 * UNIT + 12);
  const rects = await Promise.all(['#a', '#b', 'b'].map(lab.rect));
  for (const a of rects)
    expect(
      rects.filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
    ).toEqual([a]);
  await lab.go('#s1');
  const [, low, , high] = await lineOf(2);
  expect([low, high]).toEqual([0.5, 1.5].map((each) => expect.closeTo(250 - each * UNIT, -1)));
  await page.evaluate(() => story.destroy());
  await expect(page.locator('i[data-measure]')).toHaveText(['', '', 'Own']);
});

test("a dimension's extension lines reach the model where it ends, however far that is from the line", async ({
  lab,
  page,
}) => {
  const step = [`${FRONT} data-move="Left: 0 1 0"`, '<i data-measure="* x"></i>'];
  await lab.open(modelScene([step]));
  const path = await page.locator('[data-dimension]').getAttribute('d');
  const feet = [...path.matchAll(/M\S+ ([\d.]+)L/g)].slice(-2).map(([, y]) => Number(y));
  const picture = await lab.stage();
  const gaps = ['red', 'blue'].map((color, end) => {
    const { top, bottom } = picture.find(color);
    return Math.min(Math.abs(feet[end] - top), Math.abs(feet[end] - bottom));
  });
  expect(Math.max(...gaps)).toBeLessThan(12);
});

test('a tint keeps the shading, fills a cut, and follows a theme', async ({ lab, page }) => {
  const steps = [
    'data-orbit="35 60" data-tint="Left: var(--own); Middle*, Right: blue"',
    'data-orbit="0 90" data-cut="z"',
  ];
  await lab.open(modelScene(steps), { css: 'body { --own: lime } .dark { --own: red }' });
  const first = await lab.stage();
  const box = first.find('green');
  expect([box.count > 3000, first.find('red').count, box.x < 200]).toEqual([true, 0, true]);
  expect(first.at(box.x, box.top + 12)[1]).toBeGreaterThan(first.at(box.x + 25, box.y)[1] + 20);
  await lab.go('#s1');
  expect((await lab.stage()).find('green').x).toBeLessThan(150);
  await page.evaluate(() => document.body.classList.add('dark'));
  await expect.poll(async () => (await lab.stage()).find('red').count).toBeGreaterThan(3000);
});

test('bad points, lengths and colours are reported with their remedy, and the scene runs', async ({
  lab,
}) => {
  const steps = [
    [
      'data-focus="@1 2" data-move="Left: 0 4kg 0" data-tint="Right: tomatoe; Lfet: red"',
      '<input type="range" data-adjust="time">',
    ],
  ];
  await lab.open(modelScene(steps));
  expect(lab.errors().toSorted()).toEqual([
    expect.stringMatching(/data-focus="@1 2": expected a point/),
    expect.stringMatching(/data-move.*in mm, cm, m, in or %, and not "4kg"/),
    expect.stringMatching(/data-tint.*for "tomatoe", expected a CSS colour/),
    expect.stringMatching(/data-tint.*no part named "Lfet".*Left/),
    expect.stringMatching(/data-adjust="time": the step has no data-clip/),
  ]);
  expect((await lab.stage()).find('blue').count).toBeGreaterThan(1000);
});

test('a cut through an open bowl shows what is in it', async ({ lab }) => {
  const bowl = new LatheGeometry([new Vector2(0, -1), new Vector2(1, -1), new Vector2(1.5, 1)], 24);
  const document = modelOf([
    { name: 'Bowl', color: 'red', geometry: bowl },
    { name: 'Egg', color: 'green', size: [0.6, 0.6, 0.6] },
  ]);
  document.getRoot().listMaterials()[0].setDoubleSided(true);
  await open(lab, glb(document), [`${FRONT} data-cut="z 70%"`]);
  expect((await lab.stage()).find('green').count).toBeCloseTo((0.6 * UNIT) ** 2, -2.5);
});

test("an opaque part's texture alpha is ignored through a fade", async ({ lab }) => {
  const document = modelOf([
    { name: 'Box', color: 'red' },
    { name: 'Other', color: 'green', at: [2, 0, 0] },
  ]);
  const map = document
    .createTexture()
    .setMimeType('image/png')
    .setImage(await clearImage());
  document.getRoot().listMaterials()[0].setBaseColorTexture(map);
  const [primitive] = document.getRoot().listMeshes()[0].listPrimitives();
  primitive.setAttribute('TEXCOORD_0', perVertex(primitive, 'VEC2', Float32Array, [0.5, 0.5]));
  await open(lab, glb(document), [FRONT, 'data-highlight="Other"']);
  await lab.between('#s0', '#s1', 0.15);
  expect((await lab.stage()).at(240, 250)[1]).toBeLessThan(80);
});
