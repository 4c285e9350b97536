import { Vector3 } from 'three';
import { createKeyed } from '../../../common/keyed.ts';
import { formatLength } from '../../../markup/format-length.ts';
import type { MeasureValues } from '../../../markup/grammar.ts';
import type { Label } from '../../../model/labels/labels.ts';
import type { Primitive } from '../../../model/primitive.ts';
import type { Hooks, ModelScene } from '../feature.ts';
import type { Dimension } from '../labels/dimension.ts';
import { costOf, distanceToClear, type Span } from '../labels/dimension-line.ts';
import { findTarget } from '../labels/dimension-target.ts';

/** A line that would cost more than this outside the whole model, as in a close-up, stands beside its own parts. */
const MAX_COST = 1.2;
/** A line need not keep clear of what is fainter than this. */
const FAINT = 0.5;

const span: Span = { from: new Vector3(), to: new Vector3(), side: new Vector3(), insets: [0, 0] };

interface Declared {
  step: number;
  element: HTMLElement;
  values: MeasureValues;
}

/** `sides` are those of its step's dimensions: its own is added. Lines on one side stand one outside the other. */
function createDimension(
  model: ModelScene,
  { step, element, values }: Declared,
  sides: Vector3[],
  signal: AbortSignal,
): Dimension {
  const { parts, metres } = model;
  const { camera } = model.view;
  const isEmpty = !element.textContent.trim();
  const target = findTarget(parts, values.measure, isEmpty, camera);
  if (isEmpty && target && metres) {
    const language = element.closest('[lang]')?.getAttribute('lang') ?? undefined;
    const text = element.appendChild(new Text(formatLength(target.length * metres, values.unit, language)));
    signal.addEventListener('abort', () => text.remove());
  }
  const line = [new Vector3(), new Vector3(), new Vector3(), new Vector3()] as const;
  const label: Label = { element, point: new Vector3(), way: { x: 0, y: 0 }, shown: 0, covered: false, line };
  const chosen = { way: 0, rank: 0, isRoomy: true, clears: [] as Primitive[] };
  const [earlier, ownSide] = [[...sides], new Vector3()];
  sides.push(ownSide);

  return {
    step,
    label,

    chooseSide() {
      if (!target) return;
      const shown = parts.primitives.filter(({ appearance }) => appearance.opacity > FAINT);
      let least = Infinity;
      for (const clears of [shown, target.primitives]) {
        if (least < MAX_COST) break;
        for (let way = 0; way < target.ways; way++) {
          const { side } = target.span(way, span);
          const rank = earlier.filter((each) => each.dot(side) > 0.9).length;
          for (const isRoomy of [true, false]) {
            const distance = distanceToClear(span, clears, { rank, isRoomy }, camera);
            const cost = costOf(span, distance, camera) + 0.3 * rank + (isRoomy ? 0 : 0.2);
            if (cost >= least) continue;
            least = cost;
            Object.assign(chosen, { way, rank, isRoomy, clears });
            ownSide.copy(side);
          }
        }
      }
    },

    follow() {
      if (!target) {
        label.shown = 0;
        return;
      }
      const { from, to, side, insets } = target.span(chosen.way, span);
      const distance = distanceToClear(span, chosen.clears, chosen, camera);
      line[0].copy(from).addScaledVector(side, -insets[0]);
      line[1].copy(from).addScaledVector(side, distance);
      line[2].copy(to).addScaledVector(side, distance);
      line[3].copy(to).addScaledVector(side, -insets[1]);
      label.point.lerpVectors(line[1], line[2], 0.5);
    },
  };
}

/** `data-measure`. A dimension's value is that of the model at rest. The labels feature places it. */
export default function dimensions(model: ModelScene): Hooks {
  const keep = createKeyed<Dimension[]>(model.signal);
  return {
    plan() {
      const bySteps = model.markup.steps.map((own, step) =>
        own.dimensions.map(({ element, values }) => ({ step, element, values: values[model.breakpoint] })),
      );
      const inputs = bySteps
        .flat()
        .flatMap(({ step, element, values }) => [step, element, JSON.stringify(values)]);
      model.shared.dimensions = keep(inputs, (signal) =>
        bySteps.flatMap((declared) => {
          const sides: Vector3[] = [];
          return declared.map((each) => createDimension(model, each, sides, signal));
        }),
      );
    },
  };
}
