import { Document, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS, KHRMaterialsVariants } from '@gltf-transform/extensions';
import { BoxGeometry } from 'three';

export const COLORS = {
  red: [1, 0, 0],
  green: [0, 1, 0],
  blue: [0, 0, 1],
  yellow: [1, 1, 0],
  grey: [0.4, 0.4, 0.4],
  black: [0.01, 0.01, 0.01],
  white: [1, 1, 1],
};
export const io = new NodeIO().registerExtensions(ALL_EXTENSIONS);

/**
 * A glTF document of coloured boxes.
 * - parts: `{ name, mesh, color, at, size, geometry, parent, variants: { Name: color } }`; no `color` makes an empty.
 * - clips: `{ name, part, path, times, values }`.
 * - cameras: `{ name, at, rotation, fov }`.
 * Parts of one colour share one material, which is named after it.
 */
export function modelOf(parts, { clips = [], cameras = [] } = {}) {
  const document = new Document();
  const buffer = document.createBuffer();
  const scene = document.createScene();
  document.getRoot().setDefaultScene(scene);
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const once = (make) => {
    const made = new Map();
    return (key) => made.get(key) ?? made.set(key, make(key)).get(key);
  };
  const material = once((color) =>
    document
      .createMaterial(color)
      .setBaseColorFactor([...COLORS[color], 1])
      .setMetallicFactor(0)
      .setRoughnessFactor(0.9),
  );
  const variants = () => document.createExtension(KHRMaterialsVariants);
  const variant = once((name) => variants().createVariant(name));
  const nodes = new Map();

  for (const part of parts) {
    const node = document.createNode(part.name).setTranslation(part.at ?? [0, 0, 0]);
    (nodes.get(part.parent) ?? scene).addChild(node);
    nodes.set(part.name, node);
    if (!part.color) continue;
    const { attributes, index } = part.geometry ?? new BoxGeometry(...(part.size ?? [1, 1, 1]));
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', accessor('VEC3', attributes.position.array))
      .setAttribute('NORMAL', accessor('VEC3', attributes.normal.array))
      .setIndices(accessor('SCALAR', index.array))
      .setMaterial(material(part.color));
    if (part.variants) {
      const list = variants().createMappingList();
      for (const [name, color] of Object.entries(part.variants)) {
        list.addMapping(variants().createMapping().setMaterial(material(color)).addVariant(variant(name)));
      }
      primitive.setExtension('KHR_materials_variants', list);
    }
    node.setMesh(document.createMesh(part.mesh).addPrimitive(primitive));
  }

  for (const { name, part, path = 'translation', times = [0, 1], values } of clips) {
    const sampler = document
      .createAnimationSampler()
      .setInput(accessor('SCALAR', Float32Array.from(times)))
      .setOutput(accessor(path === 'rotation' ? 'VEC4' : 'VEC3', Float32Array.from(values.flat())));
    const channel = document
      .createAnimationChannel()
      .setTargetNode(nodes.get(part))
      .setTargetPath(path)
      .setSampler(sampler);
    document.createAnimation(name).addSampler(sampler).addChannel(channel);
  }

  for (const { name, at, rotation = [0, 0, 0, 1], fov = 0.6 } of cameras) {
    const camera = document.createCamera().setYFov(fov).setZNear(0.1).setAspectRatio(1);
    scene.addChild(document.createNode(name).setTranslation(at).setRotation(rotation).setCamera(camera));
  }
  return document;
}

/** An attribute that has the same value at each of a primitive's vertices. */
export function perVertex(primitive, type, Type, value) {
  const position = primitive.getAttribute('POSITION');
  return position
    .clone()
    .setType(type)
    .setArray(Type.from(Array(position.getCount()).fill(value).flat()));
}

/** Makes one part of a document the skin of another, which moves all of it. */
export function skin(document, part, bone) {
  const named = (name) =>
    document
      .getRoot()
      .listNodes()
      .find((node) => node.getName() === name);
  const [primitive] = named(part)
    .setSkin(document.createSkin().addJoint(named(bone)))
    .getMesh()
    .listPrimitives();
  primitive
    .setAttribute('JOINTS_0', perVertex(primitive, 'VEC4', Uint8Array, [0, 0, 0, 0]))
    .setAttribute('WEIGHTS_0', perVertex(primitive, 'VEC4', Float32Array, [1, 0, 0, 0]));
  return document;
}

export const glb = async (document) => Buffer.from(await io.writeBinary(document));
export const glbOf = (parts, extras = {}) => glb(modelOf(parts, extras));

/** Red on the left, green in the middle and blue on the right, as seen from +Z. "Lift" raises the green one by 2. */
export const trio = () =>
  glbOf(
    [
      { name: 'Left', color: 'red', at: [-1.5, 0, 0] },
      { name: 'Middle 3.5', color: 'green', variants: { Sunny: 'yellow' } },
      { name: 'Right', color: 'blue', at: [1.5, 0, 0] },
    ],
    {
      clips: [
        {
          name: 'Lift',
          part: 'Middle 3.5',
          times: [0, 2],
          values: [
            [0, 0, 0],
            [0, 2, 0],
          ],
        },
      ],
      cameras: [{ name: 'On blue', at: [1.5, 0, 3] }],
    },
  );

/** The docs' watch: a red lid above a green dial, whose material is "Dial". */
export function docsWatch() {
  const document = modelOf([
    { name: 'Lid', color: 'red', size: [1, 1, 0.1], at: [0, 1.2, 0] },
    { name: 'Face', color: 'green' },
  ]);
  document.getRoot().listMaterials()[1].setName('Dial');
  return glb(document);
}
