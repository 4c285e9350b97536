import { Box3, Matrix4, Vector3 } from 'three';
import { type Hierarchy, isVisible, type Model } from '../assets/model.ts';
import { getOrMake, groupBy } from '../common/memo.ts';
import type { YieldToMain } from '../common/time-slices.ts';
import type { Match, Part } from '../markup/names.ts';
import { findPartsAndPoints, type Point } from '../markup/points.ts';
import { pointsOf } from './bounding-points.ts';
import type { FactorOverrides } from './factors.ts';
import { SOLID } from './look.ts';
import { matchFinder } from './match.ts';
import type { Primitive } from './primitive.ts';

export type Parts = Awaited<ReturnType<typeof createParts>>;

/** What a name in the markup stands for: primitives, and the matches, whose parts may be empty nodes or bones. */
export interface Selection {
  primitives: Primitive[];
  matches: Match[];
  points: Point[];
}

/** Matrices that are applied to some primitives and nodes after their moves and offsets, in the model's space. */
export interface TransformLayer {
  isEnabled: boolean;
  /** By the primitive's index. */
  byPrimitive: (Matrix4 | undefined)[];
  byNode: Map<Part, Matrix4>;
}

const NOTHING: Selection = { primitives: [], matches: [], points: [] };

/** A model as one scene has it: where each primitive is, and which a name stands for. `posed` is what clips move. */
export async function createParts(model: Model, yieldToMain: YieldToMain, posed: Hierarchy = model.original) {
  const appearance = { from: SOLID, to: SOLID, t: 0, opacity: 1 };
  const primitives: Primitive[] = [];
  for (const { object, part, variants } of posed.surfaces) {
    const [index, points] = [primitives.length, pointsOf(object)];
    const [offset, matrix, extent] = [new Vector3(), new Matrix4(), new Box3()];
    primitives.push({
      object,
      part,
      variants,
      index,
      move: undefined,
      offset,
      matrix,
      extent,
      appearance,
      isVisible: true,
      points,
    });
    await yieldToMain();
  }
  const selections = new Map<string, Selection>();

  const parts = {
    model,
    posed,
    primitives,
    /** Each part's own primitives, without its children's. */
    byPart: groupBy(primitives, ({ part }) => part),
    /** The moves of the nodes that have one of their own, with those of the nodes above them. */
    moves: new Map<Part, Matrix4>(),
    /** In the order in which they are applied. */
    transforms: [] as TransformLayer[],
    factors: new Map() as FactorOverrides,
    /** Counts the changes of any matrix, for what is measured on them. */
    version: 0,
    /** The same, without those that are undone within a frame, for what is drawn from them. */
    poseVersion: 0,
    /** Counts the times that clips have posed the nodes. */
    clipVersion: 0,
    /** Counts the changes of `isVisible`. */
    visibility: 0,
    /** The lists of primitives that have been placed since the batches last took them. */
    changed: new Set<readonly Primitive[]>(),

    /** Call it for the primitives whose node or move has changed; or with `shiftedOnly`, whose offset has. */
    place(some: readonly Primitive[], shiftedOnly = false) {
      for (let at = 0; at < some.length; at++) {
        const primitive = some[at] as Primitive;
        const { matrix, object, move, offset, extent } = primitive;
        const { elements } = move
          ? matrix.multiplyMatrices(move, object.matrixWorld)
          : matrix.copy(object.matrixWorld);
        elements[12] += offset.x;
        elements[13] += offset.y;
        elements[14] += offset.z;
        for (let layer = 0; layer < parts.transforms.length; layer++) {
          const { isEnabled, byPrimitive } = parts.transforms[layer] as TransformLayer;
          const transform = isEnabled && byPrimitive[primitive.index];
          if (transform) matrix.premultiply(transform);
        }
        if (shiftedOnly) continue;
        extent.makeEmpty();
        if (primitive.isVisible === isVisible(object)) continue;
        primitive.isVisible = !primitive.isVisible;
        parts.visibility++;
      }
      parts.changed.add(some);
      parts.version++;
      parts.poseVersion++;
    },

    /** Takes the objects of a clone that clips may pose. */
    usePosed(hierarchy: Hierarchy) {
      parts.posed = hierarchy;
      hierarchy.surfaces.forEach(({ object, variants }, index) => {
        const primitive = primitives[index] as Primitive;
        if (primitive.object !== object)
          Object.assign(primitive, { object, variants, points: pointsOf(object) });
      });
      hierarchy.scene.updateMatrixWorld();
      parts.place(primitives);
    },

    select(name: string | undefined): Selection {
      if (!name) return NOTHING;
      return getOrMake(selections, name, () => {
        const { matches, points } = findPartsAndPoints(name, model.outline.parts);
        return { matches, points, primitives: primitives.filter(matchFinder(matches)) };
      });
    },
  };
  posed.scene.updateMatrixWorld();
  parts.place(primitives);
  return parts;
}
