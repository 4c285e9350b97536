import { Box3, BufferAttribute, Matrix4, Quaternion, Ray, Sphere, SphereGeometry, Vector3 } from 'three';
import { expect, test, vi } from 'vitest';
import { hullOf } from '../../../../src/model/bounding-points.ts';
import { glb, glbOf, modelOf } from '../../../support/models.ts';
import { compressed } from '../../../support/sails.ts';
import { scan, scanGeometry, scanOf } from '../../../support/scan.ts';
import { loadInThree, optimize } from './built-model.ts';

vi.setConfig({ testTimeout: 120_000 });

async function geometriesIn(bytes) {
  const { parser } = await loadInThree(bytes);
  return parser.loadGeometries(parser.json.meshes.flatMap(({ primitives }) => primitives));
}
const trianglesOf = ({ index }) => index.count / 3;

/** The first primitive of a built model: coarse, and as each class of screen ends up with it. */
async function levelsOf({ first, files }) {
  const [desktop, phone] = ['desktop', 'mobile'].map((device) => first(device).json.extras.scrollstage);
  const smaller = ({ geometry, small }) => small?.files[geometry] ?? geometry;
  const all = [
    first().bytes,
    ...[desktop.geometry, smaller(desktop), smaller(phone)].map((name) => files.get(name)),
  ];
  const [coarse, large, small, onPhone] = await Promise.all(
    all.map(async (bytes) => (await geometriesIn(bytes))[0]),
  );
  return { coarse, large, small, phone: onPhone };
}

/** How far from the origin a line out of it first meets a surface. */
function radiusAlong({ index, attributes }, direction) {
  const [ray, hit, ...corners] = [
    new Ray(new Vector3(), direction),
    ...[0, 1, 2, 3].map(() => new Vector3()),
  ];
  let least = Infinity;
  for (let at = 0; at < index.count; at += 3) {
    for (let corner = 0; corner < 3; corner++)
      corners[corner].fromBufferAttribute(attributes.position, index.array[at + corner]);
    if (ray.intersectTriangle(corners[0], corners[1], corners[2], false, hit))
      least = Math.min(least, hit.length());
  }
  return least;
}
const RAYS = Array.from({ length: 24 }, (_, at) =>
  new Vector3().setFromSphericalCoords(1, Math.acos((at + 0.5) / 12 - 1), 2.4 * at + 0.1),
);

/** What the runtime frames and measures by: the box of a geometry's outermost points, and the radius about its middle. */
function boundsOf(geometry) {
  const points = hullOf(geometry).map((vertex) =>
    new Vector3().fromBufferAttribute(geometry.attributes.position, vertex),
  );
  const box = new Box3().setFromPoints(points);
  return [...box.min, ...box.max, new Sphere().setFromPoints(points).radius];
}

test('each screen gets a surface within a pixel of the source, and every level has its bounds', async () => {
  const source = scanGeometry(300_000);
  const built = await optimize(await scan(300_000));
  const levels = await levelsOf(built);
  expect(built.first().bytes.length).toBeLessThan(120_000);
  expect(trianglesOf(levels.small)).toBeLessThan(0.8 * trianglesOf(source));
  const size = new Box3().setFromBufferAttribute(source.attributes.position).getSize(new Vector3()).x;
  const radii = RAYS.map((ray) => radiusAlong(source, ray));
  const bounds = boundsOf(source).map((value) => expect.closeTo(value, 5));
  for (const [name, pixels] of Object.entries({ large: 2400, small: 1200, phone: 900, coarse: 200 })) {
    const errors = RAYS.map((ray, at) => Math.abs(radiusAlong(levels[name], ray) - radii[at]));
    expect(Math.max(...errors), name).toBeLessThan(size / pixels);
    expect(boundsOf(levels[name]), name).toEqual(bounds);
  }
});

test('a turned scan measures as its source does at every level', async () => {
  const document = await scanOf(70_000);
  const turn = new Quaternion(1, 2, 3, 4).normalize();
  document.getRoot().listNodes()[0].setRotation(turn.toArray());
  const boxOf = ({ attributes }) => {
    const { min, max } = new Box3().setFromBufferAttribute(
      attributes.position.clone().applyMatrix4(new Matrix4().makeRotationFromQuaternion(turn)),
    );
    return [...min, ...max];
  };
  const source = boxOf(scanGeometry(70_000)).map((value) => expect.closeTo(value, 4));
  for (const level of Object.values(await levelsOf(await optimize(await glb(document)))))
    expect(boxOf(level)).toEqual(source);
});

