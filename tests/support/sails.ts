// One model in every format: a triangle named "Sail 1.5" that faces +Z and points up, with the picture on it upright.
import {
  EXTMeshoptCompression,
  EXTTextureAVIF,
  EXTTextureWebP,
  KHRDracoMeshCompression,
  KHRTextureBasisu,
} from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer';
import { BufferGeometry, Float32BufferAttribute } from 'three';
import { zipSync } from 'three/addons/libs/fflate.module.js';
import { glb, io, modelOf } from './models.ts';

export const SAIL = 'Sail 1.5';
const CORNERS = {
  Y: [-1, 0, 0, 1, 0, 0, 0, 2, 0],
  Z: [-1, 0, 0, 1, 0, 0, 0, 0, 2],
  X: [0, 1, 0, 0, -1, 0, 2, 0, 0],
};
const UVS = [0, 0, 1, 0, 0.5, 1];
const EXTENSIONS = { webp: EXTTextureWebP, avif: EXTTextureAVIF, ktx2: KHRTextureBasisu };

/** A glTF document. Without an image the sail is green. */
export function sailOf(image, format = 'png') {
  const geometry = new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(CORNERS.Y, 3))
    .setIndex([0, 1, 2]);
  geometry.computeVertexNormals();
  const document = modelOf([{ name: SAIL, color: 'green', geometry }]);
  if (!image) return document;
  const [primitive] = document.getRoot().listMeshes()[0].listPrimitives();
  const uvs = Float32Array.from(UVS, (value, at) => (at % 2 ? 1 - value : value));
  primitive.setAttribute(
    'TEXCOORD_0',
    primitive.getAttribute('NORMAL').clone().setType('VEC2').setArray(uvs),
  );
  const texture = document
    .createTexture()
    .setImage(image)
    .setMimeType(`image/${format}`)
    .setURI(`flag.${format}`);
  primitive.getMaterial().setBaseColorFactor([1, 1, 1, 1]).setBaseColorTexture(texture);
  if (EXTENSIONS[format]) document.createExtension(EXTENSIONS[format]).setRequired(true);
  return document;
}

export async function compressed(document, method) {
  await MeshoptEncoder.ready;
  io.registerDependencies({
    'draco3d.encoder': await draco.createEncoderModule(),
    'meshopt.encoder': MeshoptEncoder,
  });
  document
    .createExtension(method === 'draco' ? KHRDracoMeshCompression : EXTMeshoptCompression)
    .setRequired(true);
  return glb(document);
}

/** A document as `name.gltf` and the files beside it. `edit` may change the JSON. */
export async function gltfFiles(name, document, edit = () => {}) {
  const { json, resources } = await io.writeJSON(document, { basename: name });
  edit(json);
  const beside = Object.entries(resources).map(([path, bytes]) => [path, Buffer.from(bytes)]);
  return { ...Object.fromEntries(beside), [`${name}.gltf`]: JSON.stringify(json, null, 1) };
}

export const obj = (library) =>
  `mtllib ${library}\no ${SAIL}\nv -1 0 0\nv 1 0 0\nv 0 2 0\nvt 0 0\nvt 1 0\nvt 0.5 1\nusemtl Cloth\nf 1/1 2/2 3/3\n`;
export const mtl = (texture) => `newmtl Cloth\nKd 1 1 1\nmap_Kd ${texture}\n`;

export const stl = `solid ${SAIL}\nfacet normal 0 0 0\nouter loop\nvertex -1 0 0\nvertex 1 0 0\nvertex 0 2 0\nendloop\nendfacet\nendsolid\n`;

/** With the two habits that mislead parsers: a header that begins as the text form does, and padding. */
export const binaryStl = Buffer.concat([
  Buffer.from('solid sail'.padEnd(80)),
  Buffer.of(1, 0, 0, 0),
  Buffer.from(Float32Array.of(0, 0, 0, ...CORNERS.Y).buffer),
  Buffer.alloc(2 + 7),
]);

const plyHead = (format) =>
  `ply\nformat ${format} 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n`;
export const ply = (texture) => `${plyHead('ascii')}comment TextureFile ${texture}
element face 1\nproperty list uchar int vertex_indices\nproperty list uchar float texcoord\nend_header
-1 0 0\n1 0 0\n0 2 0\n3 0 1 2 6 ${UVS.join(' ')}\n`;
export const binaryCloud = Buffer.concat([
  Buffer.from(`${plyHead('binary_little_endian')}end_header\n`),
  Buffer.from(Float32Array.from(CORNERS.Y).buffer),
]);

const source = (
  id,
  values,
  ...names
) => `<source id="${id}"><float_array id="${id}s" count="${values.length}">${values.join(' ')}</float_array>
<technique_common><accessor source="#${id}s" stride="${names.length}">${names.map((name) => `<param name="${name}" type="float"/>`).join('')}</accessor></technique_common></source>`;

