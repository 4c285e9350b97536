import fc from 'fast-check';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { seeded } from '../../../../src/scenes/backdrop/seeded.ts';
import { createRawGltf, encode } from './raw-gltf.ts';

const oneOf = fc.constantFrom;
const power = (least, most) => fc.integer({ min: least, max: most }).map((exponent) => 10 ** exponent);
const WHOLE = ['byte', 'ubyte', 'short', 'ushort'];
const normalized = (...types) => types.map((type) => `${type} normalized`);
const optional = (...kinds) => oneOf(undefined, ...kinds);

const primitive = fc.record({
  mode: oneOf(4, 4, 5, 6, 0, 1, 2, 3),
  indices: optional('ubyte', 'ushort', 'uint'),
  position: oneOf('float', 'float', 'float', ...WHOLE, ...normalized(...WHOLE)),
  normal: optional('float', ...normalized('byte', 'short')),
  tangent: optional('float', ...normalized('byte', 'short')),
  texcoord: optional('float', 'short', ...normalized(...WHOLE)),
  tiles: oneOf(1, 1000),
  color: optional('float', ...normalized('ubyte', 'ushort')),
  hasAlpha: fc.boolean(),
  isInterleaved: fc.boolean(),
  gap: oneOf(0, 8),
  lead: oneOf(0, 12),
  sparse: oneOf(0, 0, 1, 2, 3),
});

const mesh = fc.record({
  primitives: fc.array(primitive, { minLength: 1, maxLength: 2 }),
  size: power(-6, 6),
  /** How far its vertices lie from its origin, in sizes. */
  away: oneOf(0, 0, 30, 1e5),
  feature: optional('morph', 'skin', 'instances', 'twice'),
  scale: fc.tuple(power(-6, 6), oneOf([1, 1, 1], [-1, 1, 1], [1, 100, 0.01])),
  shift: oneOf(0, 1e-7, 3, 5.4e6),
  hasMatrix: fc.boolean(),
});

/** A plan for a model: every choice of encoding, and a seed for its numbers. */
export const plans = fc.record({ meshes: fc.array(mesh, { minLength: 1, maxLength: 3 }), seed: fc.nat(1e6) });

const VERTICES = 24;
const LIST = [...Array(VERTICES).keys()];

