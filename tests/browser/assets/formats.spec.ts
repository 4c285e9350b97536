import { SphereGeometry } from 'three';
import { gallery, SMALL, visit } from '../../support/gallery.ts';
import { BLUE, exrOf, GREEN, hdrOf, imageOf, ktx2Of, RED, redOverBlue, tgaOf } from '../../support/media.ts';
import { glb, modelOf } from '../../support/models.ts';
import * as sails from '../../support/sails.ts';
import { expect, test } from '../lab.ts';

const { compressed, gltfFiles, SAIL, sailOf } = sails;
const NAMED = `data-focus="${SAIL}"`;
const png = await imageOf(redOverBlue);

test.use(SMALL);

function expectSail(picture, name) {
  const [tip, foot] = [picture.find('red'), picture.find('blue')];
  expect.soft(tip.count, name).toBeGreaterThan(500);
  expect.soft(tip.y, name).toBeLessThan(foot.y);
  expect.soft(foot.count / tip.count, name).toBeGreaterThan(2.5);
}

test('glTF shows with every compression and image format, and fetches only the decoders that it needs', async ({
  lab,
}) => {
  const files = {
    'plain.glb': await glb(sailOf(png)),
    'webp.glb': await glb(sailOf(await imageOf(redOverBlue, 'webp'), 'webp')),
    'avif.glb': await glb(sailOf(await imageOf(redOverBlue, 'avif'), 'avif')),
    'meshopt.glb': await compressed(sailOf(png), 'meshopt'),
    'draco.glb': await compressed(sailOf(png), 'draco'),
    'ktx2.glb': await glb(sailOf(ktx2Of(redOverBlue), 'ktx2')),
  };
  const names = Object.keys(files);
  await lab.open(gallery(names.map((name) => [name, '', NAMED])), { files });
  const rare = /draco|meshopt|basis|ktx2|obj|fbx|stl|ply|collada|3mf|hdr|exr|sniff|diagnose|environment/i;
  expect(lab.server.requests.filter((path) => path.startsWith('/lab/') && rare.test(path))).toEqual([]);
  for (const [index, name] of names.entries()) expectSail(await visit(lab, index), name);
  expect(lab.server.requests.filter((path) => path.endsWith('.wasm'))).toHaveLength(2);
  expect(lab.warnings).toEqual([]);
});

test('the older formats come out upright and textured, with their names and clips', async ({ lab }) => {
  const clip = `${NAMED} data-clip="Hoist" data-time="50%"`;
  const files = {
    'a.OBJ': sails.obj('materials\\voile été.mtl'),
    'materials/voile été.mtl': sails.mtl('-clamp on ..\\maps\\drapeau #1.png'),
    'maps/drapeau #1.png': png,
    'a.fbx': sails.fbx('maps\\flag.tga'),
    'maps/flag.tga': tgaOf(redOverBlue),
    'z.dae': sails.collada('maps/flag.tga'),
    'x.dae': sails.collada('file:///C:/Users/Me/flag.png', 'X'),
    'flag.png': png,
    'a.3mf': sails.threeMf(png),
    'a.ply': sails.ply('flag.png?v=2'),
    'a.stl': sails.stl,
    'b.stl': sails.binaryStl,
  };
  const textured = [
    ['a.OBJ', '', NAMED],
    ['a.fbx', '', clip],
    ['z.dae', '', clip],
    ['x.dae', '', NAMED],
    ['a.3mf', '', NAMED],
    ['a.ply'],
  ];
  await lab.open(gallery([...textured, ['a.stl', '', NAMED], 'b.stl']), { files });
  for (const [index, [name]] of textured.entries()) expectSail(await visit(lab, index), name);
  const [text, binary] = [await visit(lab, 6), await visit(lab, 7)];
  expect(text.find('ink').count).toBeGreaterThan(2000);
  expect(binary.find('ink').count).toBeGreaterThan(2000);
  expect(lab.warnings).toEqual([]);
});

