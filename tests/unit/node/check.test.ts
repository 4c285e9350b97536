import { symlinkSync } from 'node:fs';
import { expect } from 'vitest';
import { imageOf, redOverBlue } from '../../support/media.ts';
import { glbOf, trio } from '../../support/models.ts';
import { fbx, gltfFiles, mtl, obj, SAIL, sailOf, stl } from '../../support/sails.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { test } from './scratch.ts';

const page = (...scene) => ({ 'index.html': htmlOf(sceneOf(...scene)) });
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test('reports every mistake of every page in one run, with its place and the nearest name', async ({
  site,
}) => {
  const steps = [
    'data-focus="Midle 3.5"',
    'data-clip="Lfit" data-variant="Suny"',
    'data-camera="On blu"',
    'data-orbit="left"',
    'data-explod="1"',
  ];
  const problems = await site.check({
    'trio.glb': await trio(),
    ...page('trio.glb', steps),
    'a/b.html': htmlOf(
      '<div data-scene="backdrop" data-color="tomatoe"></div><nav data-scene="nest" data-src="/trio.glb"></nav>',
    ),
    'c.html': htmlOf('<div data-scen="model" data-src="trio.glb"></div>'),
  });
  expect(problems).toEqual(
    like(
      /^a\/b.html:4:28: error: .*Did you mean "tomato"/,
      /^a\/b.html:4:60: error: .*no links/,
      /^c.html:4:6: error: .*Did you mean data-scene/,
      /^index.html:5:24: error: .*no part named "Midle 3.5". Did you mean "Middle 3.5"/,
      /^index.html:6:24: .*Did you mean "Lift"/,
      /^index.html:6:41: .*Did you mean "Sunny"/,
      /^index.html:7:24: .*Did you mean "On blue"/,
      /^index.html:8:24: .*expected an azimuth/,
      /^index.html:9:24: .*Did you mean data-explode/,
    ),
  );
});

test('takes every way of naming a part, and leaves pages without scenes alone', async ({ site }) => {
  const steps = [
    'data-focus="#1" data-clip="#0"',
    'data-hide="L*, Right"',
    'data-highlight="Middle 3.5/green"',
  ];
  const other = htmlOf('<img data-src="lazy.png" data-draw data-stag="1">');
  expect(
    await site.check({ 'trio.glb': await trio(), ...page('trio.glb?v=2', steps), 'other.html': other }),
  ).toEqual([]);
});

test('checks names against the model for phones too, and in the scene that the URL picks', async ({
  site,
}) => {
  const files = { 'trio.glb': await trio(), 'small.glb': await glbOf([{ name: 'Only', color: 'red' }]) };
  expect(
    await site.check({ ...files, ...page('trio.glb', ['data-focus="Left"'], 'data-src-mobile="small.glb"') }),
  ).toEqual(like(/no part named "Left".*"Only"/));
  expect(await site.check(page('trio.glb#Attic'))).toEqual(like(/no scene named "Attic"/));
});

test('finds missing files and wrong letter case, in every attribute that names a file', async ({ site }) => {
  const frames = Object.fromEntries([1, 2, 3].map((frame) => [`f/${frame}.png`, 'x']));
  const body = `${sceneOf('models/Trio.glb', [''], 'data-env="sky.hdr" data-sound="tik.wav"')}
    <div data-scene="flipbook" data-src="f/{1..9}.png"></div>`;
  expect(
    await site.check({
      'models/trio.glb': await trio(),
      'tick.wav': 'x',
      ...frames,
      'index.html': htmlOf(body),
    }),
  ).toEqual(
    like(
      /"Trio.glb" is spelt "trio.glb"/,
      /no file "sky.hdr"/,
      /Did you mean "tick.wav"/,
      /f\/4.png/,
      /f\/5.png/,
      /f\/6.png.*3 more files/,
    ),
  );
});

test('reads a sprite sheet for its image and its animations', async ({ site }) => {
  const sheet = {
    frames: { a: { frame: { x: 0, y: 0, w: 1, h: 1 } } },
    animations: { walk: ['a'] },
    meta: { image: 'sheet.png' },
  };
  const book = (clip) => ({
    'index.html': htmlOf(`<div data-scene="flipbook" data-src="s.json" data-clip="${clip}"></div>`),
  });
  expect(await site.check({ 's.json': JSON.stringify(sheet), ...book('walk') })).toEqual(
    like(/no file "sheet.png"/),
  );
  expect(await site.check({ 'sheet.png': 'x', ...book('wlak') })).toEqual(like(/Did you mean "walk"/));
  expect(await site.check(book('walk'))).toEqual([]);
});

