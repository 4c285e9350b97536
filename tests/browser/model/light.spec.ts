import { BoxGeometry, PlaneGeometry } from 'three';
import { hdrOf, imageOf } from '../../support/media.ts';
import { glb, glbOf, modelOf, perVertex } from '../../support/models.ts';
import { expect, modelScene, test } from '../lab.ts';
import { slowTheGpu } from '../slow-gpu.ts';

const from = (position) => `data-position="${position}" data-target="0 0 0" data-fov="10deg"`;
const FRONT = from('0 0 30');
/** Pixels to a unit at the origin, from 30 units away. The stage is 480 by 500. */
const UNIT = 500 / (60 * Math.tan(Math.PI / 36));
const colorAt = (picture, x, y = 0) => picture.at(240 + x * UNIT, 250 - y * UNIT);
const toneAt = (picture, x, y) => colorAt(picture, x, y)[1];

async function look(lab, model, step, attributes = '') {
  const files = { 'a.glb': await model, 'sky.hdr': hdrOf(() => [255, 255, 255], 8, 4) };
  await lab.open(modelScene([step], attributes, 'a.glb'), { files });
  return lab.stage();
}

function painted(parts, color) {
  const model = modelOf(parts.map((part) => ({ ...part, color: 'white' })));
  const [material] = model.getRoot().listMaterials();
  material.setBaseColorFactor([...color, 1]);
  return { model, material, primitive: model.getRoot().listMeshes()[0].listPrimitives()[0] };
}
const PALE = [0.85, 0.85, 0.85];

test('the faces of a pale box differ, and so do facets that tilt only a little', async ({ lab }) => {
  const box = painted([{ name: 'Box', size: [2, 2, 2] }], PALE).model;
  const corner = await look(lab, glb(box), from('18 15 18'));
  const [top, left, right] = [toneAt(corner, 0, 0.9), toneAt(corner, -0.7, -0.4), toneAt(corner, 0.7, -0.4)];
  expect(top - left).toBeGreaterThan(5);
  expect(left - right).toBeGreaterThan(25);

  const facet = (side) => new BoxGeometry(1, 0.01, 2).translate(side / 2, 0, 0).rotateZ(-0.22 * side);
  const roof = painted(
    [-1, 1].map((side) => ({ name: 'Facet', geometry: facet(side) })),
    PALE,
  ).model;
  for (const position of ['0 14 26', '15 14 22']) {
    const picture = await look(lab, glb(roof), from(position));
    expect(toneAt(picture, -0.5) - toneAt(picture, 0.5), position).toBeGreaterThan(4);
  }
});

