import { getBounds } from '@gltf-transform/core';
import { expect, onTestFinished, vi } from 'vitest';
import { checkSite } from '../../../../src/node/check/check-site.ts';
import { initSite } from '../../../../src/node/init/init.ts';
import { describeModel } from '../../../../src/node/models/inspect.ts';
import { openModel } from '../../../../src/node/models/open-model.ts';
import { readDocument } from '../../../../src/node/optimize/document.ts';
import { htmlOf, sceneOf } from '../../../support/sites.ts';
import { jig, stepOf } from '../../../support/step.ts';
import { attributeIn, test } from '../scratch.ts';

async function open(site, content, name = 'a.step') {
  site.write({ [name]: content });
  const model = await openModel(site.path(`site/${name}`), site.log);
  return { model, root: (await readDocument(model)).getRoot() };
}
function setVariable(name, value) {
  vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
}
const pathOf = (part) => (part.parent ? `${pathOf(part.parent)}/${part.name}` : part.name);
const pathsOf = ({ outline }) => outline.parts.map(pathOf);
const near = (values) => values.map((value) => expect.closeTo(value, 3));
const colorsOf = (node) =>
  node
    .getMesh()
    .listPrimitives()
    .map((each) => each.getMaterial().getBaseColorFactor().slice(0, 3));
const JIG = [
  'Jig',
  'Jig/Träger',
  ...['Jig/Pin unit', 'Jig/Pin unit:2'].flatMap((unit) => [unit, `${unit}/Pin`, `${unit}/Pin 'B'`]),
];

test('an assembly keeps its tree, its shown names, its shared parts and its colours, and stands up in metres', async ({
  site,
}) => {
  const { model, root } = await open(site, jig());
  expect(pathsOf(model)).toEqual(JIG);
  expect(root.listMeshes().map((mesh) => mesh.getName())).toEqual(['Träger', 'Pin']);
  const [, plate, , pin] = root.listNodes();
  expect(colorsOf(plate).sort()).toEqual([near([0, 0, 1]), near([1, 0, 0])]);
  expect(colorsOf(pin)).toEqual([near([0, 0.214, 0])]);
  expect(getBounds(root.listScenes()[0])).toEqual({ min: near([0, 0, -0.04]), max: near([0.08, 0.04, 0]) });
  expect(await describeModel(model)).toContain("Size: 80 × 40 × 40 mm (x × y × z, with the file's z up)");
  expect(model.warnings).toEqual([]);
});

test.for([
  ['in', 'CONFIG_CONTROL_DESIGN', 0.0254],
  ['m', 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }', 1],
])('a file in %s, of schema %s, has its real size', async ([unit, schema, metres], { site }) => {
  const { model, root } = await open(site, jig({ unit, schema }), 'A.STP');
  expect(getBounds(root.listScenes()[0]).max).toEqual(near([80 * metres, 40 * metres, 0]));
  expect(model.fileSpace.metres).toBeCloseTo(metres, 9);
});

test('names come through any encoding, escapes, comments and line breaks', async ({ site }) => {
  const odd = jig()
    .replace("'Träger','Träger'", "'T','Tr\\X2\\00E4\\X0\\ger'")
    .replaceAll("OCCURRENCE('NAUO", "OCCURRENCE ( /* id */ 'NA\nUO")
    .replaceAll('Pin unit:2', 'Pin un\nit:2')
    .replaceAll('\n', '\r\n');
  expect(pathsOf((await open(site, Buffer.from(`\uFEFF${odd}`, 'utf16le'))).model)).toEqual(JIG);
});

test('the bodies of a part are parts, with their names and colours', async ({ site }) => {
  const bodies = [
    { name: 'Base', box: [10, 10, 2], color: [1, 0, 0] },
    { name: 'Lid', box: [10, 10, 2], at: [0, 0, 5], color: [0, 0, 1], topColor: [0, 1, 0] },
    { name: 'NONE', cylinder: [1, 3], at: [5, 5, 2] },
  ];
  const { model, root } = await open(
    site,
    stepOf({ Case: { bodies }, Shelf: { uses: [{ of: 'Case', at: [100, 0, 0] }] } }),
  );
  expect(pathsOf(model)).toEqual([
    'Shelf',
    'Shelf/Case',
    'Shelf/Case/Base',
    'Shelf/Case/Lid',
    'Shelf/Case/Body 3',
  ]);
  const lid = root.listNodes()[3];
  expect(colorsOf(lid).sort()).toEqual([near([0, 0, 1]), near([0, 1, 0])]);
  expect(getBounds(lid).min).toEqual(near([0.1, 0.005, -0.01]));
});

