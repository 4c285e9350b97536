import { expect } from 'vitest';
import { initSite } from '../../../src/node/init/init.ts';
import { describeModel } from '../../../src/node/models/inspect.ts';
import { openModel } from '../../../src/node/models/open-model.ts';
import { glbOf, trio } from '../../support/models.ts';
import { gltfFiles, sailOf, stl } from '../../support/sails.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { test } from './scratch.ts';

test('check exits 1 on a mistake, in words or as JSON', async ({ site }) => {
  site.write({ 'trio.glb': await trio(), 'index.html': htmlOf(sceneOf('trio.glb', ['data-focus="Lift"'])) });
  const [words, json] = await Promise.all([
    site.cli(['check', 'site']),
    site.cli(['check', 'site', '--json']),
  ]);
  expect([words.status, json.status]).toEqual([1, 1]);
  expect(words.stderr).toMatch(/^site.index.html:5:24: error: .*"Left".*\n1 mistake.\n$/);
  expect(JSON.parse(json.stdout).problems).toMatchObject([
    { line: 5, column: 24, severity: 'error', code: 'unknown-name' },
  ]);
});

test.for([
  [['biuld', 'site'], /Did you mean "build"/],
  [['build', 'site'], /--out dist/],
  [['build', 'nowhere', '--out', 'dist'], /nowhere does not exist/],
  [['check', 'site', '--jsno'], /Unknown option/],
  [['check', 'site'], /holds no HTML/],
  [['inspect', 'site/notes.txt'], /expected MODEL/],
  [['dev', 'site', '--port', 'http'], /not a port/],
])('%j fails with one plain line', async ([args, pattern], { site }) => {
  site.write({ 'notes.txt': 'Buy milk' });
  const { status, stderr } = await site.cli(args);
  expect(stderr).toMatch(pattern);
  expect([status, stderr.trim().split('\n').length]).toEqual([1, 1]);
});

test('inspect prints the parts as the markup names them', async ({ site }) => {
  const parts = [
    { name: 'Engine' },
    { name: '', mesh: 'Piston', color: 'red', parent: 'Engine' },
    { name: 'Fan 1.5', color: 'blue', variants: { Hot: 'red' } },
  ];
  const clips = [
    {
      name: '',
      part: 'Engine',
      times: [0, 1.5],
      values: [
        [0, 0, 0],
        [1, 0, 0],
      ],
    },
  ];
  site.write({
    'm.glb': await glbOf(parts, { clips, cameras: [{ name: 'Side', at: [0, 0, 5] }] }),
    'a.stl': stl,
  });
  const text = await describeModel(await openModel(site.path('site/m.glb'), site.log));
  expect(text).toMatch(/^m.glb: GLB, \d kB, 24 triangles, 0 textures/);
  expect(text).toContain(
    '├─ Engine  (#0)\n│  └─ Piston  (#1; material red)\n├─ Fan 1.5  (#2; material blue)',
  );
  expect(text).toMatch(/Clips.*\n +#0 +\(1.5 s\)\n\nVariants.*\n +Hot\n\nCameras.*\n +Side$/);
  expect(await describeModel(await openModel(site.path('site/a.stl'), site.log))).toContain('└─ Sail 1.5');
});

test('the starter has no mistakes, and init overwrites nothing', async ({ site }) => {
  await initSite(site.path('site'), undefined, site.log);
  expect(await site.check({})).toEqual([]);
  site.write({ 'index.html': 'mine' });
  await expect(initSite(site.path('site'), undefined, site.log)).rejects.toThrow(/exists already/);
  expect(site.text('site/index.html')).toBe('mine');
});

test("init --model drafts a story from the model's own parts, clips, variants and cameras", async ({
  site,
}) => {
  site.write({ 'my model #2.glb': await trio() }, '.');
  await initSite(site.path('site'), site.path('my model #2.glb'), site.log);
  expect(await site.check({})).toEqual([]);
  for (const written of [
    'data-focus="Middle 3.5"',
    'data-play="Lift"',
    'data-variant="Sunny"',
    'data-camera="On blue"',
    'data-explode',
  ])
    expect(site.text('site/index.html')).toContain(written);
});

test('a draft copes with awkward names, and brings the files of a .gltf along', async ({ site }) => {
  const document = sailOf();
  const [node] = document.getRoot().listNodes();
  for (const [at, name] of ['<b>"A" $& é</b>', ''].entries())
    document
      .getRoot()
      .getDefaultScene()
      .addChild(
        document
          .createNode(name)
          .setMesh(node.getMesh())
          .setTranslation([5 + 5 * at, 0, 0]),
      );
  site.write(await gltfFiles('sail', document), 'from');
  await initSite(site.path('site'), site.path('from/sail.gltf'), site.log);
  expect(await site.check({})).toEqual([]);
  expect(site.text('site/index.html')).toContain(
    'data-focus="&#60;b&#62;&#34;A&#34; $&#38; &#233;&#60;/b&#62;"',
  );
});
