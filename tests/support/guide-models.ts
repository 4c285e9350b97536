// The models of docs/cad.md and docs/scans.md.
import Module from 'manifold-3d';
import { BufferAttribute, BufferGeometry, MathUtils } from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { startModel } from '../../src/node/init/modelling.ts';
import { scanGeometry } from './scan.ts';

const SHAFT_HEIGHT = 45;

/** A shaft in a housing, as CAD exports it: grey, in millimetres, with Z up. */
export async function bearingUnit() {
  const kernel = await Module();
  kernel.setup();
  const { Manifold } = kernel;
  const { material, part, write } = startModel();
  const grey = material('Grey', '#b4b7bc', 0, 0.55);
  // Built upright, about the shaft, which runs along Z.
  const rod = (radius, from, to, sides = 64, end = radius) =>
    Manifold.cylinder(to - from, radius, end, sides).translate(0, 0, from);
  const block = (size, y) => Manifold.cube(size, true).translate(0, y, 0);
  const corners = [45, 135, 225, 315].map(
    (angle) => (solid) => solid.translate(29, 0, 0).rotate(0, 0, angle),
  );
  const holes = Manifold.union(corners.map((place) => place(rod(2.5, 10, 40, 24))));
  const bore = (solid, radius) => solid.subtract(rod(radius, -99, 99));

  function add(name, solid, parent = undefined) {
    const { vertProperties, triVerts } = solid.translate(0, SHAFT_HEIGHT, 0).rotate(90, 0, 0).getMesh();
    const geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(vertProperties, 3))
      .setIndex(new BufferAttribute(triVerts, 1));
    part(name, [[toCreasedNormals(geometry, 0.5), grey]], parent);
  }

  const footHoles = [-48, 48].map((x) => rod(5.5, 0, 50).rotate(90, 0, 0).translate(x, 0, 0));
  const body = Manifold.union([rod(36, -25, 25), block([120, 12, 50], -39), block([52, 30, 50], -20)]);
  add('Housing', Manifold.difference([bore(body, 22), holes, ...footHoles]));
  const rotor = part('Rotor', []);
  add(
    'Shaft',
    Manifold.union([rod(10, -60, 50), rod(13, -12, 12)]).subtract(
      block([6, 6, 200], 10).intersect(rod(20, 36, 60)),
    ),
    rotor,
  );
  const sheave = [rod(30, -56, -53), rod(30, -53, -47, 64, 20), rod(20, -47, -41, 64, 30), rod(30, -41, -38)];
  add('Pulley', bore(Manifold.union(sheave), 10), rotor);
  for (const [name, z] of [
    ['Front bearing', 18],
    ['Rear bearing', -18],
  ]) {
    const balls = Array.from({ length: 9 }, (_, at) =>
      Manifold.sphere(4, 24)
        .translate(16, 0, 0)
        .rotate(0, 0, 40 * at),
    );
    const rings = [bore(rod(22, -6, 6), 19), bore(rod(13, -6, 6), 10)];
    add(name, Manifold.union([...rings, ...balls]).translate(0, 0, z));
  }
  add('Cover', bore(Manifold.union([rod(36, 25, 30), rod(18, 30, 34)]), 10.5).subtract(holes));
  const screw = Manifold.union([rod(2.4, 14, 30, 24), rod(4.3, 30, 35, 32)]).subtract(rod(2.3, 32, 36, 6));
  for (const [at, place] of corners.entries()) add(`Screw ${at + 1}`, place(screw));
  return write();
}

/** How far a coiled, ribbed shell stands out of its stone, which is about 1 in radius. */
function shellAt(x, y) {
  const [growth, rim] = [1.9, 0.74];
  const angle = Math.atan2(y, x) / (2 * Math.PI) + 0.5;
  // Whole numbers fall on the seams between whorls, and 0 on the outermost.
  const winding = Math.log(Math.hypot(x, y) / rim + 1e-9) / Math.log(growth) + angle;
  if (winding >= 0.3) return 0;
  const across = MathUtils.euclideanModulo(winding - 0.3, 1);
  const ribs = 1 + 0.11 * Math.sin(2 * Math.PI * (34 * angle + 0.8 * across));
  return (
    0.36 *
    Math.hypot(x, y) *
    Math.sin(Math.PI * across) ** 0.6 *
    ribs *
    MathUtils.smoothstep(angle - winding + 0.3, 0, 0.04)
  );
}

/** An ammonite in a stone, as a scanner gives it: one surface, with colours and no names. */
export async function ammonite(triangles = 160_000) {
  const geometry = scanGeometry(triangles).rotateX(Math.PI / 2);
  const { position } = geometry.attributes;
  const colors = new Float32Array(3 * position.count);
  for (let at = 0; at < position.count; at++) {
    const [x, y, z] = [1.25 * position.getX(at), 1.15 * position.getY(at), position.getZ(at)];
    const height = z > 0 ? shellAt(x, y) : 0;
    position.setXYZ(at, 0.08 * x, 0.08 * y, 0.08 * (0.3 * Math.tanh(2.5 * z) + 0.06 * z + height));
    const shell = MathUtils.smoothstep(height / Math.hypot(x, y), 0.05, 0.36) || 0;
    const stone = 0.2 + 0.015 * Math.sin(23 * x + 9 * Math.sin(11 * y));
    colors.set([stone + 0.3 * shell, 0.92 * stone + 0.12 * shell, 0.8 * stone - 0.04 * shell], 3 * at);
  }
  geometry.computeVertexNormals();
  const { accessor, material, part, write } = startModel();
  const [primitive] = part('', [[geometry, material('', '#fff', 0, 0.6)]])
    .getMesh()
    .listPrimitives();
  primitive.setAttribute('COLOR_0', accessor('VEC3', colors));
  return write();
}

export const guideModels = async () => ({
  'bearing-unit.glb': await bearingUnit(),
  'ammonite.glb': await ammonite(),
});