test('round faces are as fine as the closest step needs, and edges stay sharp', async ({ site }) => {
  const drum = stepOf({
    Drum: { bodies: [{ cylinder: [500, 100] }] },
    Stud: { bodies: [{ cylinder: [10, 20] }] },
    Both: { uses: [{ of: 'Drum' }, { of: 'Stud', at: [500, 0, 0] }] },
  });
  async function gapAt(step) {
    site.write({ 'a.step': drum, 'index.html': htmlOf(sceneOf('a.step', [step])) });
    const { stories } = await checkSite(site.path('site'), {}, site.log);
    const [mesh] = (await readDocument(stories[0].scenes[0].uses[0].models[0])).getRoot().listMeshes();
    const [positions, normals] = ['POSITION', 'NORMAL'].map((name) =>
      mesh.listPrimitives()[0].getAttribute(name),
    );
    const angles = new Set();
    for (let at = 0; at < positions.getCount(); at++) {
      const [[x, y], [nx, ny, nz]] = [positions.getElement(at, []), normals.getElement(at, [])];
      // A vertex's normal is that of a flat end or of the round side, and never between them.
      expect(Math.max(Math.abs(nz), (x * nx + y * ny) / 0.5)).toBeCloseTo(1, 4);
      angles.add(Math.round(1e4 * ((Math.atan2(y, x) + 7) % (2 * Math.PI))));
    }
    return 500 * (1 - Math.cos(Math.PI / angles.size));
  }
  // In pixels, on a stage of 700 px that holds the drum's diameter or the stud's diagonal.
  expect((await gapAt('')) * (700 / 1000)).toBeLessThan(0.6);
  for (const focus of ['Stud', '@0.5 0 0 0.0175'])
    expect((await gapAt(`data-focus="${focus}"`)) * (700 / 35)).toBeLessThan(1);
});

test.for([
  ['is cut short', (text) => text.slice(0, 3000), /is cut short/],
  ['has decimal commas', (text) => text.replace(/(\d)\./g, '$1,0'), /line \d+ has decimal commas/],
  [
    'has a broken line',
    (text) => text.replace(/^#40=.*/m, "#40=POINT('',,(;"),
    /damaged: it cannot be read at line 47/,
  ],
  [
    'lacks an entity',
    (text) => text.replace(/^#\d+=VERTEX_POINT.*\n/m, ''),
    /damaged: line \d+ refers to #\d+, which/,
  ],
  ['holds no solid', () => stepOf({ Nothing: {} }), /holds no solid/],
  ['is IGES', () => `${'S0000001'.padStart(80)}\n`, /this is IGES/],
])('a file that %s gets one line', async ([, spoil, pattern], { site }) => {
  const problems = await site.check({ 'a.step': spoil(jig()), 'index.html': htmlOf(sceneOf('a.step')) });
  expect(problems).toEqual([expect.stringMatching(pattern)]);
  expect(problems[0]).not.toContain('\n');
});

test.for([
  ['SCROLLSTAGE_CONVERT_SECONDS', '0.05', /more than 0.05 s.*SCROLLSTAGE_CONVERT_SECONDS/],
  ['SCROLLSTAGE_CONVERT_MB', '60', /more than 60 MB.*SCROLLSTAGE_CONVERT_MB/],
])('a conversion past %s gets one line', async ([name, limit, pattern], { site }) => {
  setVariable('SCROLLSTAGE_CACHE', site.path('cache'));
  setVariable(name, limit);
  expect(await site.check({ 'a.step': jig(), 'index.html': htmlOf(sceneOf('a.step')) })).toEqual([
    expect.stringMatching(pattern),
  ]);
});

test('a file is converted once, with progress and no chatter, and only its GLB is shipped', async ({
  site,
}) => {
  site.write({ 'jig.step': jig() }, '.');
  const env = { SCROLLSTAGE_CACHE: site.path('cache') };
  const [first, second] = [
    await site.cli(['inspect', 'jig.step'], { env }),
    await site.cli(['inspect', 'jig.step'], { env }),
  ];
  expect(first.stderr).toMatch(
    /^Converting jig.step\n( {2}(reading|building its solids|tessellating \d of 2 parts)\n){3,}$/,
  );
  expect(second).toEqual({ ...first, stderr: '' });

  await initSite(site.path('site'), site.path('jig.step'), site.log);
  const out = await site.build({
    'plain.html': htmlOf(sceneOf('models/jig.step', [''], 'data-optimize="off" data-format="STP"')),
  });
  for (const page of ['index.html', 'plain.html'])
    expect(out[attributeIn(out[page], 'data-src')].toString('latin1', 0, 4)).toBe('glTF');
  expect(attributeIn(out['plain.html'], 'data-format')).toBe('glb');
  expect(Object.keys(out).filter((name) => /\.step$|occt/.test(name))).toEqual([]);
});
