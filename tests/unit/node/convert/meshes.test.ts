import { strToU8, unzipSync, zipSync } from 'three/addons/libs/fflate.module.js';
import { expect } from 'vitest';
import { describeModel } from '../../../../src/node/models/inspect.ts';
import { openModel } from '../../../../src/node/models/open-model.ts';
import { readDocument } from '../../../../src/node/optimize/document.ts';
import { imageOf, redOverBlue } from '../../../support/media.ts';
import { collada, fbx, gltfFiles, mtl, obj, ply, sailOf, stl, threeMf } from '../../../support/sails.ts';
import { htmlOf, sceneOf } from '../../../support/sites.ts';
import { attributeIn, test } from '../scratch.ts';

const png = await imageOf(redOverBlue);
const near = (values) => values.map((value) => expect.closeTo(value, 4));
const page = (src) => ({ 'index.html': htmlOf(sceneOf(src)) });

/** Opens the first of the files. */
async function open(site, files) {
  site.write({ 'flag.png': png, ...files });
  const model = await openModel(site.path(`site/${Object.keys(files)[0]}`), site.log);
  const root = (await readDocument(model)).getRoot();
  const alphas = Object.fromEntries(root.listMaterials().map((each) => [each.getName(), each.getAlpha()]));
  return { model, root, alphas };
}

function edited3mf(edit) {
  const entries = unzipSync(threeMf(png));
  entries['3D/3dmodel.model'] = strToU8(edit(Buffer.from(entries['3D/3dmodel.model']).toString()));
  return zipSync(entries);
}

test.for([
  ['a.obj', obj('a.mtl').replace('v 0 2 0', 'v 0,0 2,5 0'), 'Size: 2 × 2.5 × 0 units'],
  ['a.stl', stl.replace('0 2 0', '0,000 2,5E+00 0'), 'Size: 2 × 2.5 × 0 units'],
  ['a.ply', ply('flag.png').replace('0 2 0', '0 1.002,5 0'), 'Size: 2 × 1003 × 0 units'],
  [
    'a.dae',
    collada('flag.png', 'Y').replace('0 2 0<', '0 2,5 0<').replace('<asset>', '<asset><unit meter="0,01"/>'),
    'Size: 20 × 25 × 0 mm',
  ],
  [
    'a.3mf',
    edited3mf((xml) => xml.replace('z="2"', 'z="2,5"').replace('<model', '<model unit="inch"')),
    'Size: 50.8 × 63.5 ×',
  ],
])(
  '%s is read with decimal commas, in its own unit, and its names keep theirs',
  async ([name, content, size], { site }) => {
    const named = typeof content === 'string' ? content.replaceAll('Sail 1.5', 'Sail 1,5') : content;
    const { model } = await open(site, { [name]: named, 'a.mtl': mtl('flag.png') });
    const text = await describeModel(model);
    expect(text).toContain(size);
    if (/obj|stl|dae/.test(name)) expect(text).toContain('Sail 1,5');
    expect(model.warnings).toEqual([]);
  },
);

const gltf = await gltfFiles('a', sailOf());
test.for([
  ['a.fbx', fbx('flag.png').replace('a: -1,0,0', 'a: -1,5,0,0'), /decimal commas/],
  ['a.gltf', gltf['a.gltf'].replace('0.9', '0,9'), /decimal commas/],
  ['b.gltf', gltf['a.gltf'].replace(/"max": \[[^\]]*/, '"max": [1,5,2,5,0'), /decimal commas/],
  [
    'a.ply',
    ply('flag.png').replace('property float z', 'property float z\nproperty float f_dc_0'),
    /Gaussian splats.*as a mesh/,
  ],
  ['c.gltf', gltf['a.gltf'].replace('"mesh": 0', '"scale": ["n/a", 1, 1], $&'), /damaged/],
  ['a.obj', 'v 1 1 1\nv 1 1 1\nv 1 1 1\nf 1 2 3\n'.repeat(100), /damaged/],
  [
    'b.obj',
    'ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n#1=A();\nENDSEC;\nEND-ISO-10303-21;',
    /the file is STEP/,
  ],
])(
  '%s, which would show wrongly or not at all, gets one line',
  async ([name, content, pattern], { site }) => {
    expect(await site.check({ ...gltf, [name]: content, ...page(name) })).toEqual([
      expect.stringMatching(pattern),
    ]);
  },
);

test.for([
  ['Tr as transparency', ['Tr 0', 'Tr 0,75']],
  ['Tr as opacity', ['Tr 1', 'Tr 0.25']],
  ['d beside a Tr that disagrees', ['d 1\nTr 1', 'd 0.25\nTr 0.25']],
  ['d as transparency', ['d 0', 'd 0.75']],
])('an MTL with %s has its solids solid', async ([, [solid, glass]], { site }) => {
  const { alphas } = await open(site, {
    'a.obj': `${obj('a.mtl')}usemtl Glass\nf 3/3 2/2 1/1\n`,
    'a.mtl': `newmtl Cloth\nKd 1 0 0\n${solid}\nnewmtl Glass\nKd 0 0 1\n${glass}\n`,
  });
  expect(alphas).toEqual({ Cloth: 1, Glass: 0.25 });
});

/** Adds a second sail, whose material says nothing of transparency. */
const withPlainSail = (text) =>
  text
    .replace(
      '</library_effects>',
      '<effect id="plain"><profile_COMMON><technique sid="common"><lambert/></technique></profile_COMMON></effect>$&',
    )
    .replace(
      '</library_materials>',
      '<material id="other" name="Plain"><instance_effect url="#plain"/></material>$&',
    )
    .replace(
      /<node id="node".*<\/node>/s,
      (node) => node + node.replace('"node"', '"more"').replace('#cloth', '#other'),
    );

