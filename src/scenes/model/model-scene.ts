import type { Plane } from 'three';
import { metresPerUnit } from '../../assets/file-space.ts';
import { aim, createShot, type Shot } from '../../model/framing.ts';
import type { Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';
import { type Caster, createCaster } from '../../model/raycast.ts';
import type { View } from '../../render/view.ts';
import type { SceneContext } from '../kind.ts';
import { type Blends, blendAt, createBlends } from './blends.ts';
import type { Blend, Step } from './hooks.ts';
import type { Dimension } from './labels/dimension.ts';
import { createMeshes, type Meshes } from './meshes.ts';
import { createPoses, type Poses } from './poses.ts';
import type { BlendSource, FeatureRunner } from './runner.ts';
import { createShots } from './shots.ts';

/** What one built-in feature leaves for another. Each is absent while its feature is not running. */
interface Shared {
  /** How far a step has its clips, from 0 to 1. */
  clipShareAt?(step: Step): number;
  /** Where the pieces that a name lists go in an explosion of amount 1: x, y and z for each primitive. */
  offsetsOfPieces?(
    counted: readonly Primitive[],
    axis: number | undefined,
    name: string,
  ): Float64Array | undefined;
  /** The plane that cuts the model as it was last posed. */
  cutPlane?: Plane;
  /** Counts the changes of what casts a shadow, other than of parts' places and looks. */
  shapeVersion: number;
  dimensions?: Dimension[];
  /** The link in a label that names a primitive and is showing. */
  linkOf?(primitive: Primitive): HTMLAnchorElement | undefined;
}

/**
 * What features are given. `markup` and `breakpoint` follow each change. The members from `parts` on are the
 * library's own, and may change with a release.
 */
export interface ModelScene extends Omit<SceneContext, 'view'> {
  view: View;
  parts: Parts;
  /** The length of the model's unit, where that is known. */
  metres: number | undefined;
  blends: Blends;
  poses: Poses;
  meshes: Meshes;
  caster: Caster;
  shared: Shared;
  /** The story's shot, as last shown. */
  shot: Shot;
  /** Runs the phases from `measure` to `camera`. */
  show(source: BlendSource & { current: Blend; previous?: Blend; weight?: number }): void;
  /** The same for one step, and aims the camera. */
  showStep(step: Step): void;
}

export function createModelScene(
  context: SceneContext,
  view: View,
  parts: Parts,
  features: FeatureRunner,
): ModelScene {
  const poses = createPoses(parts, features);
  const meshes = createMeshes(context, view, parts, features);
  const shotOf = createShots(poses, features);
  const model: ModelScene = {
    ...context,
    view,
    parts,
    metres: metresPerUnit(parts.model.fileSpace, context.values['file-unit']),
    blends: createBlends(),
    poses,
    meshes,
    caster: createCaster(parts.primitives, () => model.shared.cutPlane),
    shared: { shapeVersion: 0 },
    shot: createShot(),

    show(source) {
      poses.show(source);
      meshes.show(source.of(features.attributesIn('look')));
      for (const { hooks, attributes } of features.in('afterPose')) hooks.afterPose(source.of(attributes));
      model.shot = shotOf(source.current, source.previous, source.weight);
    },

    showStep(step) {
      const current = blendAt(step);
      model.show({ current, of: () => current });
      aim(view, model.shot, poses.whole);
    },
  };
  return model;
}
