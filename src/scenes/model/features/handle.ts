// Shows what a script has asked of the scene's handle: `part`, `material`, `cameraGroup`, and objects added to `view`.
import { Euler, Quaternion, Vector3 } from 'three';
import { createKeyed } from '../../../common/keyed.ts';
import { groupBy } from '../../../common/memo.ts';
import { checkNames } from '../../../markup/check-names.ts';
import type { Rule } from '../../../markup/rule.ts';
import type { Mover } from '../../../model/movers.ts';
import { createTransforms, type Transform } from '../../../model/transforms.ts';
import type { CameraTransform, PartTransform, Targets, Xyz } from '../../handle.ts';
import type { Hooks, ModelScene } from '../feature.ts';
import { createAddedObjects } from '../handle/added-objects.ts';
import { createMaterials } from '../handle/materials.ts';

const A_PART: Rule = { parse: String, names: 'part' };
const [angles, turn, shift] = [new Euler(), new Quaternion(), new Vector3()];

/** Says whether any of some vectors has changed since it was last asked. */
function watchVectors(vectors: Xyz[]): () => boolean {
  const seen = vectors.map(() => new Vector3(NaN));
  return () => {
    let hasChanged = false;
    for (let at = 0; at < vectors.length; at++) {
      hasChanged ||= !seen[at]?.equals(vectors[at] as Xyz);
      seen[at]?.copy(vectors[at] as Xyz);
    }
    return hasChanged;
  };
}

export function showTargets(model: ModelScene, targets: Targets): Hooks {
  const { parts, view, element } = model;
  const transforms = createTransforms(parts, true);
  const materials = createMaterials(model, targets);
  const added = createAddedObjects(model);
  const keep = createKeyed<Map<Mover, { own: PartTransform }[]>>(model.signal);
  let byMover = new Map<Mover, { own: PartTransform }[]>();
  let haveVectorsChanged = () => false;

  function fill(mover: Mover, { position, rotation, scale }: Transform) {
    for (const { own } of byMover.get(mover) ?? []) {
      position.add(own.position);
      rotation.set(rotation.x + own.rotation.x, rotation.y + own.rotation.y, rotation.z + own.rotation.z);
      scale.multiply(own.scale);
    }
  }

  function moveCamera({ position, rotation }: CameraTransform) {
    const { cameraGroup } = view;
    cameraGroup.position.add(shift.copy(position).applyQuaternion(cameraGroup.quaternion));
    cameraGroup.quaternion.multiply(turn.setFromEuler(angles.set(rotation.x, rotation.y, rotation.z)));
    cameraGroup.updateMatrixWorld();
  }

  return {
    plan() {
      const named = [...targets.parts];
      const written = named.map(([text]) => ({
        element,
        where: model.markup.where,
        attribute: 'part()',
        text,
        rule: A_PART,
      }));
      for (const mistake of checkNames({ ...model.markup, written }, parts.model.outline))
        model.report(mistake);
      byMover = keep([named.length], () => {
        transforms.select(targets.parts.keys());
        const pairs = named.flatMap(([name, own]) => transforms.named(name).map((mover) => ({ mover, own })));
        return groupBy(pairs, ({ mover }) => mover);
      });
      haveVectorsChanged = watchVectors(
        [...targets.parts.values(), targets.camera ?? {}].flatMap(Object.values),
      );
      materials.plan();
    },

    advance: () => haveVectorsChanged() || materials.haveChanged(),

    // The camera frames what the steps do, so the script's transforms are put on only after it has been aimed.
    pose: () => transforms.setEnabled(false),

    beforeDraw() {
      haveVectorsChanged();
      transforms.setEnabled(true);
      transforms.apply(fill);
      materials.show();
      if (targets.camera) moveCamera(targets.camera);
      added.include(transforms.moved());
    },
  };
}