test('a closer step gets more triangles, `full` all of them, and a custom kind all in the first file', async () => {
  const source = await glbOf([{ name: 'Ball', color: 'grey', geometry: new SphereGeometry(1, 400, 200) }]);
  const all = 2 * 400 * 199;
  const counts = [];
  for (const need of [{}, { magnification: 2 }, { magnification: Infinity, detail: 'full' }])
    counts.push(trianglesOf((await levelsOf(await optimize(source, need))).phone));
  expect(counts[0]).toBeLessThan(counts[1]);
  expect(counts[2]).toBe(all);
  const whole = await optimize(source, { magnification: Infinity, detail: 'whole' });
  expect([whole.files.size, ...(await geometriesIn(whole.first().bytes)).map(trianglesOf)]).toEqual([1, all]);
});

test('a scan that came in Draco is shown coarse first too', async () => {
  const { coarse, large } = await levelsOf(await optimize(await compressed(await scanOf(70_000), 'draco')));
  expect(trianglesOf(coarse)).toBeLessThan(trianglesOf(large) / 3);
});

test('so is one whose triangles each have their own normals, and it ends with vertices that they share', async () => {
  const faceted = scanGeometry(70_000).toNonIndexed();
  faceted.computeVertexNormals();
  faceted.setIndex([...Array(faceted.attributes.position.count).keys()]);
  const { coarse, large } = await levelsOf(
    await optimize(await glbOf([{ color: 'grey', geometry: faceted }])),
  );
  expect(trianglesOf(coarse)).toBeLessThan(trianglesOf(large) / 3);
  expect(large.attributes.position.count).toBeLessThan(trianglesOf(large));
});

test('so is a cloud of points, which ends with all of them', async () => {
  const document = await scanOf(140_000);
  const [primitive] = document.getRoot().listMeshes()[0].listPrimitives();
  primitive.setMode(0).setIndices(null);
  const { coarse, large } = await levelsOf(await optimize(await glb(document)));
  expect(coarse.attributes.position.count).toBeLessThan(17_000);
  expect(large.attributes.position.count).toBe(primitive.getAttribute('POSITION').getCount());
});

test('a skin that lies just over a surface stays over it at every level', async () => {
  const under = scanGeometry(70_000);
  const over = under.clone().scale(1.00002, 1.00002, 1.00002);
  // A patch of it, as a label is.
  const patch = over.index.array.slice(90_000, 99_000);
  over.setIndex(new BufferAttribute(patch, 1));
  const parts = [under, over].map((geometry, at) => ({
    name: `${at}`,
    color: ['grey', 'red'][at],
    geometry,
  }));
  const { first, files } = await optimize(await glbOf(parts));
  const [coarse, skin] = await geometriesIn(first().bytes);
  const [fine] = await geometriesIn(files.get(first().json.extras.scrollstage.geometry));
  const corner = (at) => new Vector3().fromBufferAttribute(over.attributes.position, patch[at]);
  for (let at = 1500; at < 7500; at += 501) {
    const ray = corner(at)
      .add(corner(at + 1))
      .add(corner(at + 2))
      .normalize();
    for (const surface of [coarse, fine])
      expect(radiusAlong(skin, ray) - radiusAlong(surface, ray)).toBeGreaterThan(1e-5);
  }
});

test('in a model of many parts, few become coarse copies, since each of those needs a draw of its own', async () => {
  const ball = (at) => ({
    name: `Ball ${at}`,
    color: 'grey',
    geometry: new SphereGeometry(1 + at / 100, 100, 50),
    at: [3 * at, 0, 0],
  });
  const bolt = (at) => ({ name: `Bolt ${at}`, color: 'red', at: [2 * at, 3, 0] });
  const parts = [
    ...Array.from({ length: 20 }, (_, at) => ball(at)),
    ...Array.from({ length: 200 }, (_, at) => bolt(at)),
  ];
  const { meshes } = (await optimize(await glb(modelOf(parts)), { magnification: 64 })).first().json;
  expect(meshes.filter(({ primitives }) => primitives[0].extras?.detail >= 0).length).toBe(16);
});