test('a brand colour stays that colour on a lit face', async ({ lab }) => {
  const linear = (channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4;
  for (const brand of [
    [232, 112, 42],
    [61, 143, 224],
    [40, 60, 110],
  ]) {
    const { model } = painted([{ name: 'Box', size: [2, 2, 2] }], brand.map(linear));
    const shown = colorAt(await look(lab, glb(model), from('18 15 18')), -0.7, -0.4);
    for (const channel of brand.keys())
      expect(Math.abs(shown[channel] - brand[channel]), `${brand} shows as ${shown}`).toBeLessThan(16);
  }
});

test("a part casts the studio's shadow down and to the right, and none in an author's lighting", async ({
  lab,
}) => {
  const parts = [
    { name: 'Wall', color: 'grey', size: [4, 4, 0.2], at: [0, 0, -0.1] },
    { name: 'Peg', color: 'grey', size: [0.6, 0.6, 0.4], at: [0, 0, 0.2] },
  ];
  const sides = (picture) => toneAt(picture, 0.45, -0.2) / toneAt(picture, -0.45, 0.2);
  expect(sides(await look(lab, glbOf(parts), FRONT, 'data-occlusion'))).toBeLessThan(0.92);
  expect(sides(await look(lab, glbOf(parts), FRONT, 'data-occlusion data-env="sky.hdr"'))).toBeCloseTo(1, 1);
});

test('light bounces in a slot: white stays cleaner than grey, and a colour deepens', async ({ lab }) => {
  const slot = [
    { name: 'Floor', size: [4.6, 4, 0.2], at: [0, 0, -0.1] },
    ...[-0.25, 0.25].map((x) => ({ name: 'Wall', size: [0.2, 2, 1], at: [x, 0, 0.5] })),
  ];
  const keptOf = async (color) => {
    const picture = await look(lab, glb(painted(slot, color).model), FRONT, 'data-occlusion');
    return colorAt(picture, 0).map((channel, at) => channel / colorAt(picture, -2.1)[at]);
  };
  expect((await keptOf(PALE))[1]).toBeGreaterThan((await keptOf([0.3, 0.3, 0.3]))[1] + 0.08);
  const [red, , blue] = await keptOf([0.85, 0.4, 0.15]);
  expect(red).toBeGreaterThan(blue + 0.08);
});

test('a white part has an outline', async ({ lab }) => {
  const box = glbOf([{ name: 'Box', color: 'white', size: [2, 2, 2] }]);
  const picture = await look(lab, box, from('18 15 18'), 'data-occlusion');
  const column = Array.from({ length: 130 }, (_, y) => picture.at(280, 80 + y)[1]);
  expect(Math.min(...column)).toBeLessThan(column.at(-1) - 8);
});

test("an occlusion map dims the light from all round more than a lamp's", async ({ lab }) => {
  const tonesWith = async (open) => {
    const { model, material, primitive } = painted([{ name: 'Box', size: [2, 2, 2] }], [0.3, 0.3, 0.3]);
    const image = await imageOf(() => [open, open, open]);
    material.setOcclusionTexture(model.createTexture().setMimeType('image/png').setImage(image));
    primitive.setAttribute('TEXCOORD_0', perVertex(primitive, 'VEC2', Float32Array, [0.5, 0.5]));
    const picture = await look(lab, glb(model), from('18 15 18'));
    return [toneAt(picture, 0, 0.9), toneAt(picture, 0.7, -0.4)];
  };
  const [open, half] = [await tonesWith(255), await tonesWith(128)];
  const [lit, unlit] = half.map((tone, at) => tone / open[at]);
  expect(lit).toBeLessThan(0.95);
  expect(lit).toBeGreaterThan(unlit + 0.06);
});

test('a texture stays sharp on a surface that turns away, except while a slow GPU moves it', async ({
  lab,
  page,
}) => {
  const geometry = new PlaneGeometry(3, 3).rotateX(-1.35);
  const { model, material, primitive } = painted([{ name: 'Floor', geometry }], [1, 1, 1]);
  const stripes = await imageOf((x) => Array(3).fill(Math.floor(x * 128) % 2 ? 255 : 0), 'png', 512);
  material.setBaseColorTexture(model.createTexture().setMimeType('image/png').setImage(stripes));
  primitive.setAttribute(
    'TEXCOORD_0',
    model.createAccessor().setType('VEC2').setArray(geometry.attributes.uv.array),
  );
  await lab.open(modelScene([from('4 0 30'), FRONT], '', 'a.glb'), { files: { 'a.glb': await glb(model) } });
  await page.evaluate(slowTheGpu);
  await page.evaluate(() => {
    window.samples = [];
    spy(WebGL2RenderingContext.prototype, 'texParameterf', ([, , count]) => samples.push(count));
  });
  await page.evaluate(() => story.scrollTo('#s1'));
  await expect.poll(() => page.evaluate(() => samples)).toContain(1);
  await lab.go('#s1');
  const picture = await lab.stage();
  const row = Array.from({ length: 40 }, (_, x) => picture.at(220 + x, 250)[1]);
  expect(Math.max(...row) - Math.min(...row)).toBeGreaterThan(60);
});

test("a step's exposure and shadow start from the scene's, and its light turns to the right, with no new shader", async ({
  lab,
}) => {
  const files = { 'a.glb': await glb(painted([{ name: 'Box', size: [2, 2, 2] }], [0.4, 0.4, 0.4]).model) };
  const corner = from('18 15 18');
  await lab.open(modelScene([corner], 'data-exposure="1.5" data-shadow="2"', 'a.glb'), { files });
  const onScene = await lab.stage();
  const steps = [
    corner,
    'data-exposure="1.5" data-shadow="2"',
    'data-exposure="" data-shadow="" data-env-turn="108deg"',
  ];
  await lab.open(modelScene(steps, 'data-exposure="0.5" data-shadow="0" data-occlusion="0"', 'a.glb'), {
    files,
  });
  const { links } = await lab.probe();
  const dim = await lab.stage();
  const half = await lab.between('#s0', '#s1').then(lab.stage);
  const bright = await lab.go('#s1').then(lab.stage);
  const turned = await lab.go('#s2').then(lab.stage);

  expect(bright.differenceFrom(onScene)).toBe(0);
  const tops = [dim, half, bright].map((picture) => toneAt(picture, 0, 0.9));
  const grounds = [dim, half, bright, turned].map((picture) => toneAt(picture, 0, -1.65));
  expect([tops[0] + 10 < tops[1], tops[1] + 10 < tops[2]]).toEqual([true, true]);
  expect([grounds[0], grounds[1] < 245, grounds[2] < grounds[1], grounds[3]]).toEqual([255, true, true, 255]);
  const leftLead = (picture) => toneAt(picture, -0.7, -0.4) - toneAt(picture, 0.7, -0.4);
  expect([leftLead(dim) > 10, leftLead(turned) < -10]).toEqual([true, true]);
  expect((await lab.probe()).links).toBe(links);
});
