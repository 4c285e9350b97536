import { Primitive } from '@gltf-transform/core';
import { gallery, SMALL, visit } from '../../support/gallery.ts';
import { GREEN, imageOf, RED, redOverBlue, webmOf } from '../../support/media.ts';
import { glb, glbOf, modelOf, perVertex, skin } from '../../support/models.ts';
import { binaryCloud, sailOf } from '../../support/sails.ts';
import { expect, test } from '../lab.ts';

test.use(SMALL);

function expectFramed(picture, color, name) {
  const { left, right, top, bottom, height } = picture.find(color);
  expect.soft(height / picture.height, name).toBeGreaterThan(0.4);
  expect
    .soft(Math.min(left, top, picture.width - 1 - right, picture.height - 1 - bottom), name)
    .toBeGreaterThan(0);
}

const primitiveOf = (document) => document.getRoot().listMeshes()[0].listPrimitives()[0];

test('tiny, huge, far, flat, point and line models are all framed whole', async ({ lab }) => {
  const box = (side, at) => glbOf([{ name: 'Box', color: 'green', size: [side, side, side], at }]);
  const drawnAs = (mode) => {
    const document = sailOf();
    primitiveOf(document).setMode(mode).setMaterial(null);
    return glb(document);
  };
  const files = {
    'tiny.glb': await box(1e-4),
    'huge.glb': await box(1e5),
    'far.glb': await box(1, [4e5, 2e3, -5e6]),
    'flat.glb': await glb(sailOf()),
    'points.glb': await drawnAs(Primitive.Mode.POINTS),
    'lines.glb': await drawnAs(Primitive.Mode.LINE_LOOP),
    'cloud.ply': binaryCloud,
    'wire.obj': 'v -1 0 0\nv 1 0 0\nv 0 2 0\nl 1 2\nl 2 3\n',
  };
  const names = Object.keys(files);
  await lab.open(gallery(names), { files });
  for (const [index, name] of names.entries())
    expectFramed(await visit(lab, index), index < 4 ? 'green' : 'ink', name);
});

test('skinned and morphing models are framed as posed, and each scene poses its own copy of one file', async ({
  lab,
}) => {
  const values = [
    [0, 0, 0],
    [50, 0, 0],
  ];
  const skinned = modelOf([{ name: 'Bone' }, { name: 'Box', color: 'green' }], {
    clips: [{ name: 'Go', part: 'Bone', values }],
  });
  skin(skinned, 'Box', 'Bone');

  const morphing = modelOf([{ name: 'Box', color: 'green' }], {
    clips: [{ name: 'Go', part: 'Box', path: 'weights', values: [0, 1] }],
  });
  morphing.getRoot().listAnimations()[0].listSamplers()[0].getOutput().setType('SCALAR');
  primitiveOf(morphing).addTarget(
    morphing
      .createPrimitiveTarget()
      .setAttribute('POSITION', perVertex(primitiveOf(morphing), 'VEC3', Float32Array, values[1])),
  );

  // A fixed camera sees the box only in the pose that its own scene asks for.
  const at = (time, x) =>
    `data-clip="Go" data-time="${time}%" data-position="${x} 0 4" data-target="${x} 0 0"`;
  const steps = [at(0, 0), at(50, 25), 'data-clip="Go" data-time="100%" data-focus="Box"'];
  const scenes = ['skin.glb', 'morph.glb'].flatMap((name) => steps.map((step) => [name, '', step]));
  await lab.open(gallery(scenes), {
    files: { 'skin.glb': await glb(skinned), 'morph.glb': await glb(morphing) },
  });
  for (const index of [0, 1, 0, 2, 3, 4, 3, 5])
    expectFramed(await visit(lab, index), 'green', `${scenes[index]}`);
  expect([lab.server.count('skin.glb'), lab.server.count('morph.glb')]).toEqual([1, 1]);
});

test('a backdrop shows images and videos on cards, and a video plays only with ambient motion', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() =>
    spy(HTMLMediaElement.prototype, 'load', function () {
      window.video = this;
    }),
  );
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const files = {
    signed: await imageOf(redOverBlue),
    'film.webm': await webmOf(
      () => GREEN,
      () => RED,
    ),
  };
  await lab.open(
    `<section data-scene="backdrop" data-particles="0"><div data-step data-src="signed?key=1"><p>Image</p></div>
    <div data-step id="film" data-src="film.webm"><p>Film</p></div></section><div style="height: 2000px"></div>`,
    { files },
  );
  const image = await lab.look();
  expect(image.find('red').y).toBeLessThan(image.find('blue').y);
  expect(lab.server.count('signed')).toBe(1);
  await lab.go('#film');
  expect((await lab.look()).find('green').count).toBeGreaterThan(1000);
  expect(await page.evaluate(() => video.played.length)).toBe(0);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await expect
    .poll(async () => (await lab.look()).find('red').count, { intervals: [50] })
    .toBeGreaterThan(1000);
  await lab.go(2000);
  expect(await page.evaluate(() => video.paused)).toBe(true);
});
