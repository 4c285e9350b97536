import type { Body } from '../body/body.ts';

/** A function that says whether the model has moved, deformed or faded since it was last called. */
export function watchShape({ sheets, model }: Body): () => boolean {
  const bones = [...model.objects.values()].filter((object) => 'isBone' in object);
  const last: number[] = [];
  let at = 0;
  let changed = false;
  const compare = (value: number) => {
    changed ||= last[at] !== value;
    last[at++] = value;
  };
  return () => {
    at = 0;
    changed = false;
    for (const bone of bones) bone.matrixWorld.elements.forEach(compare);
    for (const { matrix, opacity, object } of sheets) {
      compare(opacity);
      matrix.elements.forEach(compare);
      object.morphTargetInfluences?.forEach(compare);
    }
    return changed;
  };
}