export const collada = (texture, up = 'Z') => `<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1"><asset><up_axis>${up}_UP</up_axis></asset>
<library_images><image id="image"><init_from>${texture}</init_from></image></library_images>
<library_effects><effect id="effect"><profile_COMMON>
<newparam sid="surface"><surface type="2D"><init_from>image</init_from></surface></newparam>
<newparam sid="sampler"><sampler2D><source>surface</source></sampler2D></newparam>
<technique sid="common"><lambert><diffuse><texture texture="sampler" texcoord="uv"/></diffuse></lambert></technique>
</profile_COMMON></effect></library_effects>
<library_materials><material id="cloth" name="Cloth"><instance_effect url="#effect"/></material></library_materials>
<library_geometries><geometry id="sail"><mesh>${source('corner', CORNERS[up], 'X', 'Y', 'Z')}${source('uv', UVS, 'S', 'T')}
<vertices id="vertices"><input semantic="POSITION" source="#corner"/></vertices>
<triangles count="1" material="cloth"><input semantic="VERTEX" source="#vertices" offset="0"/>
<input semantic="TEXCOORD" source="#uv" offset="0" set="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
<library_animations><animation id="move">${source('time', [0, 1], 'TIME')}${source('place', [0, 0, 0, 0, 0, 0.1], 'X', 'Y', 'Z')}
<sampler id="curve"><input semantic="INPUT" source="#time"/><input semantic="OUTPUT" source="#place"/></sampler>
<channel source="#curve" target="node/location"/></animation></library_animations>
<library_animation_clips><animation_clip id="clip" name="Hoist" start="0" end="1"><instance_animation url="#move"/></animation_clip></library_animation_clips>
<library_visual_scenes><visual_scene id="scene"><node id="node" name="${SAIL}"><translate sid="location">0 0 0</translate>
<instance_geometry url="#sail"><bind_material><technique_common><instance_material symbol="cloth" target="#cloth"/>
</technique_common></bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene></COLLADA>`;

/** FBX's text form nests by tabs. A node is its first line, then its content. */
const fbxNode = (node, tabs = '') =>
  typeof node === 'string'
    ? `${tabs}${node}\n`
    : `${tabs}${node[0]} {\n${node
        .slice(1)
        .map((child) => fbxNode(child, `${tabs}\t`))
        .join('')}${tabs}}\n`;
const fbxArray = (name, values) => [`${name}: *${values.length}`, `a: ${values}`];

/** Z is up, and a lone top node stands the sail up. As Blender writes it, the material has an emissive colour of no strength. */
export const fbx = (texture) =>
  [
    '; FBX 7.4.0 project file',
    ['FBXHeaderExtension: ', 'FBXVersion: 7400'],
    ['GlobalSettings: ', ['Properties70: ', 'P: "UpAxis", "int", "Integer", "",2']],
    [
      'Objects: ',
      [
        'Geometry: 1, "Geometry::", "Mesh"',
        fbxArray('Vertices', CORNERS.Y),
        fbxArray('PolygonVertexIndex', [0, 1, -3]),
        [
          'LayerElementUV: 0',
          'MappingInformationType: "ByPolygonVertex"',
          'ReferenceInformationType: "Direct"',
          fbxArray('UV', UVS),
        ],
      ],
      [`Model: 2, "Model::${SAIL}", "Mesh"`, 'Version: 232'],
      [
        'Model: 10, "Model::Mast", "Null"',
        ['Properties70: ', 'P: "Lcl Rotation", "Lcl Rotation", "", "A",90,0,0'],
      ],
      [
        'Material: 3, "Material::Cloth", ""',
        'ShadingModel: "phong"',
        [
          'Properties70: ',
          'P: "EmissiveColor", "Color", "", "A",1,1,1',
          'P: "EmissiveFactor", "Number", "", "A",0',
        ],
      ],
      ['Texture: 4, "Texture::Flag", ""', `FileName: "${texture}"`],
      ['Video: 5, "Video::Flag", "Clip"', `RelativeFilename: "${texture}"`],
      ['AnimationStack: 6, "AnimStack::Hoist", ""', 'Version: 1'],
      ['AnimationLayer: 7, "AnimLayer::Base", ""', 'Version: 1'],
      ['AnimationCurveNode: 8, "AnimCurveNode::T", ""', 'Version: 1'],
      [
        'AnimationCurve: 9, "AnimCurve::", ""',
        fbxArray('KeyTime', [0, 46186158000]),
        fbxArray('KeyValueFloat', [0, 0.1]),
      ],
    ],
    [
      'Connections: ',
      ...['10,0', '2,10', '1,2', '3,2', '5,4', '7,6', '8,7'].map((pair) => `C: "OO",${pair}`),
      'C: "OP",4,3, "DiffuseColor"',
      'C: "OP",8,2, "Lcl Translation"',
      'C: "OP",9,8, "d|Z"',
    ],
  ]
    .map((node) => fbxNode(node))
    .join('');

export function threeMf(png) {
  const relation = (type, target) =>
    Buffer.from(`<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="a" Target="${target}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/${type}"/></Relationships>`);
  const model = `<model xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" xmlns:m="http://schemas.microsoft.com/3dmanufacturing/material/2015/02">
<resources><m:texture2d id="1" path="/3D/Textures/flag.png" contenttype="image/png"/>
<m:texture2dgroup id="2" texid="1"><m:tex2coord u="0" v="0"/><m:tex2coord u="1" v="0"/><m:tex2coord u="0.5" v="1"/></m:texture2dgroup>
<object id="3" name="${SAIL}" type="model"><mesh><vertices><vertex x="-1" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="0" z="2"/></vertices>
<triangles><triangle v1="0" v2="1" v3="2" pid="2" p1="0" p2="1" p3="2"/></triangles></mesh></object></resources><build><item objectid="3"/></build></model>`;
  return Buffer.from(
    zipSync({
      '_rels/.rels': relation('3dmodel', '/3D/3dmodel.model'),
      '3D/_rels/3dmodel.model.rels': relation('3dtexture', '/3D/Textures/flag.png'),
      '3D/3dmodel.model': Buffer.from(model),
      '3D/Textures/flag.png': png,
    }),
  );
}
