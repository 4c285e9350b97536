import { AnimationClip, BoxGeometry, Group, Mesh, Object3D, Vector3, VectorKeyframeTrack } from 'three';
import { expect } from 'vitest';
import { recentre } from '../../../src/assets/loaders/recentre.ts';
import { FAR_FORMATS, MAP, trianglesAt } from '../../support/map-coordinates.ts';
import { htmlOf, sceneOf } from '../../support/sites.ts';
import { loadInThree } from '../node/optimize/built-model.ts';
import { test } from '../node/scratch.ts';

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

test('a ball in map coordinates stays round, and in its place, in every format', async ({ site }) => {
  const files = Object.entries(FAR_FORMATS).map(([end, write]) => [`m.${end}`, write(trianglesAt(MAP))]);
  const out = await site.build({
    ...Object.fromEntries(files),
    'index.html': htmlOf(files.map(([name]) => sceneOf(name)).join('')),
  });
  const built = [...String(out['index.html']).matchAll(/ data-src="([^"]+)"/g)].map(([, src]) => out[src]);
  expect(built.length).toBe(7);
  for (const [at, bytes] of built.entries()) {
    const radii = verticesOf((await loadInThree(bytes)).scene).map((each) =>
      each.distanceTo(new Vector3(...MAP)),
    );
    expect([Math.min(...radii), Math.max(...radii)], files[at][0]).toEqual([
      expect.closeTo(1, 3),
      expect.closeTo(1, 3),
    ]);
  }
});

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
