import type { Object3D } from 'three';
import type { Body, Sheet } from '../../model/parts.ts';

/** A function that says whether the model has moved, deformed or faded since it was last called. */
export function watchShape({ sheets, model }: Body): () => boolean {
  const bones = [...model.objects.values()].filter((object) => 'isBone' in object);
  const last: number[] = [];
  const opacity = [0];
  let at = 0;
  let changed = false;

  function compare(values: readonly number[]) {
    for (let index = 0; index < values.length; index++, at++) {
      changed ||= last[at] !== values[index];
      last[at] = values[index] as number;
    }
  }
  const compareBone = (bone: Object3D) => compare(bone.matrixWorld.elements);
  function compareSheet(sheet: Sheet) {
    opacity[0] = sheet.opacity;
    compare(opacity);
    compare(sheet.matrix.elements);
    if (sheet.object.morphTargetInfluences) compare(sheet.object.morphTargetInfluences);
  }

  return () => {
    at = 0;
    changed = false;
    bones.forEach(compareBone);
    sheets.forEach(compareSheet);
    return changed;
  };
}
