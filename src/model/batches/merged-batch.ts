import {
  BufferGeometry,
  DynamicDrawUsage,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  type Material,
  type MeshStandardMaterial,
  Sphere,
  type Vector3,
} from 'three';
import type { Drawable } from '../../assets/model.ts';
import type { YieldToMain } from '../../common/time-slices.ts';
import type { Batch, BatchMesh, Member } from './batch.ts';
import { mergeGeometries } from './merge-geometry.ts';
import { createRows } from './rows.ts';

const CORNERS: Record<string, number> = { Points: 1, LineSegments: 2 };

/** A material whose factors are all 1, to be multiplied by each member's own. */
function withoutFactors(material: Material): Material {
  const plain = material.clone() as MeshStandardMaterial;
  plain.color.setScalar(1);
  plain.emissive?.setScalar(1);
  return 'roughness' in plain
    ? Object.assign(plain, { roughness: 1, metalness: 1, emissiveIntensity: 1 })
    : plain;
}

/** A batch of many members: instances of one shape, or any shapes joined into one geometry. */
export async function createMerged(
  members: Member[],
  isInstanced: boolean,
  origin: Vector3,
  yieldToMain: YieldToMain,
) {
  const { primitive, material } = members[0] as Member;
  const Kind = primitive.object.constructor as new (geometry: BufferGeometry, material: Material) => Drawable;
  const shapes = (isInstanced ? members.slice(0, 1) : members).map((each) => each.primitive.object.geometry);
  const { attributes, index, row, starts } = await mergeGeometries(
    shapes,
    CORNERS[primitive.object.type] ?? 3,
    yieldToMain,
  );
  // The mesh does the mirroring, since three.js winds its faces by that.
  const flip = primitive.matrix.determinant() < 0 ? -1 : 1;
  const rows = createRows(members, origin, flip);

  function createInstances() {
    const list = new InstancedBufferAttribute(Float32Array.from(members.keys()), 1).setUsage(
      DynamicDrawUsage,
    );
    const geometry = Object.assign(new InstancedBufferGeometry(), { instanceCount: members.length });
    const select = (chosen: readonly number[]) => {
      list.set(chosen).needsUpdate = true;
      geometry.instanceCount = chosen.length;
    };
    return { geometry: geometry.setAttribute('row', list), select };
  }

  function createJoined({ shown, mask }: ReturnType<typeof rows.attach>) {
    const geometry = new BufferGeometry().setAttribute('row', row);
    const select = (chosen: readonly number[]) => {
      let [first, last] = [members.length, 0];
      shown.fill(0);
      for (const member of chosen) {
        shown[member] = 255;
        first = Math.min(first, member);
        last = Math.max(last, member + 1);
      }
      mask.needsUpdate = true;
      geometry.setDrawRange(starts[first] as number, (starts[last] as number) - (starts[first] as number));
    };
    return { geometry, select };
  }

  const batch: Batch = {
    members,
    material: withoutFactors(material),
    setFactors: rows.setFactors,
    createMesh(own): BatchMesh {
      const attached = rows.attach(own);
      const { geometry, select } = isInstanced ? createInstances() : createJoined(attached);
      Object.assign(geometry.attributes, attributes);
      geometry.setIndex(index).boundingSphere = new Sphere();
      const mesh = Object.assign(new Kind(geometry, own), {
        frustumCulled: false,
        select,
        rows: attached.uniforms,
      });
      mesh.position.copy(origin);
      mesh.scale.x = flip;
      return mesh;
    },
  };
  return { ...batch, rows };
}
