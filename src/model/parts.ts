import { type Material, Matrix4, type SkinnedMesh, Sphere, Vector3 } from 'three';
import type { Drawable, Model, Surface } from '../assets/model.ts';
import { findParts, isWithin, type Part } from '../markup/names.ts';
import { pointsOf } from './bounding-points.ts';
import { isDeforming } from './vertices.ts';

/**
 * A surface as it stands on the stage. The model's own hierarchy is posed but never drawn: what is drawn are
 * twins of its surfaces, so that moving, fading or doubling one never disturbs a clip or a child.
 */
export interface Sheet extends Surface {
  /** Moves it from where the model's pose has it, in the model's space. */
  offset: Vector3;
  /** Where it is: the pose, then the offset. */
  matrix: Matrix4;
  opacity: number;
  /** The materials that it is between, and how far it is from one to the other. */
  dress: { from: Material; to: Material; t: number };
  /** x, y and z of points that span it as posed, in its own space. */
  points(): Float32Array;
}

export type Body = ReturnType<typeof createBody>;

export function createBody(model: Model) {
  const sheets = model.surfaces.map(
    (surface): Sheet => ({
      ...surface,
      offset: new Vector3(),
      matrix: new Matrix4(),
      opacity: 1,
      dress: { from: surface.object.material, to: surface.object.material, t: 0 },
      points: pointsOf(surface.object),
    }),
  );

  const body = {
    model,
    sheets,

    /** Call it after the model's nodes or the offsets have changed. */
    place() {
      model.scene.updateMatrixWorld();
      for (const { matrix, object, offset } of sheets) {
        const { elements } = matrix.copy(object.matrixWorld);
        elements[12] += offset.x;
        elements[13] += offset.y;
        elements[14] += offset.z;
      }
    },

    /** What a name in the markup stands for: sheets, and the parts, which may be empty nodes or bones. */
    select(name: string | undefined): { sheets: Sheet[]; parts: Part[] } {
      const { matches } = name ? findParts(name, model.outline.parts) : { matches: [] };
      const isMeant = (sheet: Sheet) =>
        matches.some(({ part, by, material }) =>
          by === 'node'
            ? isWithin(sheet.part, part)
            : sheet.part === part && (by === 'mesh' || sheet.object.material.name === material),
        );
      return { sheets: sheets.filter(isMeant), parts: matches.map(({ part }) => part) };
    },
  };
  body.place();
  return body;
}

/** A mesh that draws a sheet with a material of its own, wherever the sheet goes. */
export function twinOf({ object, matrix }: Sheet, material: Material): Drawable {
  const twin = Object.assign(object.clone(false) as Drawable, {
    material,
    matrixWorld: matrix,
    morphTargetInfluences: object.morphTargetInfluences,
    // Bounds taken in one pose would cull it in another.
    frustumCulled: !isDeforming(object),
    updateMatrixWorld() {},
    updateWorldMatrix() {},
  });
  if ('skeleton' in object) {
    const { bindMatrixInverse } = object as unknown as SkinnedMesh;
    Object.assign(twin, {
      bindMatrixInverse,
      boundingSphere: new Sphere(new Vector3(), Number.MAX_SAFE_INTEGER),
    });
  }
  return twin;
}
