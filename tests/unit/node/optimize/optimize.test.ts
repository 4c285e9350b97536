import { gzipSync } from 'node:zlib';
import { getBounds } from '@gltf-transform/core';
import { KHRMaterialsPBRSpecularGlossiness } from '@gltf-transform/extensions';
import { MeshoptDecoder } from 'meshoptimizer';
import sharp from 'sharp';
import { SphereGeometry } from 'three';
import { expect } from 'vitest';
import { outlineGltf } from '../../../../src/node/models/gltf-outline.ts';
import { editGlbText, parseGltf } from '../../../../src/node/models/gltf-source.ts';
import { addTexcoords, exportedModel, photograph } from '../../../support/exported-model.ts';
import { imageOf, redOverBlue } from '../../../support/media.ts';
import { glb, io, modelOf } from '../../../support/models.ts';
import { compressed, gltfFiles, sailOf } from '../../../support/sails.ts';
import { scan } from '../../../support/scan.ts';
import { htmlOf, sceneOf } from '../../../support/sites.ts';
import { attributeIn, test } from '../scratch.ts';

const ball = new SphereGeometry(0.5, 32, 16);

async function optimized(site, source, name = 'm.glb') {
  const out = await site.build({
    ...(Buffer.isBuffer(source) ? { [name]: source } : source),
    'index.html': htmlOf(sceneOf(name)),
  });
  const src = attributeIn(out['index.html'], 'data-src');
  const bytes = Buffer.from(out[src]);
  const { json } = parseGltf(bytes, src);
  async function decode() {
    editGlbText(bytes, (text) => text.replaceAll('KHR_meshopt', 'EXT_meshopt'));
    await MeshoptDecoder.ready;
    return (await io.registerDependencies({ 'meshopt.decoder': MeshoptDecoder }).readBinary(bytes)).getRoot();
  }
  return { out, src, json, decode };
}

function painted(slots) {
  const document = modelOf([{ name: 'Ball', color: 'grey', geometry: ball }]);
  addTexcoords(document, [ball]);
  const [material] = document.getRoot().listMaterials();
  for (const [slot, image] of Object.entries(slots))
    material[`set${slot}Texture`](document.createTexture(slot).setImage(image).setMimeType('image/png'));
  return document;
}

test('keeps every name, index, parent, empty, pivot, clip, variant and camera', async ({ site }) => {
  const halfTurns = [
    [0, 0, 0, 1],
    [0, 1, 0, 0],
    [0, 0, 0, -1],
  ];
  const far = [
    [5000.125, 0, 0],
    [5000.25, 0, 0],
  ];
  const source = modelOf(
    [
      {
        name: 'Arm.001',
        mesh: 'Arm mesh',
        color: 'red',
        geometry: ball.clone().translate(3, 0, 0),
        at: [1, 2, 3],
      },
      { name: 'Hinge', parent: 'Arm.001', at: [0, 1, 0] },
      {
        name: '',
        mesh: 'Twin A',
        color: 'green',
        geometry: ball,
        parent: 'Hinge',
        variants: { Sunny: 'yellow' },
      },
      { name: 'Twin B', color: 'green', geometry: ball },
    ],
    {
      clips: [
        { name: 'Turn', part: 'Arm.001', path: 'rotation', times: [0, 1, 2], values: halfTurns },
        { name: '', part: 'Twin B', values: far },
      ],
      cameras: [{ name: 'Eye', at: [0, 0, 9] }],
    },
  );
  const before = parseGltf(await glb(source), '').json;
  const { json, src, decode } = await optimized(site, await glb(source));
  expect(src).not.toBe('m.glb');
  expect(outlineGltf(json, 'file:///')).toEqual(outlineGltf(before, 'file:///'));
  const root = await decode();
  source
    .getRoot()
    .listNodes()
    .forEach((node, index) => {
      const twin = root.listNodes()[index];
      expect(twin.getWorldMatrix()).toEqual(node.getWorldMatrix());
      if (node.getMesh())
        expect(getBounds(twin).max).toEqual(getBounds(node).max.map((value) => expect.closeTo(value, 3)));
    });
  const keys = root.listAnimations().map((clip) => [...clip.listSamplers()[0].getOutput().getArray()]);
  expect(keys).toEqual([halfTurns.flat(), far.flat()]);
});

test('leaves a morphing mesh on its own node, in its own units', async ({ site }) => {
  const source = modelOf([{ name: 'Face', color: 'red', geometry: ball }]);
  const [primitive] = source.getRoot().listMeshes()[0].listPrimitives();
  primitive.addTarget(
    source.createPrimitiveTarget('Smile').setAttribute('POSITION', primitive.getAttribute('NORMAL')),
  );
  const { json, src, decode } = await optimized(site, await glb(source));
  expect(src).not.toBe('m.glb');
  expect(json.nodes).toEqual([{ name: 'Face', mesh: 0 }]);
  const [target] = (await decode()).listMeshes()[0].listPrimitives()[0].listTargets();
  expect(target.getAttribute('POSITION').getMax([])).toEqual([1, 1, 1]);
});

