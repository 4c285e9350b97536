import { KHRMaterialsTransmission, KHRTextureTransform } from '@gltf-transform/extensions';
import { BoxGeometry } from 'three';
import { addInstances, addLight, setVisible, withPointers } from '../../support/extensions.ts';
import { gallery, SMALL, visit } from '../../support/gallery.ts';
import { imageOf, redOverBlue } from '../../support/media.ts';
import { glb, modelOf } from '../../support/models.ts';
import { sailOf } from '../../support/sails.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { test as builtTest, PLAIN } from '../built.ts';
import { expect, modelScene, test } from '../lab.ts';

test.use(SMALL);
builtTest.use(SMALL);

/** Heavy enough for the build to optimise. */
const boxOf = (width = 1, height = 1, depth = 1) => new BoxGeometry(width, height, depth, 16, 16, 16);
const FRONT = 'data-orbit="0deg 90deg"';
const GO = `${FRONT} data-clip="Go" data-time="0%"`;
const colorsIn = (picture) =>
  ['red', 'green', 'blue', 'yellow'].filter((color) => picture.find(color).count > 40);

/** "Go" turns the left box from red to blue and lifts it, hides the right one, and turns a variant yellow. */
function changing(fillers = 0) {
  const document = modelOf([
    { name: 'Left', color: 'red', at: [-1, 0, 0], variants: { Dull: 'grey' } },
    { name: 'Holder', at: [1, 0, 0] },
    { name: 'Right', color: 'green', parent: 'Holder', geometry: boxOf() },
    { name: 'Spare', at: [0, 0, 1] },
    { name: 'Unseen', color: 'yellow', parent: 'Spare' },
    ...Array.from({ length: fillers }, () => ({ name: 'Filler', color: 'red', size: [0.001, 0.001, 0.001] })),
  ]);
  setVisible(document, 'Holder', true);
  setVisible(document, 'Spare', false);
  const color = (material) => `/materials/${material}/pbrMetallicRoughness/baseColorFactor`;
  return withPointers(document, [
    [
      color(0),
      [
        [1, 0, 0, 1],
        [0, 0, 1, 1],
      ],
    ],
    [
      color(1),
      [
        [0, 0, 0, 0],
        [1, 0, 0, 1],
        [0, 0, 0, 0],
        [0, 0, 0, 0],
        [1, 1, 0, 1],
        [0, 0, 0, 0],
      ],
      'CUBICSPLINE',
    ],
    [
      '/nodes/0/translation',
      [
        [-1, 0, 0],
        [-1, 1, 0],
      ],
    ],
    ['/nodes/1/extensions/KHR_node_visibility/visible', [1, 0], 'STEP'],
  ]);
}

const CHANGES = [
  GO,
  'data-time="100%"',
  'data-variant="Dull" data-highlight="Left, Unseen"',
  'data-clip="" data-variant="" data-highlight=""',
];
const CHANGED = [['red', 'green'], ['blue'], ['yellow'], ['red', 'green']];

for (const fillers of [0, 210]) {
  test(`pointers recolour, move and hide, and hidden nodes stay hidden, among ${fillers} other parts`, async ({
    lab,
    page,
  }) => {
    const steps = CHANGES.with(1, [CHANGES[1], '<span data-anchor="Right">Right</span>']);
    await lab.open(modelScene(steps, '', 'a.gltf'), { files: { 'a.gltf': await changing(fillers) } });
    const pictures = [];
    for (const step of [0, 1, 2, 3]) {
      await lab.go(`#s${step}`);
      pictures.push(await lab.stage());
    }
    expect(pictures.map(colorsIn)).toEqual(CHANGED);
    expect(pictures[1].find('blue').y).toBeLessThan(pictures[0].find('red').y - 20);

    const [{ x, y }, stage] = [pictures[0].find('green'), await lab.rect('[data-stage]')];
    await page.mouse.move(stage.left + x, stage.top + y);
    await expect(page.locator('[data-stage]')).toHaveAttribute('data-pick', 'Right');
    await lab.go('#s1');
    await expect(page.locator('[data-stage]')).not.toHaveAttribute('data-pick');
    await expect(page.locator('[data-anchor]')).toHaveAttribute('data-covered');
    expect(lab.warnings).toEqual([]);
  });
}

