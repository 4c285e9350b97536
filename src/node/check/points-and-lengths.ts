import { metresPerUnit } from '../../assets/file-space.ts';
import { checkLengths } from '../../markup/check-lengths.ts';
import { namesOf } from '../../markup/check-names.ts';
import { formatLength } from '../../markup/format-length.ts';
import { findPartsAndPoints } from '../../markup/points.ts';
import { type Mistake, mistake, type Scene } from '../../markup/story.ts';
import type { ModelFile } from '../models/model-file.ts';
import { attributeOf, type Element, lineageOf, textOf } from '../pages/elements.ts';

interface Checked {
  mistakes: Mistake<Element>[];
  warnings: Mistake<Element>[];
  texts: Map<Element, string>;
}

/** A point is far when it lies this share of the model's diagonal outside its box. */
const FAR = 0.25;

const rounded = (value: number) => Number(value.toPrecision(3));
const languageOf = (element: Element) =>
  lineageOf(element)
    .map((each) => attributeOf(each, 'lang'))
    .find((language) => language !== undefined);

/** Checks a scene's points and lengths against the model's size, and gives the text for each empty dimension. */
export async function checkPointsAndLengths(scene: Scene<Element>, model: ModelFile): Promise<Checked> {
  const { up, 'file-unit': fileUnit } = scene.values.desktop;
  const metres = metresPerUnit(model.fileSpace, fileUnit);
  const result: Checked = {
    mistakes: checkLengths(scene, metres, textOf),
    warnings: [],
    texts: new Map(),
  };
  const points = scene.written
    .filter(({ rule }) => rule?.points)
    .flatMap((written) =>
      namesOf(written).flatMap((name) =>
        findPartsAndPoints(name, model.outline.parts).points.map(({ at }) => ({ written, at })),
      ),
    );
  const empty = scene.steps
    .flatMap(({ dimensions }) => dimensions)
    .filter(({ element }) => !textOf(element).trim());
  if (points.length + empty.length === 0 || model.faults.length > 0) return result;
  // Where the build cannot decode the model, the browser measures it.
  const measured = await (await import('../models/measure.ts'))
    .measureModel(model, up)
    .catch(() => undefined);
  if (!measured) return result;

  const { min, max } = measured.whole;
  const spans = [...'xyz'].map(
    (name, axis) => `${name} from ${rounded(min.getComponent(axis))} to ${rounded(max.getComponent(axis))}`,
  );
  for (const { written, at } of points) {
    if (measured.whole.distanceToPoint(min.clone().fromArray(at)) <= FAR * min.distanceTo(max)) continue;
    const problem = `@${at.join(' ')} lies far from the model, which spans ${spans.join(', ')}. A click in the viewfinder spells a point in the model's units.`;
    result.warnings.push(mistake(written, 'bad-value', problem));
  }
  for (const { element, values } of empty) {
    const [desktop, mobile] = [values.desktop, values.mobile].map(({ measure, unit }) => {
      const length = measure && measured.lengthOf(measure);
      return length !== undefined && metres ? formatLength(length * metres, unit, languageOf(element)) : '';
    });
    // A value that differs on a phone is left to the browser.
    if (desktop && desktop === mobile) result.texts.set(element, desktop);
  }
  return result;
}
