import fc from 'fast-check';
import { Box3, Matrix4, Quaternion, Vector3 } from 'three';
import { expect, test, vi } from 'vitest';
import { imageOf, redOverBlue } from '../../../support/media.ts';
import { loadInThree, optimize } from './built-model.ts';
import { plans, writeModel } from './legal-model.ts';
import { createRawGltf, encode } from './raw-gltf.ts';

vi.setConfig({ testTimeout: 120_000 });
const RUNS = { seed: 14, numRuns: Number(process.env.RUNS ?? 60) };

/** What a mode draws of some vertices, as glTF defines it, in a form that no legal reordering changes. */
function drawnBy(mode, order) {
  if (mode === 0) return [...new Set(order)].sort().join();
  if (mode < 4) return `${mode}: ${order}`;
  const firsts = [...order.keys()].slice(0, -2).filter((at) => mode > 4 || at % 3 === 0);
  const triangles = firsts.map((at) => {
    const odd = mode === 5 ? at % 2 : 0;
    const corners = [order[mode === 6 ? 0 : at], order[at + 1 + odd], order[at + 2 - odd]];
    return [0, 1, 2].map((turn) => [...corners.slice(turn), ...corners.slice(0, turn)].join()).sort()[0];
  });
  return triangles.sort().join(' ');
}

const MODES = { Points: 0, LineSegments: 1, LineLoop: 2, Line: 3 };
const valuesAt = (attribute, vertex) =>
  Array.from({ length: attribute.itemSize }, (_, part) => attribute.getComponent(vertex, part));
const farthest = (a, b) => Math.max(...a.map((value, at) => Math.abs(value - b[at])));
const degrees = (a, b) => (new Vector3(...a).angleTo(new Vector3(...b)) * 180) / Math.PI;

/** Holds one object that three.js has read against what its primitive meant. No vertex may move by more than `allowed`. */
function compare(object, meant, places, allowed) {
  const { attributes, index, morphAttributes } = object.geometry;
  const ids = Array.from({ length: attributes._id.count }, (_, vertex) => attributes._id.getX(vertex));
  const order = index ? Array.from(index.array, (vertex) => ids[vertex]) : ids;
  expect(drawnBy(MODES[object.type] ?? 4, order)).toBe(drawnBy(meant.mode, meant.order));
  const worst = { moved: 0, turned: 0, slipped: 0, tinted: 0, changed: 0 };
  const note = (key, value) => Object.assign(worst, { [key]: Math.max(worst[key], value) });
  ids.forEach((id, vertex) => {
    const check = (key, attribute, values, measure = farthest) =>
      values && note(key, measure(valuesAt(attribute, vertex), values[id]));
    for (const place of places) {
      const error = (a, b) =>
        new Vector3(...a)
          .sub(new Vector3(...b))
          .applyMatrix4(place)
          .length();
      check('moved', attributes.position, meant.POSITION, error);
    }
    check('turned', attributes.normal, meant.NORMAL, degrees);
    check('turned', attributes.tangent, meant.TEXCOORD_0 && meant.TANGENT, (a, b) =>
      a[3] === b[3] ? degrees(a, b) : 180,
    );
    check('slipped', attributes.uv, meant.TEXCOORD_0);
    check('tinted', attributes.color, meant.COLOR_0);
    check('changed', attributes.skinIndex, meant.JOINTS_0);
    check('changed', attributes.skinWeight, meant.WEIGHTS_0);
    check('changed', morphAttributes.position?.[0], meant.morph);
  });
  expect(worst.moved).toBeLessThanOrEqual(allowed);
  expect(worst.turned).toBeLessThan(1.5);
  expect(worst.slipped).toBeLessThanOrEqual(1 / 8192);
  expect(worst.tinted).toBeLessThanOrEqual(1 / 8192);
  expect(worst.changed).toBe(0);
}

function expectSameMatrix({ elements }, meant, digits) {
  for (const column of [0, 4, 8, 12]) {
    const [got, wanted] = [elements, meant.elements].map((each) => new Vector3().fromArray(each, column));
    expect(got.distanceTo(wanted)).toBeLessThanOrEqual(wanted.length() * 10 ** -digits);
  }
}

