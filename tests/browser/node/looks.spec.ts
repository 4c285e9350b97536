import { BoxGeometry, PlaneGeometry, SphereGeometry, TorusKnotGeometry } from 'three';
import { gyroscope } from '../../../src/node/init/gyroscope.ts';
import { exportedModel } from '../../support/exported-model.ts';
import { FAR_FORMATS, MAP, trianglesAt } from '../../support/map-coordinates.ts';
import { exrOf, hdrOf, imageOf } from '../../support/media.ts';
import { glb, modelOf } from '../../support/models.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { ssim } from '../../support/ssim.ts';
import { expect, PLAIN, test } from '../built.ts';

test.use({ reducedMotion: 'reduce' });

/** The stage at each step, with the build's files and with the author's own. */
async function compare(site, files, src, steps, attributes = '') {
  const page = (off) => htmlOf(sceneOf(src, steps, `${attributes} ${off}`), PLAIN);
  await site.build({ ...files, 'built.html': page(''), 'source.html': page('data-optimize="off"') });
  const pictures = { built: [], source: [] };
  for (const [name, taken] of Object.entries(pictures)) {
    await site.open(`${name}.html`);
    for (const step of steps.keys()) {
      await site.go(`#s${step}`);
      taken.push(await site.look());
    }
  }
  return pictures.built.map((built, step) => [built, pictures.source[step]]);
}

test('an optimised machine looks like its source at every step', async ({ site }) => {
  const steps = [
    'data-clip="Tumble" data-time="0%"',
    'data-time="60%" data-focus="Hub" data-highlight="Rotor"',
    'data-focus="" data-highlight="" data-explode="1" data-hide="#0"',
    'data-explode="" data-cut="z 50%"',
  ];
  const pairs = await compare(site, { 'm.glb': await gyroscope() }, 'm.glb', steps);
  expect(site.text('out/built.html')).not.toContain('"m.glb"');
  for (const pair of pairs) expect(ssim(...pair)).toBeGreaterThanOrEqual(0.98);
});

test('so does a textured one, once its full texture has come', async ({ site }) => {
  const pairs = await compare(site, { 'm.glb': await exportedModel() }, 'm.glb', ['', 'data-focus="Knot 5"']);
  for (const pair of pairs) expect(ssim(...pair)).toBeGreaterThanOrEqual(0.98);
});

test('so do a 30 cm detail of a 200 m mesh, and paint a millimetre over its floor', async ({ site }) => {
  const model = modelOf([
    { name: 'Hall', color: 'grey', geometry: new BoxGeometry(200, 1, 200).rotateX(0.01) },
    { name: 'Knot', color: 'red', geometry: new TorusKnotGeometry(0.1, 0.03).translate(70.3, 0.7, 0) },
    {
      name: 'Paint',
      color: 'blue',
      geometry: new PlaneGeometry(0.5, 0.5, 4, 4)
        .rotateX(-Math.PI / 2)
        .translate(70.3, 0.501, 0)
        .rotateX(0.01),
    },
  ]);
  const [hall, ...others] = model.getRoot().listMeshes();
  for (const other of others) {
    hall.addPrimitive(other.listPrimitives()[0]);
    other.dispose();
  }
  const steps = ['data-focus="red"', 'data-focus="blue" data-orbit="30deg 50deg"'];
  const pairs = await compare(site, { 'm.glb': await glb(model) }, 'm.glb', steps, 'data-shadow="0"');
  expect(site.text('out/built.html')).not.toContain('"m.glb"');
  for (const pair of pairs) expect(ssim(...pair)).toBeGreaterThanOrEqual(0.98);
  const [built, source] = pairs[1].map((picture) => picture.find('blue').count);
  expect(source).toBeGreaterThan(10_000);
  expect(built / source).toBeCloseTo(1, 2);
});

test('a ball in map coordinates looks as it does at the origin, built or not', async ({ site }) => {
  const steps = ['data-orbit="30deg 70deg"', 'data-cut="z 60%"'];
  const pictures = [];
  for (const at of [[0, 0, 0], MAP])
    pictures.push(await compare(site, { 'm.obj': FAR_FORMATS.obj(trianglesAt(at)) }, 'm.obj', steps));
  const [near, far] = pictures;
  for (const [step, pair] of far.entries())
    for (const picture of pair) expect(ssim(picture, near[step][1])).toBeGreaterThanOrEqual(0.99);
});

/** Another colour in each eighth of the sky, so that any turn or mirroring shows. */
const sky = (x, y) => [x < 0.5 ? 230 : 20, x % 0.5 < 0.25 ? 230 : 20, y < 0.5 ? 230 : 20];
const FACES = ['px', 'nx', 'py', 'ny', 'pz', 'nz'];
const face = async (name, at) => [
  `${name}.png`,
  await imageOf((x, y) => [x < 0.5 ? 230 : 20, y < 0.5 ? 230 : 20, at * 50], 'png', 64),
];
const LIGHTING = {
  'sky.hdr': async () => ({ 'sky.hdr': hdrOf(sky, 256, 128) }),
  'sky.exr': async () => ({ 'sky.exr': await exrOf(sky, 256, 128) }),
  'sky.jpg': async () => ({ 'sky.jpg': await imageOf(sky, 'jpeg', 256, 128) }),
  [`{${FACES}}.png`]: async () => Object.fromEntries(await Promise.all(FACES.map(face))),
};

for (const [env, files] of Object.entries(LIGHTING)) {
  test(`lighting filtered from ${env} is turned as the browser turns it`, async ({ site }) => {
    const mirror = modelOf([{ name: 'Ball', color: 'grey', geometry: new SphereGeometry(1, 48, 24) }]);
    mirror
      .getRoot()
      .listMaterials()[0]
      .setBaseColorFactor([1, 1, 1, 1])
      .setMetallicFactor(1)
      .setRoughnessFactor(0.2);
    const all = { ...(await files()), 'm.glb': await glb(mirror) };
    const [[built, source]] = await compare(
      site,
      all,
      'm.glb',
      ['data-orbit="30deg 70deg"'],
      `data-env="${env}" data-shadow="0"`,
    );
    expect(site.text('out/built.html')).toMatch(/data-env="[^"]+\.lighting"/);
    expect(built.find('red').count).toBeGreaterThan(500);
    expect(built.differenceFrom(source, 32)).toBeLessThan(0.02);
  });
}
