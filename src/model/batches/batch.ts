import { type IUniform, type Material, type ShaderMaterial, type SkinnedMesh, Sphere, Vector3 } from 'three';
import type { Drawable } from '../../assets/model.ts';
import type { FactorOverrides } from '../factors.ts';
import type { Primitive } from '../primitive.ts';
import { isDeforming } from '../vertices.ts';

/** A primitive in one of its materials. */
export interface Member {
  primitive: Primitive;
  material: Material;
}

/** One draw. */
export type BatchMesh = Drawable & {
  /** Draws only these members, by their indices in the batch. A batch of one has no need of it. */
  select?(members: readonly number[]): void;
  /** The textures that place the members, for a material that overrides the mesh's own. */
  rows?: Record<string, IUniform>;
};

/** Members that one draw can take. */
export interface Batch {
  members: Member[];
  /** What to draw them with. The factors in which their materials differ are the batch's own data. */
  material: Material;
  /** A mesh that draws the batch with a material that no other mesh has. */
  createMesh(material: Material): BatchMesh;
  /** On a merged batch: writes its members' factors again. */
  setFactors?(overrides: FactorOverrides): void;
}

export interface Batches {
  list: Batch[];
  /** Hands the places that have changed to the GPU. */
  update(): void;
  /** Lets a material that overrides the others draw merged batches too. */
  adaptOverride?(material: ShaderMaterial): void;
}

/** A batch of one, which three.js places, skins, morphs, culls and sorts. */
export function createSingle(member: Member): Batch {
  const { object, matrix } = member.primitive;
  return {
    members: [member],
    material: member.material,
    createMesh(material) {
      const mesh = Object.assign(object.clone(false) as Drawable, {
        material,
        matrixWorld: matrix,
        morphTargetInfluences: object.morphTargetInfluences,
        // Bounds taken in one pose would cull it in another.
        frustumCulled: !isDeforming(object),
        updateMatrixWorld() {},
        updateWorldMatrix() {},
      });
      if (!('skeleton' in object)) return mesh;
      const { bindMatrixInverse } = object as unknown as SkinnedMesh;
      const boundingSphere = new Sphere(new Vector3(), Number.MAX_SAFE_INTEGER);
      return Object.assign(mesh, { bindMatrixInverse, boundingSphere });
    },
  };
}
