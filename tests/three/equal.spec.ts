import { readFileSync } from 'node:fs';
import {
  KHRMaterialsAnisotropy,
  KHRMaterialsClearcoat,
  KHRMaterialsIridescence,
  KHRMaterialsSheen,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMaterialsVolume,
} from '@gltf-transform/extensions';
import { SphereGeometry } from 'three';
import { expect, test } from '../browser/lab.ts';
import { addLight } from '../support/extensions.ts';
import { hdrOf, imageOf } from '../support/media.ts';
import { glb, modelOf } from '../support/models.ts';
import { sceneOf } from '../support/sites.ts';

const { dependencies } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const REVISIONS = dependencies.three.match(/(?<=\^0\.)\d+/g);
/** In levels of 255: what rounding alone may change. */
const ROUNDING = 1;

const extend = (material, Extension, create) => {
  const property = create(material.document.createExtension(Extension));
  return material.own.setExtension(Extension.EXTENSION_NAME, property);
};
const glass = (thickness) => (material) => {
  extend(material, KHRMaterialsTransmission, (all) => all.createTransmission().setTransmissionFactor(1));
  extend(material, KHRMaterialsVolume, (all) => all.createVolume().setThicknessFactor(thickness));
  material.own.setRoughnessFactor(0);
};
const MATERIALS = [
  () => {},
  ({ own }) => own.setMetallicFactor(1),
  ({ own }) => own.setMetallicFactor(1).setRoughnessFactor(0.15),
  ({ own }) => own.setMetallicFactor(1).setBaseColorFactor([0.1, 0.1, 0.12, 1]),
  (material) => extend(material, KHRMaterialsClearcoat, (all) => all.createClearcoat().setClearcoatFactor(1)),
  (material) =>
    extend(material, KHRMaterialsSheen, (all) =>
      all.createSheen().setSheenColorFactor([0.2, 0.4, 1]).setSheenRoughnessFactor(0.5),
    ).setMetallicFactor(0.7),
  (material) =>
    extend(material, KHRMaterialsIridescence, (all) =>
      all.createIridescence().setIridescenceFactor(1),
    ).setMetallicFactor(1),
  (material) =>
    extend(material, KHRMaterialsAnisotropy, (all) =>
      all.createAnisotropy().setAnisotropyStrength(0.8),
    ).setMetallicFactor(1),
  (material) => extend(material, KHRMaterialsUnlit, (all) => all.createUnlit()),
  ({ own }) => own.setAlphaMode('BLEND').setAlpha(0.5),
  glass(0),
  glass(0.8),
];

/** A ball for each kind of material, with an occlusion map over its lower half, and a lamp. */
async function balls() {
  const geometry = new SphereGeometry(0.5, 24, 16);
  const parts = MATERIALS.map((_, at) => ({
    name: `Ball ${at}`,
    color: 'white',
    geometry,
    at: [1.1 * (at % 3), 1.1 * Math.floor(at / 3), 0],
  }));
  const document = modelOf([...parts, { name: 'Lamp', at: [1, 2, 3] }]);
  addLight(document, 'Lamp', 'point', [1, 0.9, 0.8], 20);
  const image = await imageOf((_, y) => Array(3).fill(y < 0.5 ? 110 : 255));
  const occlusion = document.createTexture().setMimeType('image/png').setImage(image);
  const uv = document.createAccessor().setType('VEC2').setArray(geometry.attributes.uv.array);
  for (const [at, mesh] of document.getRoot().listMeshes().entries()) {
    const own = document
      .createMaterial()
      .setBaseColorFactor([0.9, 0.7, 0.4, 1])
      .setOcclusionTexture(occlusion);
    MATERIALS[at]({ document, own: own.setMetallicFactor(0).setRoughnessFactor(0.6) });
    mesh.listPrimitives()[0].setMaterial(own).setAttribute('TEXCOORD_0', uv);
  }
  return glb(document);
}

const FRONT = 'data-orbit="15deg 80deg"';
const CHANGED = `${FRONT} data-cut="z" data-tint="Ball 1: teal" data-highlight="Ball 0, Ball 1, Ball 4"`;
const backdrop = (step) =>
  `<section data-scene="backdrop" data-materials="own"><div data-step ${step}><h2>Step</h2></div></section>`;
const PAGES = {
  'every kind of material, with every default on': sceneOf('balls.glb', [FRONT]),
  "a panorama and the file's lights": sceneOf('balls.glb', [FRONT], 'data-env="sky.hdr" data-lights'),
  'a cut, a tint, ghosts and edges': sceneOf('balls.glb', [CHANGED], 'data-edges'),
  "a backdrop's model": backdrop('data-src="balls.glb"'),
  "a backdrop's shape": backdrop('data-shape="torus"'),
};

test.use({ reducedMotion: 'reduce' });

for (const [name, body] of Object.entries(PAGES)) {
  test(`the same picture on each version: ${name}`, async ({ lab, page }) => {
    const files = {
      'balls.glb': await balls(),
      'sky.hdr': hdrOf((x, y) => [255 * x, 255 * (1 - y), 140].map(Math.round), 64, 32),
    };
    const [pictures, revisions] = [[], []];
    for (const folder of [process.env.SCROLLSTAGE_OLDEST_LAB, process.env.SCROLLSTAGE_LAB]) {
      lab.server.folders['/lab/'] = folder;
      await lab.open(body, { files });
      await expect(page.locator('[data-scene]')).toHaveAttribute('data-state', 'ready');
      pictures.push(await lab.stage());
      revisions.push(await page.evaluate(() => window.__THREE__));
    }
    expect(revisions).toEqual(REVISIONS);
    expect(pictures[0].find('ink').count).toBeGreaterThan(5000);
    expect(pictures[1].differenceFrom(pictures[0], ROUNDING)).toBe(0);
    expect(lab.warnings).toEqual([]);
  });
}
