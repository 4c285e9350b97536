import { held, inTurn, openHost, PAGE, SMALL, status } from '../../support/gallery.ts';
import { imageOf, redOverBlue } from '../../support/media.ts';
import { glbOf, trio } from '../../support/models.ts';
import * as sails from '../../support/sails.ts';
import { expect, test } from '../lab.ts';

const model = await trio();
const png = await imageOf(redOverBlue);
const half = (content) => content.slice(0, content.length >> 1);

test.use(SMALL);

test('whatever comes in place of a file, the error names the URL and what came', async ({ lab, page }) => {
  const gltf = await sails.gltfFiles('a', sails.sailOf());
  const edited = (edit) => {
    const json = JSON.parse(gltf['a.gltf']);
    edit(json);
    return JSON.stringify(json);
  };
  const withBuffer = (uri) => edited((json) => Object.assign(json.buffers[0], { uri }));
  const draco = await sails.compressed(sails.sailOf(), 'draco');
  const halves = {
    gltf: gltf['a.gltf'],
    fbx: sails.fbx('a.png'),
    dae: sails.collada('a.png'),
    stl: sails.stl,
    '3mf': sails.threeMf(png),
  };
  const cases = [
    ...['glb', 'gltf', 'obj', 'fbx', 'stl', 'ply', 'dae', '3mf', 'php'].flatMap((format) => [
      [`page.${format}`, PAGE, 'wrong-content', 'an HTML page'],
      [`empty.${format}`, '', 'empty', 'is empty'],
    ]),
    ...Object.entries(halves).map(([format, whole]) => [
      `half.${format}`,
      half(whole),
      'damaged',
      'cut short',
    ]),
    ['half.glb', half(model), 'truncated', `of its ${model.length} bytes`],
    ['half.ply', sails.ply('a.png').slice(0, -30), 'damaged', 'cut short'],
    ['cloud.ply', sails.binaryCloud.subarray(0, -9), 'damaged', 'cut short'],
    ['binary.stl', sails.binaryStl.subarray(0, 100), 'damaged', 'cut short'],
    ['tags.dae', sails.collada('a.png').replace('</asset>', ''), 'damaged', 'damaged'],
    ['draco.glb', draco.fill(255, draco.indexOf('DRACO') + 5), 'damaged', 'damaged'],
    ['loop.gltf', edited((json) => Object.assign(json.nodes[0], { children: [0] })), 'damaged', 'damaged'],
    ['old.gltf', '{"asset":{"version":"1.0"}}', 'unsupported', 'glTF 1'],
    ['bare.glb', await glbOf([{ name: 'Nothing' }]), 'empty', 'nothing to draw'],
    ['pointer.glb', 'version https://git-lfs.github.com/spec/v1\noid sha256:1\n', 'wrong-content', 'Git LFS'],
    ['denied.glb', '<?xml version="1.0"?><Error>AccessDenied</Error>', 'wrong-content', 'an XML document'],
    ['quota.gltf', '{"error":"Over quota"}', 'wrong-content', 'Over quota'],
    ['picture.glb', png, 'wrong-content', 'is PNG'],
    ['model.stp', 'ISO-10303-21;\nHEADER;', 'unsupported', 'Run "scrollstage build"'],
    [
      'splats.ply',
      'ply\nformat ascii 1.0\nproperty float f_dc_0\nend_header\n',
      'unsupported',
      'Gaussian splats',
    ],
    ['model.blend', 'BLENDER\0\x01', 'unsupported', 'give mount() a loader'],
    ['page.bin.gltf', withBuffer('page.bin'), 'wrong-content', 'page.bin: expected BIN, but an HTML page'],
    ['half.bin.gltf', withBuffer('half.bin'), 'truncated', 'half.bin: only'],
    ['page.own', PAGE, 'wrong-content', 'an HTML page'],
    ...Object.entries({
      png: 'texture',
      hdr: 'texture',
      exr: 'texture',
      ktx2: 'texture',
      mp4: 'texture',
      mp3: 'audio',
      woff2: 'font',
      json: 'data',
    }).map(([format, kind]) => [`page.${format}`, PAGE, 'wrong-content', 'an HTML page', kind]),
  ];
  const files = { ...Object.fromEntries(cases), 'page.bin': PAGE.repeat(9), 'half.bin': half(gltf['a.bin']) };
  const load = await openHost(
    lab,
    page,
    files,
    'loaders: { own: async (file) => JSON.parse(await file.text()) },',
  );
  for (const [name, , code, words, kind = 'model'] of cases) {
    const fault = await load(kind, name);
    expect.soft(fault, name).toEqual({ code, message: expect.stringContaining(words) });
    expect.soft(fault.message).toContain(lab.server.url + name.replace('.bin.gltf', '.bin'));
    expect.soft(fault.message).not.toMatch(/Unexpected|THREE|undefined|Error:/);
  }
  expect(lab.warnings.filter((warning) => /THREE|Scrollstage/.test(warning))).toEqual([]);
});

test('passing faults are retried and lasting ones are not; a file past the limit is not read', async ({
  lab,
  page,
}) => {
  const drop = (_, response) =>
    response.writeHead(200, { 'content-length': model.length }).write(half(model), () => response.destroy());
  const endless = (_, response) => response.write(Buffer.alloc(200_000));
  const files = {
    'passing.glb': inTurn([status(503), drop], model),
    'stalling.glb': inTurn([held(model)], model),
    'down.glb': status(500),
    'dropped.glb': drop,
    'silent.glb': () => {},
    'private.glb': status(403),
    'announced.glb': (_, response) => response.writeHead(200, { 'content-length': 2 ** 30 }).write('glTF'),
    'endless.glb': endless,
  };
  const load = await openHost(
    lab,
    page,
    files,
    'assets: { retries: 2, stallSeconds: 1 }, limits: { fileBytes: 100000 },',
  );
  const outcomes = [...Object.keys(files), 'gone.glb'].map(async (name) => {
    const result = await load('model', name);
    return [name, `${result.code ?? result} ${lab.server.count(name)}`];
  });
  expect(Object.fromEntries(await Promise.all(outcomes))).toEqual({
    'passing.glb': 'loaded 3',
    'stalling.glb': 'loaded 2',
    'down.glb': 'server 3',
    'dropped.glb': 'network 3',
    'silent.glb': 'stalled 3',
    'private.glb': 'refused 1',
    'announced.glb': 'too-large 1',
    'endless.glb': 'too-large 1',
    'gone.glb': 'not-found 1',
  });
});
