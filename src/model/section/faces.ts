import {
  BufferAttribute,
  BufferGeometry,
  Color,
  Mesh,
  MeshStandardMaterial,
  NotEqualStencilFunc,
  type Plane,
  type Scene,
  Sphere,
  SRGBColorSpace,
  Vector3,
} from 'three';
import { onAbort } from '../../common/abort.ts';
import type { UserData } from '../../common/user-data.ts';
import type { FactorOverrides } from '../factors.ts';
import { type Look, materialOf } from '../look.ts';
import type { Primitive } from '../primitive.ts';
import { patchShader, type ShaderPatch } from '../shader-patch.ts';
import type { Rectangle } from './rounds.ts';

/** The quad that fills one part. Its sides run along the two axes that follow the plane's. */
export interface Face extends Rectangle {
  primitives: Primitive[];
  /** Brings it before faces in the same place, in fours of the depth buffer's least step. */
  bias: number;
}

const GREY = new Color(0.5, 0.5, 0.5);
/** Two triangles, as bits for right and top. */
const CORNERS = [0, 1, 3, 0, 3, 2];
const BIAS: ShaderPatch = {
  name: 'bias',
  vertex: {
    head: 'attribute float bias;',
    project_vertex: 'gl_Position.z -= bias * gl_Position.w * 4.8e-7;',
  },
};
const [color, other, tinted] = [new Color(), new Color(), new Color()];
const corner = new Vector3();

/** A little darker than the part. A textured material's own colour is usually white, which would glare. */
function colorOf(primitive: Primitive, look: Look, factors: FactorOverrides, out: Color): Color {
  const material = materialOf(primitive, look) as MeshStandardMaterial;
  out.copy(factors.get(material)?.color ?? material.color ?? GREY).multiplyScalar(material.map ? 0.4 : 0.7);
  const { tint } = look;
  return tint
    ? out.lerp(tinted.setRGB(tint.x, tint.y, tint.z, SRGBColorSpace).multiplyScalar(0.7), tint.w)
    : out;
}

function createGeometry(quads: number): BufferGeometry {
  const geometry = Object.assign(new BufferGeometry(), { boundingSphere: new Sphere() });
  for (const [name, size] of Object.entries({ position: 3, color: 4, bias: 1 }))
    geometry.setAttribute(name, new BufferAttribute(new Float32Array(6 * quads * size), size));
  return geometry;
}

/** The quads of a cut, in a mesh for each round. Those are drawn at every other `renderOrder` from `firstOrder`. */
export function createFaces(scene: Scene, firstOrder: number, factors: FactorOverrides, signal: AbortSignal) {
  const meshes: Mesh<BufferGeometry, MeshStandardMaterial>[] = [];
  const counts: number[] = [];

  function addMesh() {
    const material = new MeshStandardMaterial({
      vertexColors: true,
      flatShading: true,
      transparent: true,
      stencilWrite: true,
      stencilFunc: NotEqualStencilFunc,
    });
    const mesh = new Mesh(createGeometry(1), patchShader(material, BIAS));
    Object.assign(mesh, {
      frustumCulled: false,
      visible: false,
      userData: { section: 'face' } satisfies UserData,
      renderOrder: firstOrder + 2 * meshes.length,
    });
    // Zeroing only under the faces would not do: a part that is not quite watertight leaves counts elsewhere too.
    mesh.onAfterRender = (renderer) => renderer.clearStencil();
    scene.add(mesh);
    meshes.push(mesh);
  }
  addMesh();
  onAbort(signal, () => {
    for (const mesh of meshes)
      for (const resource of [mesh.removeFromParent().geometry, mesh.material]) resource.dispose();
  });

  function write({ primitives, left, right, bottom, top, bias, round }: Face, plane: Plane, axis: number) {
    const { geometry, position, material } = meshes[round] as (typeof meshes)[number];
    const primitive = primitives[0] as Primitive;
    const { from, to, t, opacity } = primitive.appearance;
    const { r, g, b } = colorOf(primitive, from, factors, color).lerp(
      colorOf(primitive, to, factors, other),
      t,
    );
    const facesUp = plane.normal.getComponent(axis) < 0;
    // Corners are kept from the round's first, since a GPU's floats are too coarse for map coordinates.
    if (geometry.drawRange.count === 0)
      plane.projectPoint(
        corner.setComponent((axis + 1) % 3, left).setComponent((axis + 2) % 3, bottom),
        position,
      );
    material.depthWrite ||= opacity === 1;
    for (let at = 0; at < 6; at++) {
      const bits = CORNERS[facesUp ? at : 5 - at] as number;
      const vertex = geometry.drawRange.count++;
      corner.copy(position).setComponent((axis + 1) % 3, bits & 1 ? right : left);
      const { x, y, z } = corner.setComponent((axis + 2) % 3, bits & 2 ? top : bottom).sub(position);
      geometry.getAttribute('position').setXYZ(vertex, x, y, z);
      geometry.getAttribute('color').setXYZW(vertex, r, g, b, opacity);
      geometry.getAttribute('bias').setX(vertex, bias);
    }
  }

  return {
    show(faces: Face[], plane: Plane, axis: number) {
      counts.fill(0);
      for (const { round } of faces) counts[round] = (counts[round] ?? 0) + 1;
      while (meshes.length < counts.length) addMesh();
      meshes.forEach((mesh, round) => {
        const quads = counts[round] ?? 0;
        if (mesh.geometry.getAttribute('bias').count < 6 * quads) {
          mesh.geometry.dispose();
          mesh.geometry = createGeometry(2 * quads);
        }
        mesh.visible = quads > 0;
        mesh.material.depthWrite = false;
        mesh.geometry.setDrawRange(0, 0);
        for (const name in mesh.geometry.attributes) mesh.geometry.getAttribute(name).needsUpdate = true;
      });
      for (const face of faces) write(face, plane, axis);
    },
  };
}
