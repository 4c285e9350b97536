import { readFileSync } from 'node:fs';
import { openHost, SMALL } from '../../support/gallery.ts';
import { GREEN, imageOf, ktx2Of, redOverBlue, wavOf, webmOf } from '../../support/media.ts';
import { modelOf, trio } from '../../support/models.ts';
import * as sails from '../../support/sails.ts';
import { expect, test } from '../lab.ts';

const { gltfFiles, sailOf } = sails;
const model = await trio();
const png = await imageOf(redOverBlue);
const partNames = ({ outline }) => outline.parts.map(({ name }) => name);

test.use(SMALL);

test('a scene gets every kind of file, known by its stated format, its extension or its first bytes', async ({
  lab,
  page,
}) => {
  const font = readFileSync(
    new URL(import.meta.resolve('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2')),
  );
  const files = {
    'model.GLB': model,
    'get.php': model,
    'misnamed.png': model,
    'own.stl': 'mine',
    'a.csv': '1,2',
    film: await webmOf(() => GREEN),
    tone: wavOf(),
    font,
    facts: '\ufeff{"answer": 42}',
    drawing: '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"><path d="M0 0h2v1z"/></svg>',
    texture: ktx2Of(redOverBlue),
  };
  const loaders = `loaders: { CSV: async (file) => (await file.text()).split(','), stl: (file) => file.text() },`;
  const load = await openHost(lab, page, files, loaders);
  const blob = await page.evaluate(async () => URL.createObjectURL(await (await fetch('get.php')).blob()));
  for (const url of [
    'model.GLB?a=b.obj',
    'get.php?signature=1',
    blob,
    `data:;base64,${model.toString('base64')}`,
  ]) {
    expect(await load('model', url, partNames)).toContain('Middle 3.5');
  }
  expect(await load('model', 'misnamed.png', partNames, { format: 'GLB' })).toContain('Left');
  expect(await load('texture', 'film', ({ image }) => [image.videoWidth, image.paused])).toEqual([32, true]);
  expect(await load('texture', 'drawing', ({ image }) => image.width / image.height)).toBe(2);
  expect(await load('texture', 'texture', ({ image }) => image.width)).toBe(32);
  expect(await load('audio', 'tone', ({ duration }) => duration)).toBeCloseTo(0.5);
  expect(await load('font', 'font', (face) => document.fonts.has(face))).toBe(true);
  expect(await load('data', 'facts', (data) => data)).toEqual({ answer: 42 });
  expect(await load('data', 'a.csv', (data) => data)).toEqual(['1', '2']);
  expect(await load('data', 'own.stl', (data) => data)).toBe('mine');

  const [first, second] = ['first', 'second'].map(
    (name) => `const ${name} = (await load('model', 'get.php')).surfaces[0].object;`,
  );
  expect(
    await page.evaluate(`(async () => { ${first} ${second}
    return [first === second, first.material === second.material, first.geometry === second.geometry]; })()`),
  ).toEqual([false, false, true]);
});

test('text formats give the same model however they were saved or named', async ({ lab, page }) => {
  const texture = 'drapeau été.png';
  const gltf = await gltfFiles('a', sailOf(png), (json) =>
    Object.assign(json.images[0], { uri: `.\\${texture}` }),
  );
  const texts = {
    gltf: gltf['a.gltf'],
    obj: sails.obj('voile été.mtl'),
    fbx: sails.fbx(texture),
    dae: sails.collada(texture),
    ply: sails.ply(texture),
    stl: sails.stl,
  };
  const ways = {
    plain: (text) => text,
    marked: (text) => `\ufeff${text}`,
    windows: (text) => Buffer.from(text.replaceAll('\n', ' \r\n'), 'latin1'),
    'utf-16le': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'utf-16be': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  };
  const load = await openHost(lab, page, {});
  const describe = ({ outline, surfaces: [{ object }] }) => [
    outline.parts.map(({ name }) => name),
    [...object.geometry.attributes.position.clone().array],
    object.material.map?.image.width,
  ];
  for (const [format, text] of Object.entries(texts)) {
    let plain = null;
    for (const [way, save] of Object.entries(ways)) {
      // The texture's name is stored as macOS writes accents.
      const folder = {
        'a.bin': gltf['a.bin'],
        [texture.normalize('NFD')]: png,
        'voile été.mtl': save(sails.mtl(texture)),
        [`mon modèle.${format}`]: save(text),
        unnamed: save(text),
      };
      for (const [name, content] of Object.entries(folder))
        lab.server.files[`${format}/${way}/${name}`] = content;
      for (const name of [`mon modèle.${format}`, 'unnamed']) {
        const result = await load('model', `${format}/${way}/${name}`, describe);
        plain ??= result;
        expect.soft(result, `${format} ${way} ${name}`).toEqual(plain);
      }
    }
    expect([plain[1].length, plain[2]], format).toEqual([9, format === 'stl' ? undefined : 32]);
  }
  expect(lab.warnings).toEqual([]);
});

test('a manifest gives aliases, a base, request options and alternatives', async ({ lab, page }) => {
  const guarded = (content) => (request, response) =>
    response.writeHead(request.headers['x-key'] ? 200 : 403).end(content);
  const files = {
    'files/a.glb': guarded(model),
    'files/flag.avif': 'placeholder',
    'files/flag.webp': await imageOf(redOverBlue, 'webp', 8),
  };
  const assets = {
    base: 'files',
    request: { headers: { 'x-key': 'yes' } },
    aliases: {
      boxes: 'a.glb',
      flag: ['flag.png', { src: 'flag@2.avif', resolution: 2 }, 'flag.webp', 'flag.avif'],
      none: [],
    },
  };
  const load = await openHost(lab, page, files, `assets: ${JSON.stringify(assets)},`);
  expect(await load('model', 'boxes', partNames)).toContain('Left');
  expect(await load('texture', 'flag', ({ image }) => image.width)).toBe(8);
  expect(lab.server.requests.filter((path) => path.includes('flag'))).toEqual([
    '/files/flag.avif',
    '/files/flag.webp',
  ]);
  expect(lab.warnings).toEqual([expect.stringMatching(/flag\.avif.*"placeholder".*next alternative/)]);
  expect(await load('model', 'none')).toMatchObject({ code: 'not-found' });

  const document = modelOf([
    { name: 'Near', color: 'red' },
    { name: 'Far', color: 'blue' },
  ]);
  const far = document.getRoot().listNodes()[1];
  document.getRoot().listScenes()[0].removeChild(far);
  document.createScene('Other').addChild(far);
  const buffer = document.createBuffer().setURI('far.bin');
  const [primitive] = far.getMesh().listPrimitives();
  for (const accessor of [...primitive.listAttributes(), primitive.getIndices()]) accessor.setBuffer(buffer);
  for (const [name, content] of Object.entries(await gltfFiles('two', document)))
    lab.server.files[`files/${name}`] = guarded(content);
  expect(await load('model', 'two.gltf', partNames)).toEqual(['Near']);
  expect(lab.server.count('files/far.bin')).toBe(0);
  expect(await load('model', 'two.gltf#Other', partNames)).toEqual(['Far']);
  expect(lab.server.count('files/two.gltf')).toBe(1);
});