test('a pointer moves a texture or a lens in its own scene alone', async ({ lab }) => {
  const sail = sailOf(await imageOf(redOverBlue));
  const transform = sail.createExtension(KHRTextureTransform).createTransform();
  sail
    .getRoot()
    .listMaterials()[0]
    .getBaseColorTextureInfo()
    .setExtension('KHR_texture_transform', transform);
  const offset = '/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/offset';
  const box = modelOf([{ name: 'Box', color: 'green' }], { cameras: [{ name: 'Eye', at: [0, 0, 5] }] });
  const files = {
    'sail.gltf': await withPointers(sail, [
      [
        offset,
        [
          [0, 0],
          [0, 0.5],
        ],
      ],
    ]),
    'box.gltf': await withPointers(box, [['/cameras/0/perspective/yfov', [0.6, 1.2]]]),
  };
  const done = 'data-clip="Go" data-time="100%"';
  const scenes = [
    ['sail.gltf', '', done],
    'sail.gltf',
    ['box.gltf', '', `${done} data-camera="Eye"`],
    ['box.gltf', '', 'data-camera="Eye"'],
  ];
  await lab.open(gallery(scenes), { files });
  const [moved, still] = [await visit(lab, 0), await visit(lab, 1)];
  expect(moved.find('blue').y).toBeLessThan(moved.find('red').y);
  expect(still.find('red').y).toBeLessThan(still.find('blue').y);
  const [wide, narrow] = [await visit(lab, 2), await visit(lab, 3)];
  expect(wide.find('green').width / narrow.find('green').width).toBeCloseTo(Math.tan(0.3) / Math.tan(0.6), 1);
});

test('a tight fit leaves out what the file hides, and a pointer turns a solid into glass', async ({
  lab,
}) => {
  const floored = modelOf([
    { name: 'Box', color: 'green' },
    { name: 'Floor', color: 'red', size: [100, 1, 100] },
  ]);
  setVisible(floored, 'Floor', false);
  const pane = modelOf([{ name: 'Pane', color: 'red' }]);
  const clear = pane.createExtension(KHRMaterialsTransmission).createTransmission();
  pane
    .getRoot()
    .listMaterials()[0]
    .setBaseColorFactor([1, 1, 1, 1])
    .setRoughnessFactor(0)
    .setExtension(clear.extensionName, clear);
  const files = {
    'a.glb': await glb(floored),
    'b.gltf': await withPointers(pane, [
      ['/materials/0/extensions/KHR_materials_transmission/transmissionFactor', [0, 1]],
    ]),
  };
  const scenes = [
    ['a.glb', '', 'data-fit="tight"'],
    'b.gltf',
    ['b.gltf', '', 'data-clip="Go" data-time="100%"'],
  ];
  await lab.open(gallery(scenes), { files, css: 'body { background: #000 }' });
  const fitted = await visit(lab, 0);
  expect(fitted.find('green').height / fitted.height).toBeGreaterThan(0.7);
  const middleOf = (picture) => picture.at(picture.width / 2, picture.height / 2)[0];
  expect(middleOf(await visit(lab, 1))).toBeGreaterThan(150);
  expect(middleOf(await visit(lab, 2))).toBeLessThan(80);
});

/** A wall under a red spot on the left, which "Go" puts out, and a blue lamp on the right, which it turns green. */
function lit(unit = 1, intensity = 2000) {
  const document = modelOf([
    { name: 'Wall', color: 'grey', geometry: boxOf(4 * unit, 2 * unit, 0.1 * unit) },
    { name: 'Spot', at: [-1.2 * unit, 0, unit] },
    { name: 'Lamp', at: [1.2 * unit, 0, unit] },
  ]);
  addLight(document, 'Spot', 'spot', [1, 0, 0], intensity);
  addLight(document, 'Lamp', 'point', [0, 0, 1], intensity);
  setVisible(document, 'Spot', true);
  return withPointers(document, [
    ['/nodes/1/extensions/KHR_node_visibility/visible', [1, 0], 'STEP'],
    [
      '/extensions/KHR_lights_punctual/lights/1/color',
      [
        [0, 0, 1],
        [0, 1, 0],
      ],
    ],
  ]);
}

