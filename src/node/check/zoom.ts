import { Box3, Vector3 } from 'three';
import type { StepValues } from '../../markup/grammar.ts';
import { isWithin, type Part } from '../../markup/names.ts';
import { findPartsAndPoints } from '../../markup/points.ts';
import type { Scene } from '../../markup/story.ts';
import type { ModelFile } from '../models/model-file.ts';

/** A camera that is placed by hand, or that looks at a point, may be anywhere. It counts as this close. */
const PLACED = 8;
/** There are few answers, so that few changes to a story convert its model again. */
const ZOOMS = [1, 4, 16];
const CLOSEST = 64;
/** A curve's facets are off by a pixel or so where it is this much larger than it was tessellated for. */
const ALLOWANCE = 3;

/** The diagonal of a part's own mesh. STEP scales no part. */
function sizeOf({ index }: Part, { gltf }: ModelFile): number {
  const box = new Box3();
  for (const { attributes } of gltf.meshes?.[gltf.nodes?.[index]?.mesh ?? -1]?.primitives ?? []) {
    const { min = [], max = [] } = gltf.accessors?.[attributes.POSITION ?? -1] ?? {};
    box.expandByPoint(new Vector3().fromArray(min)).expandByPoint(new Vector3().fromArray(max));
  }
  return box.getSize(new Vector3()).length();
}

/** How much finer than usual a scene needs the curves of a STEP model, which has been converted as usual. */
export function zoomOf<E>({ steps }: Scene<E>, model: ModelFile): number {
  const { parts } = model.outline;
  const largestOf = (some: readonly Part[]) =>
    some.reduce((most, part) => Math.max(most, sizeOf(part, model)), 0);
  const largest = largestOf(parts);

  function closenessOf({ orbit, position, focus }: StepValues): number {
    if (position) return PLACED;
    const { matches, points } = findPartsAndPoints(focus ?? '', parts);
    const named = largestOf(parts.filter((part) => matches.some((match) => isWithin(part, match.part))));
    const view =
      Math.max(named, ...points.map(({ radius }) => (radius ? 2 * radius : largest / PLACED))) || largest;
    return largest / view / (orbit?.zoom ?? 1);
  }
  const closest = Math.max(
    ...steps.flatMap(({ values }) => [values.desktop, values.mobile].map(closenessOf)),
  );
  return ZOOMS.find((zoom) => closest <= zoom * ALLOWANCE) ?? CLOSEST;
}