test('says what a file is when it is no model', async ({ site }) => {
  const whole = await trio();
  const cases = [
    ['', /empty/],
    ['version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
    [whole.subarray(0, 500), /only 500 of its/],
    [await imageOf(redOverBlue), /the file is PNG/],
  ];
  for (const [content, pattern] of cases)
    expect(await site.check({ 'm.glb': content, ...page('m.glb') })).toEqual(like(pattern));
});

test('finds a model with nothing to draw, a nest of one piece, and lighting that is a stand-in', async ({
  site,
}) => {
  const nest = '<nav data-scene="nest" data-src="one.glb" data-env="sky.hdr"><a href="#">A</a></nav>';
  const files = {
    'none.glb': await glbOf([{ name: 'Empty' }]),
    'one.glb': await glbOf([{ name: 'Doll', color: 'red' }]),
    'sky.hdr': 'version https://git-lfs.github.com/spec/v1\n',
  };
  expect(await site.check({ ...files, 'index.html': htmlOf(sceneOf('none.glb') + nest) })).toEqual(
    like(/nothing to draw/, /two parts/, /git lfs pull/),
  );
});

test('a missing texture warns, and a missing buffer is a mistake', async ({ site }) => {
  const { 'sail.gltf': json, 'sail.bin': bin } = await gltfFiles('sail', sailOf(await imageOf(redOverBlue)));
  expect(await site.check({ 'sail.gltf': json, ...page('sail.gltf') })).toEqual(
    like(/error: .*sail.bin/, /warning: .*flag.png/),
  );
  expect(await site.check({ 'sail.bin': bin })).toEqual(like(/warning: .*flag.png/));
});

test("follows no reference out of the site's folder", async ({ site }) => {
  const { 'sail.bin': bin, 'sail.gltf': json } = await gltfFiles('sail', sailOf());
  site.write({ 'private.bin': bin }, '.');
  site.write(page('sail.gltf'));
  symlinkSync(site.path('private.bin'), site.path('site/link.bin'));
  for (const uri of [
    '../private.bin',
    '..\\\\private.bin',
    '%2e%2e/private.bin',
    '..%2Fprivate.bin',
    site.path('private.bin'),
    `file://${site.path('private.bin')}`,
    'link.bin',
  ]) {
    const problems = await site.check({ 'sail.gltf': json.replace('sail.bin', uri) });
    expect(problems, uri).toEqual(like(/error: .*(leads out of the site's folder|the site has no file)/));
  }
});

test('checks names and textures in OBJ, FBX and STL', async ({ site }) => {
  const files = {
    'a.obj': obj('a.mtl'),
    'a.mtl': mtl('Flag.png'),
    'a.fbx': fbx('gone.png'),
    'a.stl': stl,
    'flag.png': 'x',
  };
  const steps = [`data-focus="${SAIL}"`, 'data-hide="Sale 1.5"'];
  expect(await site.check({ ...files, ...page('a.obj', steps) })).toEqual(
    like(/error: .*is spelt "flag.png"/, /Did you mean "Sail 1.5"/),
  );
  expect(await site.check(page('a.fbx', steps))).toEqual(
    like(/warning: .*gone.png/, /Did you mean "Sail 1.5"/),
  );
  expect(await site.check(page('a.stl', steps))).toEqual(like(/Did you mean "Sail 1.5"/));
});

test('resolves URLs under --base, <base>, and the aliases and base of the page', async ({ site }) => {
  site.write({ 'm/trio.glb': await trio() });
  expect(await site.check(page('/blog/m/trio.glb'), { base: 'blog' })).toEqual([]);
  expect(
    await site.check(page('https://example.com/blog/m/trio.glb', ['data-hide="x"']), {
      base: 'https://example.com/blog/',
    }),
  ).toEqual(like(/no part named/));
  expect(await site.check(page('/m/trio.glb'), { base: '/blog/' })).toEqual(
    like(/not under the site's base/),
  );
  expect(await site.check({ 'index.html': htmlOf(sceneOf('trio.glb'), '<base href="/m/">') })).toEqual([]);
  const withOptions = (json) => ({
    'index.html': htmlOf(
      sceneOf('hero', ['data-hide="Lef"']),
      `<script type="application/json" data-scrollstage>${json}</script>`,
    ),
  });
  expect(await site.check(withOptions('{"assets": {"base": "m", "aliases": {"hero": "trio.glb"}}}'))).toEqual(
    like(/Did you mean "Left"/),
  );
  expect((await site.check(withOptions('{"asets": {}}')))[0]).toMatch(/Did you mean "assets"/);
  expect((await site.check(withOptions('{assets}')))[0]).toMatch(/Write the options as JSON/);
});

test('custom kinds and formats can be declared', async ({ site }) => {
  const files = {
    'a.vox': 'VOX ',
    'index.html': htmlOf(`<div data-scene="globe"></div>${sceneOf('a.vox')}`),
  };
  expect(await site.check(files)).toHaveLength(2);
  expect(await site.check(files, { kinds: ['globe'], formats: ['vox'] })).toEqual([]);
});

test("an author's attributes are no slips once they are declared, and slips in them are named", async ({
  site,
}) => {
  const files = {
    'trio.glb': await trio(),
    ...page('trio.glb', ['data-tilt="2" data-tilt-mobile="1"', 'data-wobbel="1"']),
  };
  expect(await site.check(files)).toEqual(like(/Did you mean data-tint\?/, /Did you mean data-tint-mobile/));
  expect(await site.check(files, { attributes: ['tilt', 'data-wobble'] })).toEqual(
    like(/Did you mean data-wobble\?/),
  );
  const { status } = await site.cli(['check', 'site', '--attribute', 'tilt,wobbel']);
  expect(status).toBe(0);
});

test('a name that a released page may have given to another library is at most a warning', async ({
  site,
}) => {
  const steps = ['data-scale="1.5"', 'data-scale="x: 2"', 'data-sale="50"', 'data-scale="Left: 0.5"'];
  expect(await site.check({ 'trio.glb': await trio(), ...page('trio.glb', steps) })).toEqual(
    like(
      /:5:24: warning: .*For instance: "Left: 0; Lid: 1.2"/,
      /:6:24: warning: .*no part named "x"/,
      /:7:24: warning: .*data-scale\?/,
    ),
  );
});
