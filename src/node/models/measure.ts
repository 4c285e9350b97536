import { readFileSync } from 'node:fs';
import { Box3, Matrix4, Vector3 } from 'three';
import { uprightTurn } from '../../assets/upright.ts';
import type { Part } from '../../markup/names.ts';
import type { Measure } from '../../markup/part-values.ts';
import { findPartsAndPoints } from '../../markup/points.ts';
import type { Up } from '../../markup/values.ts';
import { matchFinder } from '../../model/match.ts';
import { cached } from '../cache.ts';
import { hashOf } from '../content.ts';
import { fingerprint } from '../own-code.ts';
import { filesOf, type ModelFile } from './model-file.ts';

/** Reading every vertex of a scan takes seconds, so the boxes are cached. */
async function readBoxes(model: ModelFile) {
  const sources = model.converted
    ? [model.converted.key]
    : filesOf(model).map(({ file }) => hashOf(readFileSync(file)));
  const key = hashOf('boxes', fingerprint(['node/models'], []), model.source.url.hash, ...sources);
  const { facts } = await cached(key, async () => {
    const all = await (await import('./node-bounds.ts')).boundsByPrimitive(model);
    const facts = all
      .filter(({ box }) => !box.isEmpty())
      .map(({ box, ...rest }) => ({ ...rest, corners: [...box.min, ...box.max] }));
    return { facts, files: new Map() };
  });
  return facts;
}

/** Measures the source of a model at rest, upright, in the units of the markup. */
export async function measureModel(model: ModelFile, up: Up | undefined) {
  const { parts } = model.outline;
  const byIndex = new Map(parts.map((part) => [part.index, part]));
  const upright = new Matrix4().makeRotationFromQuaternion(
    uprightTurn(up ?? model.fileSpace.up, model.fileSpace.up),
  );
  const pieces = (await readBoxes(model)).map(({ index, material, corners }) => ({
    part: byIndex.get(index) as Part,
    object: { material: { name: material } },
    box: new Box3().setFromArray(corners).applyMatrix4(upright),
  }));
  const drawn = pieces.filter(({ object }) => object.material.name !== undefined);
  const unionOf = (some: typeof pieces) => some.reduce((sum, { box }) => sum.union(box), new Box3());

  function boxOf(name: string): Box3 {
    const { matches, points } = findPartsAndPoints(name, parts);
    const box = unionOf(drawn.filter(matchFinder(matches)));
    if (box.isEmpty())
      box.copy(unionOf(pieces.filter((piece) => matches.some(({ part }) => part === piece.part))));
    for (const { at } of points) box.expandByPoint(new Vector3(...at));
    return box;
  }

  return {
    whole: unionOf(drawn),

    /** Nothing if a name is unknown. */
    lengthOf(measure: Measure): number | undefined {
      const [first, second] = ('ends' in measure ? measure.ends : [measure.parts]).map(boxOf) as [
        Box3,
        Box3?,
      ];
      if (first.isEmpty() || second?.isEmpty()) return undefined;
      if ('axis' in measure) return first.getSize(new Vector3()).getComponent(measure.axis);
      return second?.getCenter(new Vector3()).distanceTo(first.getCenter(new Vector3()));
    },
  };
}