test('any legal encoding comes out of the build as it was meant, to half a pixel at the closest step', async () => {
  const image = await imageOf(redOverBlue, 'png', 8);
  const property = fc.asyncProperty(
    plans,
    fc.constantFrom(1, 16, 4096, Infinity),
    async (plan, magnification) => {
      const { bytes, meant } = writeModel(plan, image);
      const { scene } = await loadInThree((await optimize(bytes, { magnification })).first().bytes);
      scene.updateMatrixWorld();
      const placesOf = ({ matrix, instances }) => instances.map((each) => matrix.clone().multiply(each));
      const whole = new Box3();
      for (const node of meant)
        for (const place of placesOf(node))
          for (const { POSITION, order } of node.primitives)
            for (const id of order) whole.expandByPoint(new Vector3(...POSITION[id]).applyMatrix4(place));
      // The model's diagonal fills 2,400 pixels.
      const halfPixel = whole.getSize(new Vector3()).length() / 4800 / magnification;

      for (const node of meant) {
        const holder = scene.getObjectByName(node.name);
        const objects = holder.geometry ? [holder] : holder.children;
        expect(objects.length).toBe(node.primitives.length);
        objects.forEach((object, at) => {
          expectSameMatrix(object.matrixWorld, node.matrix, 9);
          if (object.isInstancedMesh)
            for (const [instance, matrix] of node.instances.entries())
              expectSameMatrix(
                new Matrix4().fromArray(object.instanceMatrix.array, 16 * instance),
                matrix,
                6,
              );
          // A skin's place is its bones', which these plans leave at the origin.
          const isSkinned = node.primitives[at].JOINTS_0;
          const places = isSkinned
            ? [new Matrix4()]
            : placesOf(node).map((place) => place.setPosition(0, 0, 0));
          const own = new Box3().setFromBufferAttribute(object.geometry.attributes.position);
          const allowed = isSkinned ? own.getSize(new Vector3()).length() / 4800 / magnification : halfPixel;
          compare(object, node.primitives[at], places, allowed);
        });
      }
    },
  );
  await fc.assert(property, RUNS);
});

const clips = fc.record({
  interpolation: fc.constantFrom('LINEAR', 'STEP', 'CUBICSPLINE'),
  path: fc.constantFrom('translation', 'rotation', 'scale'),
  packing: fc.constantFrom('float', 'byte normalized', 'short normalized'),
  unit: fc.constantFrom(1e-9, 1, 1e6),
  sparse: fc.constantFrom(0, 2),
  // Few values, so that keys repeat and line up, which is when they are dropped.
  keys: fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 2, maxLength: 9 }),
});

test('a clip in any legal encoding moves as it did', async () => {
  const property = fc.asyncProperty(clips, async ({ interpolation, path, packing, unit, sparse, keys }) => {
    const gltf = createRawGltf();
    const turn = (key) =>
      new Quaternion().setFromAxisAngle(new Vector3(0, 0.6, 0.8), (key * Math.PI) / 2).toArray();
    const values = keys
      .map((key) => (path === 'rotation' ? turn(key) : [key * unit, unit, 3 * unit]))
      .flatMap((value) => (interpolation === 'CUBICSPLINE' ? [value, value, value] : [value]));
    const input = gltf.add(
      encode(
        keys.map((_, at) => [at]),
        'float',
      ),
    );
    const output = gltf.add({ ...encode(values, path === 'rotation' ? packing : 'float'), sparse });
    const POSITION = gltf.add(
      encode(
        [
          [0, 0, 0],
          [1, 0, 0],
          [0, 1, 0],
        ],
        'float',
      ),
    );
    gltf.addView(Buffer.from(Array.from({ length: 4000 }, (_, at) => 1e4 * Math.sin(at * at))));
    Object.assign(gltf.json, {
      scenes: [{ nodes: [0] }],
      nodes: [{ mesh: 0 }],
      meshes: [{ primitives: [{ attributes: { POSITION } }] }],
      animations: [
        {
          samplers: [{ input, output, interpolation }],
          channels: [{ sampler: 0, target: { node: 0, path } }],
        },
      ],
    });
    const source = gltf.toGlb();
    const [before, after] = await Promise.all(
      [source, (await optimize(source)).first().bytes].map(
        async (bytes) => (await loadInThree(bytes)).animations[0],
      ),
    );
    expect(after.duration).toBe(before.duration);
    for (let time = 0; time < keys.length; time += 0.3) {
      const [was, is] = [before, after].map(({ tracks }) => [
        ...tracks[0].createInterpolant().evaluate(time),
      ]);
      const off =
        path === 'rotation'
          ? Math.min(
              farthest(was, is),
              farthest(
                was,
                is.map((part) => -part),
              ),
            )
          : farthest(was, is) / unit;
      expect(off).toBeLessThan(path === 'rotation' && packing.startsWith('byte') ? 1 / 127 : 1e-4);
    }
  });
  await fc.assert(property, RUNS);
});