test("data-lights uses the file's lights, at any strength and in any unit", async ({ lab }) => {
  const scenes = [
    'm.gltf',
    ['m.gltf', 'data-lights'],
    ['mm.gltf', 'data-lights data-file-unit="mm"'],
    ['m.gltf', 'data-lights', 'data-clip="Go" data-time="100%"'],
  ];
  await lab.open(gallery(scenes), { files: { 'm.gltf': await lit(), 'mm.gltf': await lit(1000, 20) } });
  const pictures = [];
  for (const index of scenes.keys()) pictures.push(await visit(lab, index));
  expect(pictures.map(colorsIn)).toEqual([[], ['red', 'blue'], ['red', 'blue'], ['green']]);
  expect(pictures[1].find('red').x).toBeLessThan(pictures[1].find('blue').x);
  expect(pictures[2].differenceFrom(pictures[1], 8)).toBeLessThan(0.02);
});

function instanced() {
  const document = modelOf([
    { name: 'Posts', color: 'green', geometry: boxOf(), variants: { Sunny: 'yellow' } },
    { name: 'Base', color: 'red', at: [0, -1, 0], size: [1, 0.3, 1] },
  ]);
  addInstances(document, 'Posts', [
    [-2, 1, 0],
    [2, 1, 0],
  ]);
  return glb(document);
}

test('instances are labelled, picked, cut, hidden and given variants', async ({ lab, page }) => {
  const steps = [
    [FRONT, '<span data-anchor="Posts">Posts</span>'],
    'data-cut="z 50%" data-variant="Sunny"',
    'data-hide="Posts"',
  ];
  await lab.open(modelScene(steps, '', 'a.glb'), { files: { 'a.glb': await instanced() } });
  await lab.go('#s0');
  await expect(page.locator('[data-anchor]')).not.toHaveAttribute('data-covered');
  const [picture, stage] = [await lab.stage(), await lab.rect('[data-stage]')];
  const [left, right] = [{ right: picture.width / 2 }, { left: picture.width / 2 }].map((half) =>
    picture.find('green', half),
  );
  // The leader line ends on a post, and not in the gap where their mesh is.
  const [, x, y] = /L([\d.]+) ([\d.]+)m/.exec(await page.locator('[data-leaders] path').getAttribute('d'));
  expect(
    picture.find('green', { left: x - 6, right: +x + 6, top: y - 6, bottom: +y + 6 }).count,
  ).toBeGreaterThan(10);
  await page.mouse.move(stage.left + left.x, stage.top + left.y);
  await expect(page.locator('[data-stage]')).toHaveAttribute('data-pick', 'Posts');
  await lab.go('#s1');
  const cut = await lab.stage();
  expect(cut.find('yellow').count).toBeGreaterThan(0.6 * (left.count + right.count));
  await lab.go('#s2');
  expect(colorsIn(await lab.stage())).toEqual(['red']);
});

test('a model that shows nothing says why', async ({ lab }) => {
  const [clear, hidden] = [sailOf(), modelOf([{ name: 'Box', color: 'red' }])];
  clear.getRoot().listMaterials()[0].setAlphaMode('BLEND').setAlpha(0);
  setVisible(hidden, 'Box', false);
  await lab.open(gallery(['a.glb', 'b.glb']), {
    files: { 'a.glb': await glb(clear), 'b.glb': await glb(hidden) },
  });
  await visit(lab, 1);
  expect(lab.warnings).toEqual([
    expect.stringMatching(/a.glb: nothing shows.*fully transparent/),
    expect.stringMatching(/b.glb: nothing shows.*parts are hidden/),
  ]);
});

builtTest('pointers, hidden nodes, lights and instances come through the build', async ({ site }) => {
  const scenes = [
    sceneOf('a.gltf', CHANGES, 'data-shadow="0"'),
    sceneOf('b.gltf', [GO, 'data-time="100%"'], 'data-lights').replaceAll('id="s', 'id="t'),
    sceneOf('c.glb', [FRONT]).replaceAll('id="s', 'id="u'),
  ];
  const files = { 'a.gltf': await changing(), 'b.gltf': await lit(), 'c.glb': await instanced() };
  await site.build({ ...files, 'index.html': htmlOf(scenes.join(''), PLAIN) });
  expect(site.text('out/index.html').match(/ data-src="scrollstage-files/g)).toHaveLength(3);
  await site.open();
  const seen = [];
  for (const step of ['#s0', '#s1', '#s2', '#s3', '#t0', '#t1', '#u0']) {
    await site.go(step);
    seen.push(colorsIn(await site.look(`section:has(${step}) [data-stage]`)));
  }
  expect(seen).toEqual([...CHANGED, ['red', 'blue'], ['green'], ['red', 'green']]);
});