/** Writes a plan as a GLB. `meant` has, for each node with a mesh, where it is and the values of its primitives. */
export function writeModel({ meshes, seed }, image) {
  const random = seeded(seed + 1);
  const gltf = createRawGltf();
  const { json } = gltf;
  const signed = () => 2 * random() - 1;
  const some = (size, make = signed) => Array.from({ length: size }, make);
  const direction = () => new Vector3(...some(3)).normalize().toArray();
  const turn = () => new Quaternion(...some(4)).normalize().toArray();
  const fill = (kind, make) => kind && encode(LIST.map(make), kind);
  /** Numbers that use much of a type's range. */
  const across = (kind, float) => {
    const value = kind.startsWith('u') ? random() : signed();
    return kind === 'float' ? float(value) : value * (kind.includes(' ') ? 1 : 120);
  };

  function writePrimitive(plan, { size, away, feature }) {
    const { position, texcoord, isInterleaved, sparse, mode } = plan;
    const given = {
      POSITION: fill(position, () => some(3, () => across(position, (value) => size * (value + away)))),
      NORMAL: fill(plan.normal, direction),
      TANGENT: plan.normal && fill(plan.tangent, (at) => [...direction(), at % 2 ? 1 : -1]),
      TEXCOORD_0: fill(texcoord, () => some(2, () => across(texcoord, (value) => value * plan.tiles))),
      COLOR_0: fill(plan.color, () => some(plan.hasAlpha ? 4 : 3, random)),
      JOINTS_0: feature === 'skin' && fill('ubyte', (at) => [at % 2, 1 - (at % 2), 0, 0]),
      WEIGHTS_0: feature === 'skin' && fill('ubyte normalized', (at) => [at / 255, 1 - at / 255, 0, 0]),
      // By this a vertex is known again, wherever the build has put it.
      _ID: fill('float', (at) => [at]),
    };
    const columns = Object.entries(given).filter(([, column]) => column);
    const stored = columns.map(([, column]) => ({ ...column, sparse }));
    const accessors = isInterleaved
      ? gltf.addColumns(stored, plan)
      : stored.map((each) => gltf.add(each, plan));
    // Some vertices are used twice, and some not at all.
    const order = plan.indices ? LIST.map(() => Math.floor(random() * VERTICES)) : LIST;
    const morph = feature === 'morph' && fill('float', () => some(3, () => size * signed()));
    return {
      definition: {
        mode,
        material: texcoord ? 1 : 0,
        attributes: Object.fromEntries(columns.map(([name], at) => [name, accessors[at]])),
        indices:
          plan.indices &&
          gltf.add({ ...fill(plan.indices, (at) => [order[at]]), sparse }, { lead: plan.lead }),
        targets: morph ? [{ POSITION: gltf.add({ ...morph, sparse }) }] : undefined,
      },
      meant: {
        mode,
        order,
        morph: morph.values,
        ...Object.fromEntries(columns.map(([name, { values }]) => [name, values])),
      },
    };
  }

  const compose = (translation, rotation, scale) =>
    new Matrix4().compose(new Vector3(...translation), new Quaternion(...rotation), new Vector3(...scale));
  const extensions = ['KHR_mesh_quantization', 'EXT_mesh_gpu_instancing'];
  Object.assign(json, {
    ...{ nodes: [], meshes: [], skins: [], extensionsUsed: extensions, extensionsRequired: extensions },
    materials: [{}, { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    textures: [{ source: 0 }],
    images: [{ mimeType: 'image/png', bufferView: gltf.addView(image) }],
  });
  const meant = meshes.flatMap((plan) => {
    const written = plan.primitives.map((each) => writePrimitive(each, plan));
    const index = json.meshes.push({ primitives: written.map(({ definition }) => definition) }) - 1;
    return Array.from({ length: plan.feature === 'twice' ? 2 : 1 }, () => {
      const [translation, rotation] = [some(3, () => plan.shift * signed()), turn()];
      const scale = plan.scale[1].map((factor) => factor * plan.scale[0]);
      const matrix = compose(translation, rotation, scale);
      const place = plan.hasMatrix ? { matrix: matrix.elements } : { translation, rotation, scale };
      const node = { name: `node${json.nodes.length}`, mesh: index, ...place };
      json.nodes.push(node);
      if (plan.feature === 'skin')
        node.skin = json.skins.push({ joints: [json.nodes.push({}) - 1, json.nodes.push({}) - 1] }) - 1;
      let instances = [new Matrix4()];
      if (plan.feature === 'instances') {
        const columns = {
          TRANSLATION: encode(
            some(3, () => some(3, () => 5 * plan.size * signed())),
            'float',
          ),
          ROTATION: encode(some(3, turn), 'short normalized'),
          SCALE: encode(
            [0.01, 1, 50].map((factor) => [factor, factor, factor]),
            'float',
          ),
        };
        const attributes = Object.fromEntries(
          Object.entries(columns).map(([name, each]) => [name, gltf.add(each)]),
        );
        node.extensions = { EXT_mesh_gpu_instancing: { attributes } };
        instances = [0, 1, 2].map((at) => compose(...Object.values(columns).map(({ values }) => values[at])));
      }
      return { name: node.name, matrix, instances, primitives: written.map((each) => each.meant) };
    });
  });
  json.scenes = [{ nodes: [...json.nodes.keys()] }];
  // Bytes that nothing uses, so that the build always gains.
  gltf.addView(Buffer.from(some(20_000, () => 256 * random())));
  return { bytes: gltf.toGlb(), meant };
}