test.for([
  ['<transparent><color>1 1 1 1</color></transparent><transparency><float>0</float></transparency>', 1],
  ['<transparency><float>0,0</float></transparency>', 1],
  ['<transparency><float>0.25</float></transparency>', 0.25],
  [
    '<transparent opaque="A_ONE"><color>1 1 1 1</color></transparent><transparency><float>0</float></transparency>',
    0,
  ],
])('Collada with %s has an alpha of %d', async ([stated, alpha], { site }) => {
  const text = withPlainSail(collada('flag.png').replace('</lambert>', `${stated}$&`));
  expect((await open(site, { 'a.dae': text })).alphas).toEqual({ Cloth: alpha, Plain: 1 });
});

test('cameras in FBX and Collada look where their tools have them, through the same lens', async ({
  site,
}) => {
  const withCamera = fbx('flag.png')
    .replace('"UpAxis", "int", "Integer", "",2', '"UpAxis", "int", "Integer", "",1')
    .replace(
      '\tModel: 2,',
      '\tNodeAttribute: 20, "NodeAttribute::Eye", "Camera" {\n\t\tVersion: 1\n\t}\n\tModel: 21, "Model::Eye", "Camera" {\n\t\tVersion: 232\n\t}\n$&',
    )
    .replace('\tC: "OO",10,0', '\tC: "OO",20,21\n\tC: "OO",21,0\n$&');
  const eye = (await open(site, { 'a.fbx': withCamera })).root.listNodes().find((node) => node.getCamera());
  // A camera looks against its own Z, which is here against the model's X.
  expect(eye.getWorldMatrix().slice(8, 11)).toEqual(near([-1, 0, 0]));

  const lens =
    '<perspective><xfov>90</xfov><aspect_ratio>2</aspect_ratio><znear>1</znear><zfar>9</zfar></perspective>';
  const withLens = collada('flag.png')
    .replace(
      '<library_images>',
      `<library_cameras><camera id="eye"><optics><technique_common>${lens}</technique_common></optics></camera></library_cameras>$&`,
    )
    .replace('</visual_scene>', '<node id="at" name="Eye"><instance_camera url="#eye"/></node>$&');
  expect((await open(site, { 'a.dae': withLens })).root.listCameras()[0].getYFov()).toBeCloseTo(
    2 * Math.atan(0.5),
    6,
  );
});

test('a model is converted again when its material or its texture changes, and only then', async ({
  site,
}) => {
  const built = async (files) => attributeIn((await site.build(files))['index.html'], 'data-src');
  const first = await built({
    'a.obj': obj('a.mtl'),
    'a.mtl': mtl('flag.png'),
    'flag.png': png,
    ...page('a.obj'),
  });
  expect(Object.keys(site.read('out')).filter((name) => /\.(obj|mtl|png)$/.test(name))).toEqual([]);
  site.logged();
  expect(await built({})).toBe(first);
  expect(site.logged()).not.toContain('Converting');
  const second = await built({ 'a.mtl': mtl('flag.png').replace('1 1 1', '1 1 0') });
  const third = await built({ 'flag.png': await imageOf(() => [0, 255, 0]) });
  expect(new Set([first, second, third]).size).toBe(3);
});

test('names are read in the encoding that Collada declares, and in UTF-8 with a stray byte', async ({
  site,
}) => {
  const nameIn = async (files) => (await open(site, files)).model.outline.parts[1].name;
  const declared = collada('flag.png').replace('utf-8', 'GBK').replace('Sail 1.5', '\xb7\xab');
  expect(await nameIn({ 'a.dae': Buffer.from(declared, 'latin1') })).toBe('帆');
  const stray = Buffer.concat([
    Buffer.from('# caf\xe9\n', 'latin1'),
    Buffer.from(obj('a.mtl').replace('Sail', 'Säge')),
  ]);
  expect(await nameIn({ 'a.obj': stray, 'a.mtl': mtl('flag.png') })).toBe('Säge 1.5');
});

test("a skin from Blender's Collada stands where its armature does", async ({ site }) => {
  const shifted = (x) => `1 0 0 ${x} 0 1 0 0 0 0 1 0 0 0 0 1`;
  const source = (id, kind, values, stride) =>
    `<source id="${id}"><${kind}_array>${values}</${kind}_array><technique_common><accessor stride="${stride}"/></technique_common></source>`;
  const skin = `<library_controllers><controller id="skin"><skin source="#sail"><bind_shape_matrix>${shifted(0)}</bind_shape_matrix>
${source('joints', 'Name', 'Bone', 1)}${source('poses', 'float', shifted(-5), 16)}${source('weights', 'float', 1, 1)}
<joints><input semantic="JOINT" source="#joints"/><input semantic="INV_BIND_MATRIX" source="#poses"/></joints>
<vertex_weights><input semantic="JOINT" source="#joints" offset="0"/><input semantic="WEIGHT" source="#weights" offset="1"/>
<vcount>1 1 1</vcount><v>0 0 0 0 0 0</v></vertex_weights></skin></controller></library_controllers>`;
  const rig = `<node id="rig" name="Rig"><matrix>${shifted(5)}</matrix><node id="bone" sid="Bone" type="JOINT"/>
<node id="arm" name="Arm"><instance_controller url="#skin"><skeleton>#bone</skeleton></instance_controller></node></node>`;
  const text = collada('flag.png')
    .replace('<asset>', '$&<contributor><authoring_tool>Blender 3.4.1</authoring_tool></contributor>')
    .replace('<library_animations>', `${skin}$&`)
    .replace('</visual_scene>', `${rig}$&`);
  // One sail of 2 m at the origin, and one at 5 m.
  expect(await describeModel((await open(site, { 'a.dae': text })).model)).toContain('Size: 7 × 2 ×');
});