test('a model shows without a texture that is missing, and a warning names the file', async ({ lab }) => {
  const files = {
    ...(await gltfFiles('a', sailOf(png), (json) => {
      json.extensionsUsed = ['KHR_materials_pbrSpecularGlossiness'];
      json.materials[0].pbrMetallicRoughness.baseColorFactor = [0, 1, 0, 1];
    })),
    'flag.png': undefined,
    'a.obj': sails.obj('a.mtl'),
    'a.mtl': sails.mtl('page.png').replace('1 1 1', '0 1 0'),
    'page.png': '<!doctype html><title>Home</title>',
    'b.obj': sails.obj('gone.mtl'),
  };
  await lab.open(gallery(['a.gltf', 'a.obj', 'b.obj']), { files });
  const offWhite = (...channels) => Math.max(...channels) < 245;
  for (const [index, color] of ['green', 'green', offWhite].entries()) {
    expect((await visit(lab, index)).find(color).count).toBeGreaterThan(2000);
  }
  expect(lab.warnings).toEqual([
    expect.stringMatching(/a\.gltf: its specular-glossiness.*scrollstage build/),
    expect.stringMatching(/without its texture "flag\.png".*404/),
    expect.stringMatching(/without its texture "page\.png".*an HTML page came/),
    expect.stringMatching(/without its materials "gone\.mtl".*404/),
  ]);
});

test('a texture larger than the GPU takes is scaled down', async ({ lab, page }) => {
  await page.addInitScript(() => {
    const { getParameter, MAX_TEXTURE_SIZE } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      return name === MAX_TEXTURE_SIZE ? 2048 : getParameter.call(this, name);
    };
    window.sides = [];
    spy(WebGL2RenderingContext.prototype, 'texStorage2D', (args) => sides.push(Math.max(args[3], args[4])));
  });
  const files = { 'tall.glb': await glb(sailOf(await imageOf(redOverBlue, 'png', 16, 5000))) };
  await lab.open(gallery(['tall.glb']), { files });
  expectSail(await visit(lab, 0), 'tall');
  expect(await page.evaluate(() => Math.max(...sides))).toBe(2048);
  expect(lab.warnings).toEqual([]);
});

test('lighting is the right way up from every format, and the same after the context was lost', async ({
  lab,
  page,
}) => {
  // Red sky, blue ground, and green at +X: in the middle of a panorama, and on the cube face that three.js shows there.
  const sky = (x, y) => (Math.abs(x - 0.5) < 0.125 && Math.abs(y - 0.5) < 0.25 ? GREEN : redOverBlue(x, y));
  const faces = {
    px: redOverBlue,
    nx: () => GREEN,
    py: () => RED,
    ny: () => BLUE,
    pz: redOverBlue,
    nz: redOverBlue,
  };
  const mirror = modelOf([{ name: 'Ball', color: 'grey', geometry: new SphereGeometry() }]);
  mirror.getRoot().listMaterials()[0].setMetallicFactor(1).setRoughnessFactor(0);
  const files = {
    'ball.glb': await glb(mirror),
    'sky.hdr': hdrOf(sky, 1100, 32),
    'sky.exr': await exrOf(sky, 64, 32),
    'sky.jpg': await imageOf(sky, 'jpeg', 64, 32),
  };
  for (const [face, paint] of Object.entries(faces)) {
    Object.assign(files, { [`${face}.png`]: await imageOf(paint), [`${face}.hdr`]: hdrOf(paint, 16, 16) });
  }
  const lights = [
    'sky.hdr',
    'sky.exr',
    'sky.jpg',
    ...['png', 'hdr'].map((format) => `{${Object.keys(faces)}}.${format}`),
  ];
  await lab.open(gallery(lights.map((light) => ['ball.glb', `data-env="${light}"`])), { files });
  let picture = null;
  for (const [index, light] of lights.entries()) {
    picture = await visit(lab, index);
    const { x, y, height } = picture.find('ink');
    const colorAt = (right, down) => {
      const color = picture.at(x + right * height, y + down * height);
      return 'rgb'[color.indexOf(Math.max(...color))];
    };
    const seen = [
      colorAt(0, -0.08),
      colorAt(0, 0.08),
      colorAt(0, -0.35),
      colorAt(0.35, 0),
      colorAt(-0.35, 0.08),
    ];
    expect.soft(seen.join(''), light).toBe('rbrgb');
  }
  await page.evaluate(() => {
    window.loss = document
      .querySelector('#c4 canvas')
      .getContext('webgl2')
      .getExtension('WEBGL_lose_context');
    loss.loseContext();
  });
  await expect(page.locator('#c4')).toHaveAttribute('data-state', 'loading');
  await page.evaluate(() => loss.restoreContext());
  expect((await visit(lab, 4)).differenceFrom(picture)).toBe(0);
});
