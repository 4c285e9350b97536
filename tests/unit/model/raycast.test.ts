import fc from 'fast-check';
import {
  BackSide,
  Bone,
  BufferAttribute,
  DoubleSide,
  FrontSide,
  Group,
  InstancedMesh,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PerspectiveCamera,
  Plane,
  Raycaster,
  Skeleton,
  SkinnedMesh,
  TorusKnotGeometry,
  Vector2,
  Vector3,
} from 'three';
import { expect, test } from 'vitest';
import { createCaster } from '../../../src/model/raycast.ts';
import { partsOf } from '../../support/parts.ts';

const knot = () => new TorusKnotGeometry(0.5, 0.2, 40, 8);
const perVertex = (geometry, size, values) =>
  new BufferAttribute(
    Float32Array.from(
      Array.from({ length: geometry.attributes.position.count }, (_, at) => values(at)).flat(),
    ),
    size,
  );

function morphing(material, morphTargetsRelative) {
  const geometry = Object.assign(knot(), { morphTargetsRelative });
  geometry.morphAttributes.position = [perVertex(geometry, 3, (at) => [Math.sin(at / 40) / 3, 0.2, 0])];
  return Object.assign(new Mesh(geometry, material), { morphTargetInfluences: [0.4] });
}

const KINDS = {
  plain: (material) => new Mesh(knot(), material),
  'without an index': (material) => new Mesh(knot().toNonIndexed(), material),
  mirrored: (material) => {
    const mesh = new Mesh(knot(), material);
    mesh.scale.set(-1.2, 0.7, 1);
    return mesh;
  },
  'quantised and interleaved': (material) => {
    const geometry = knot();
    const { array, count } = geometry.attributes.position;
    const packed = Int16Array.from({ length: 4 * count }, (_, at) => 32_767 * array[at - (at >> 2)] || 0);
    geometry.setAttribute(
      'position',
      new InterleavedBufferAttribute(new InterleavedBuffer(packed, 4), 3, 0, true),
    );
    return new Mesh(geometry, material);
  },
  'morphing by offsets': (material) => morphing(material, true),
  'morphing to places': (material) => morphing(material, false),
  skinned: (material) => {
    const { geometry, morphTargetInfluences } = morphing(material, true);
    geometry.setAttribute(
      'skinIndex',
      perVertex(geometry, 4, () => [0, 1, 0, 0]),
    );
    geometry.setAttribute(
      'skinWeight',
      perVertex(geometry, 4, (at) => [at / 512, 1 - at / 512, 0, 0]),
    );
    const bones = [new Bone(), new Bone().translateY(0.3)];
    const mesh = Object.assign(new SkinnedMesh(geometry, material), { morphTargetInfluences });
    mesh
      .translateX(0.1)
      .add(...bones)
      .bind(new Skeleton(bones));
    bones[1].rotateZ(0.8).translateX(0.4);
    return mesh;
  },
  instanced: (material) => {
    const mesh = new InstancedMesh(knot(), material, 2);
    mesh.setMatrixAt(1, new Matrix4().makeRotationX(1).setPosition(0.4, 0.2, -0.5));
    return mesh;
  },
};

const across = fc.integer({ min: -500, max: 500 }).map((thousandths) => thousandths / 1000);
const rays = fc.sample(fc.tuple(across, across, fc.constantFrom(FrontSide, BackSide, DoubleSide, 'cut')), {
  seed: 3,
  numRuns: 80,
  unbiased: true,
});

test.each(Object.keys(KINDS))("a ray meets a mesh that is %s where three.js's own does", async (kind) => {
  const scene = new Group().rotateY(0.5).add(KINDS[kind](new MeshBasicMaterial()));
  const { primitives } = await partsOf(scene);
  const [{ object }] = primitives;
  const camera = new PerspectiveCamera(50).translateZ(3);
  camera.updateMatrixWorld();
  const plane = new Plane(new Vector3(0, 0, -1), 0.1);
  const [whole, cut] = [createCaster(primitives), createCaster(primitives, () => plane)];
  const raycaster = new Raycaster();
  const met = rays.filter(([x, y, side]) => {
    object.material.side = side === 'cut' ? DoubleSide : side;
    raycaster.setFromCamera(new Vector2(x, y), camera);
    const expected = raycaster
      .intersectObject(object, false)
      .find(({ point }) => side !== 'cut' || point.z <= 0.1);
    const hit = (side === 'cut' ? cut : whole).under(camera, x, y);
    expect(hit?.distance ?? -1).toBeCloseTo(expected?.distance ?? -1, 4);
    return hit;
  });
  expect(met.length).toBeGreaterThan(10);
});

test('a mesh with no vertices is passed over', async () => {
  const scene = new Group().add(new Mesh(), new Mesh(knot()));
  const { primitives } = await partsOf(scene);
  const caster = createCaster(primitives);
  await caster.prepare(async () => {});
  const camera = new PerspectiveCamera().translateZ(3);
  camera.updateMatrixWorld();
  expect(caster.towards(camera, new Vector3(0.75, 0, 0)).primitive).toBe(primitives[1]);
});
