import { AnimationClip, BoxGeometry, Group, Mesh, Object3D, Vector3, VectorKeyframeTrack } from 'three';
import { expect, test } from 'vitest';
import { parse3mf } from '../../../src/assets/loaders/3mf.ts';
import { parseCollada } from '../../../src/assets/loaders/collada.ts';
import { parseFbx } from '../../../src/assets/loaders/fbx.ts';
import { parseObj } from '../../../src/assets/loaders/obj.ts';
import { parsePly } from '../../../src/assets/loaders/ply.ts';
import { recentre } from '../../../src/assets/loaders/recentre.ts';
import { parseStl } from '../../../src/assets/loaders/stl.ts';
import { addBrowserGlobals } from '../../../src/node/convert/mesh/browser-globals.ts';
import { FAR_FORMATS, MAP, trianglesAt } from '../../support/map-coordinates.ts';

function verticesOf(scene) {
  const vertices = [];
  scene.updateMatrixWorld();
  scene.traverse(({ geometry, matrixWorld }) => {
    const { position } = geometry?.attributes ?? {};
    for (let at = 0; at < position?.count; at++)
      vertices.push(new Vector3().fromBufferAttribute(position, at).applyMatrix4(matrixWorld));
  });
  return vertices;
}

const PARSERS = {
  obj: async (file) => parseObj(await file.text(), []),
  stl: parseStl,
  ply: parsePly,
  dae: parseCollada,
  fbx: parseFbx,
  '3mf': parse3mf,
};

test.each(Object.keys(FAR_FORMATS))(
  'a ball in map coordinates stays round, and in its place, in %s',
  async (end) => {
    addBrowserGlobals();
    const blob = new Blob([FAR_FORMATS[end](trianglesAt(MAP))]);
    const { scene } = await PARSERS[end.split('.').at(-1)]({ url: end, blob, text: () => blob.text() });
    const radii = verticesOf(scene).map((vertex) => vertex.distanceTo(new Vector3(...MAP)));
    expect([Math.min(...radii), Math.max(...radii)]).toEqual([expect.closeTo(1, 5), expect.closeTo(1, 5)]);
    scene.traverse(({ geometry }) => {
      for (const { array } of Object.values(geometry?.attributes ?? {}))
        expect(array).toBeInstanceOf(Float32Array);
    });
  },
);

test('a far mesh gets an origin among its vertices, and nothing moves; one that a clip turns keeps its pivot', () => {
  const far = () => new Mesh(new BoxGeometry(2, 2, 2).translate(0, 5_400_000, 0));
  const [house, crane, marker] = [far(), Object.assign(far(), { name: 'Crane' }), new Object3D()];
  house.add(marker).rotateZ(1).scale.set(1, 2, 3);
  const scene = new Group().add(house, house.clone(false).translateX(9), crane);
  const placesOf = () => [...verticesOf(scene), marker.getWorldPosition(new Vector3())];
  const before = placesOf();
  recentre(scene, [new AnimationClip('', 1, [new VectorKeyframeTrack('Crane.scale', [0], [1, 1, 1])])]);
  expect(Math.max(...placesOf().map((place, at) => place.distanceTo(before[at])))).toBeLessThan(1e-6);
  expect(Math.max(...house.geometry.attributes.position.array)).toBe(2);
  expect(crane.position.length()).toBe(0);
});