test('a typical export shows after a tenth of its bytes, and phones get less in all', async ({ site }) => {
  const source = await exportedModel();
  const { out, src, json } = await optimized(site, source);
  expect(gzipSync(out[src]).length).toBeLessThan(200_000);
  const widthOf = async (model) => {
    const [{ extras }] = parseGltf(out[model], '').json.images;
    const { width, format } = await sharp(out[`scrollstage-files/${extras.detail}`]).metadata();
    return [width, format];
  };
  expect(json.images[0].mimeType).toBe('image/webp');
  expect(await widthOf(src)).toEqual([2048, 'webp']);
  const given = (name) => attributeIn(out['index.html'], name);
  const light = given('data-src-phone');
  expect(await widthOf(light)).toEqual([1024, 'webp']);
  expect([given('data-src-mobile'), given('data-bytes-mobile')]).toEqual([undefined, undefined]);
  expect(given('data-bytes') - (given('data-bytes-phone') ?? given('data-bytes'))).toBe(
    out[src].length - out[light].length,
  );
  const ahead = ['', '-mobile', '-phone', '-phone-mobile'].map(
    (end) => given(`data-files${end}`)?.split(' ')[0],
  );
  expect(ahead).toEqual([src, undefined, light, light]);
});

test('a palette is kept exactly, a normal map nearly so, and colour under transparent texels too', async ({
  site,
}) => {
  const palette = await imageOf((x, y) => [x * 255, y * 255, ((x * 8) % 2) * 127], 'png', 8);
  const normals = await photograph(256).png().toBuffer();
  const hidden = await photograph(256, 1).ensureAlpha(0).png().toBuffer();
  const { out, decode } = await optimized(
    site,
    await glb(painted({ Emissive: palette, Normal: normals, BaseColor: hidden })),
  );
  const textures = (await decode()).listTextures();
  const errors = async (name, original) => {
    const texture = textures.find((each) => each.getName() === name);
    const image = out[`scrollstage-files/${texture.getExtras().detail}`] ?? texture.getImage();
    const [a, b] = await Promise.all(
      [image, original].map((each) => sharp(each).removeAlpha().raw().toBuffer()),
    );
    return [...a].map((value, at) => Math.abs(value - b[at])).sort((x, y) => x - y);
  };
  expect((await errors('Emissive', palette)).at(-1)).toBe(0);
  expect((await errors('Normal', normals)).at(-1)).toBeLessThanOrEqual(2);
  expect((await errors('BaseColor', hidden))[100_000]).toBeLessThan(6);
  expect(String(out['index.html'])).not.toContain('data-src-phone');
});

test('converts specular-glossiness, even where that saves nothing', async ({ site }) => {
  const source = sailOf();
  const retired = source
    .createExtension(KHRMaterialsPBRSpecularGlossiness)
    .createPBRSpecularGlossiness()
    .setDiffuseFactor([1, 0.5, 0, 1]);
  source.getRoot().listMaterials()[0].setExtension('KHR_materials_pbrSpecularGlossiness', retired);
  const { json } = await optimized(site, await glb(source));
  expect(json.extensionsUsed).not.toContain('KHR_materials_pbrSpecularGlossiness');
  expect(json.materials[0]).toMatchObject({
    name: 'green',
    pbrMetallicRoughness: { baseColorFactor: [1, 0.5, 0, 1] },
  });
});

test('reads Draco, and a .gltf whose texture is missing', async ({ site }) => {
  const { json } = await optimized(site, await compressed(painted({}), 'draco'));
  expect(json.extensionsUsed.sort()).toEqual(['KHR_mesh_quantization', 'KHR_meshopt_compression']);
  const { 'ball.gltf': text, 'ball.bin': bin } = await gltfFiles(
    'ball',
    painted({ BaseColor: await imageOf(redOverBlue) }),
  );
  const { out, src, json: bare } = await optimized(site, { 'ball.gltf': text, 'ball.bin': bin }, 'ball.gltf');
  expect([src.endsWith('.glb'), bare.images, out['ball.bin']]).toEqual([true, undefined, undefined]);
});

test('a model that was built before is shipped as it is, with the files that follow it', async ({ site }) => {
  const { out, src, json } = await optimized(site, await scan(70_000));
  const later = json.extras.scrollstage.geometry;
  const again = await optimized(
    site,
    { 'built.glb': out[src], [later]: out[`scrollstage-files/${later}`] },
    'built.glb',
  );
  expect([again.src, again.out[later]?.length]).toEqual([
    'built.glb',
    out[`scrollstage-files/${later}`].length,
  ]);
  expect(String(again.out['index.html'])).not.toContain(later);
});

test('ships the source where optimising gains nothing, or would lose an extension', async ({ site }) => {
  expect((await optimized(site, await glb(sailOf()))).src).toBe('m.glb');
  const files = await gltfFiles('ball', painted({}), (json) =>
    Object.assign(json, { extensionsUsed: ['ACME_sparkle'] }),
  );
  expect((await optimized(site, files, 'ball.gltf')).out['ball.bin']).toEqual(files['ball.bin']);
  expect(site.logged()).toMatch(/ball.gltf is shipped as it is.*ACME_sparkle/);
});
