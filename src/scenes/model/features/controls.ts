import { createKeyed } from '../../../common/keyed.ts';
import { lerp } from '../../../common/math.ts';
import { memo } from '../../../common/memo.ts';
import type { Adjustable, StepValues } from '../../../markup/grammar.ts';
import { type Adjustment, type Adjustments, choicesOf, createAdjustments } from '../../adjustments.ts';
import { blendAt, REST } from '../blends.ts';
import type { Hooks, ModelScene, Step } from '../feature.ts';

/** A slider's whole length draws the parts apart by this amount. */
const fullExplosion = ({ explode }: StepValues) => Math.max(1, explode?.amount ?? 0);

function withValue(values: StepValues, adjusts: Adjustable, value: number | string): StepValues {
  const share = Number(value);
  if (adjusts === 'variant') return { ...values, variant: String(value) };
  if (adjusts === 'cut') return { ...values, cut: values.cut && { ...values.cut, at: share } };
  if (adjusts === 'explode')
    return { ...values, explode: { ...values.explode, amount: share * fullExplosion(values) } };
  return values;
}

/** `data-adjust` in a model scene. */
export default function controls(model: ModelScene): Hooks {
  const { blends, shared, view } = model;
  const keep = createKeyed<Adjustments>(model.signal);
  const blendOf = memo((_: Adjustment) => blendAt(REST));
  const scrub = { step: REST, share: 0, weight: 0 };
  let adjustments: Adjustments | undefined;
  let adjusted = memo(withVisitorValues);
  let isReduced = false;
  /** How far the played clips have fallen behind the scene's clock. */
  let lag = 0;

  function authored({ adjusts, step }: Adjustment, at: number) {
    const [own = REST, other = own] = [blends.steps[step], blends.steps[at]];
    const { clip, cut, explode } = other.values;
    if (adjusts === 'variant') return own.values.variant ?? '';
    if (adjusts === 'speed') return isReduced ? 0 : 1;
    if (adjusts === 'time') return shared.clipShareAt?.(clip === own.values.clip ? other : own) ?? 0;
    if (adjusts === 'cut') return (cut?.axis === own.values.cut?.axis ? cut : own.values.cut)?.at ?? 0;
    return (explode?.amount ?? 0) / fullExplosion(own.values);
  }

  function withVisitorValues(step: Step): Step {
    let { values } = step;
    for (const { step: index, adjusts, value } of adjustments?.all ?? [])
      if (index === step.index && value !== undefined) values = withValue(values, adjusts, value);
    return values === step.values ? step : { ...step, values };
  }

  const touched = () => {
    view.handled = true;
  };

  return {
    variations(authoredSteps) {
      const inputs = model.markup.steps.flatMap((step, index) =>
        step.controls.flatMap(({ element, adjusts }) => [
          index,
          element,
          adjusts,
          element.querySelectorAll('input').length,
        ]),
      );
      adjustments = keep(inputs, (signal) =>
        createAdjustments(model.markup.steps, authored, touched, signal),
      );
      adjusted = memo(withVisitorValues);
      return adjustments.all.flatMap(({ step: index, adjusts, fields }) => {
        const step = authoredSteps[index] as Step;
        const values = adjusts === 'variant' ? fields.flatMap(choicesOf) : [1];
        return values.map((value) => ({ ...step, values: withValue(step.values, adjusts, value) }));
      });
    },

    advance(frame) {
      isReduced = frame.reduced;
      const hasChanged = adjustments?.advance(frame);
      if (hasChanged) adjusted = memo(withVisitorValues);
      blends.mapSteps(adjusted);
      const { current } = blends;
      let speed = isReduced ? 0 : 1;
      for (const adjustment of adjustments?.all ?? []) {
        const { step, adjusts, value, weight } = adjustment;
        if (value === undefined) continue;
        if (adjusts === 'speed') speed = lerp(speed, Number(value), weight);
        else if (adjusts === 'time')
          current.scrub = Object.assign(scrub, { step: blends.steps[step], share: Number(value), weight });
        else {
          const t = step === frame.from ? 1 - weight : weight;
          blends.override(adjusts, Object.assign(blendOf(adjustment), current, { t }));
        }
      }
      // Under reduced motion the scene's clock stands, and clips play only once the visitor raises their speed.
      lag += frame.delta - (isReduced ? frame.seconds : frame.delta) * speed;
      current.seconds = Math.max(0, frame.time - lag);
      return hasChanged;
    },
  };
}
