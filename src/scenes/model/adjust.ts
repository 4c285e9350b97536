import { restoreAttributes } from '../../common/dom.ts';
import { clamp, lerp } from '../../common/math.ts';
import { groupBy } from '../../common/memo.ts';
import type { Adjustable, StepValues } from '../../markup/grammar.ts';
import type { Step } from '../../markup/story.ts';
import type { Frame } from '../../scroll/frame.ts';
import type { Place } from './between-steps.ts';

/** What a control changes in the scene's plan. */
export interface Adjusted {
  steps: StepValues[];
  /** The steps as the markup has them. */
  told: readonly StepValues[];
  timeAt(step: number): number;
  replan(step: number, adjusts: Adjustable): void;
}

/** What the visitor can do to one thing at one step. `value` is a share or a variant's name, once they have. */
interface Adjustment {
  step: number;
  adjusts: Adjustable;
  fields: Field[];
  value?: number | string;
  applied?: number | string;
}
type Field = HTMLInputElement | HTMLSelectElement;

const fieldsOf = (element: HTMLElement) =>
  (element.matches('fieldset')
    ? [...element.querySelectorAll('input[type=radio], select')]
    : [element]) as Field[];
const choicesOf = (field: Field) =>
  ('options' in field ? [...field.options] : [field]).map(({ value }) => value.trim());
const rangeOf = ({ min, max }: HTMLInputElement): [number, number] => [Number(min || 0), Number(max || 100)];
/** A slider's whole length draws the parts apart by this amount. */
const fullExplosion = ({ explode }: StepValues) => Math.max(1, explode?.amount ?? 0);

function read(field: Field): number | string {
  if (field.type !== 'range') return field.value.trim();
  const [min, max] = rangeOf(field as HTMLInputElement);
  return clamp((Number(field.value) - min) / (max - min || 1));
}

function write(field: Field, value: number | string) {
  if (field.type === 'radio') (field as HTMLInputElement).checked = field.value.trim() === value;
  else if ('options' in field) field.selectedIndex = choicesOf(field).indexOf(String(value));
  else field.value = String(lerp(...rangeOf(field), Number(value)));
}

function withValue(values: StepValues, adjusts: Adjustable, value: number | string): StepValues {
  const share = Number(value);
  if (adjusts === 'variant') return { ...values, variant: String(value) };
  if (adjusts === 'cut') return { ...values, cut: values.cut && { ...values.cut, at: share } };
  if (adjusts === 'explode')
    return { ...values, explode: { ...values.explode, amount: share * fullExplosion(values) } };
  return values;
}

/** `data-adjust`. A control's value holds while its step is current, and the story's is back by the next step. */
export function createAdjustments(
  markupSteps: Step<HTMLElement>[],
  touched: () => void,
  signal: AbortSignal,
) {
  const adjustments = markupSteps.flatMap(({ controls }, step) =>
    [...groupBy(controls, ({ adjusts }) => adjusts)].map(
      ([adjusts, own]): Adjustment => ({
        step,
        adjusts,
        fields: own.flatMap(({ element }) => fieldsOf(element)),
      }),
    ),
  );
  /** Sliders that the author has given no words for their value. */
  const unspoken = new Set<Field>();
  const speak = (field: Field) =>
    unspoken.has(field) && field.setAttribute('aria-valuetext', `${Math.round(100 * Number(read(field)))}%`);
  for (const adjustment of adjustments) {
    for (const field of adjustment.fields) {
      if (field.type === 'range' && !field.hasAttribute('aria-valuetext')) {
        restoreAttributes(field, ['aria-valuetext'], signal);
        unspoken.add(field);
      }
      const take = () => {
        adjustment.value = read(field);
        speak(field);
        touched();
      };
      field.addEventListener('input', take, { signal });
    }
  }
  const place = { held: {}, scrub: undefined } as Place & Required<Pick<Place, 'held'>>;
  const scrub = { step: 0, share: 0, weight: 0 };
  let shownPlan: Adjusted | undefined;
  /** How far the played clips have fallen behind the scene's clock. */
  let lag = 0;

  function storyValue(
    { adjusts, step }: Adjustment,
    { told, timeAt }: Adjusted,
    { from, to, t, reduced }: Frame,
  ) {
    const own = told[step] as StepValues;
    if (adjusts === 'variant') return own.variant ?? '';
    if (adjusts === 'speed') return reduced ? 0 : 1;
    const at = (other: number) => {
      const { clip, cut, explode } = told[other] as StepValues;
      if (adjusts === 'time') return timeAt(clip === own.clip ? other : step);
      if (adjusts === 'cut') return (cut?.axis === own.cut?.axis ? cut : own.cut)?.at ?? 0;
      return (explode?.amount ?? 0) / fullExplosion(own);
    };
    return lerp(at(from), at(to), t);
  }

  function apply(adjustment: Adjustment, plan: Adjusted) {
    const { step, adjusts, value } = adjustment;
    adjustment.applied = value;
    plan.steps[step] = adjustments.reduce(
      (values, each) =>
        each.step === step && each.value !== undefined ? withValue(values, each.adjusts, each.value) : values,
      plan.told[step] as StepValues,
    );
    plan.replan(step, adjusts);
  }

  const hand = {
    /** Whether the visitor is playing clips that would otherwise stand still. */
    isPlaying: false,
    /** The time for played clips. */
    seconds: 0,
    has: (step: number, what: Adjustable) =>
      adjustments.some((each) => each.step === step && each.adjusts === what),

    /** The steps as the controls can make them, so that all that they need is ready. */
    variationsOf: (steps: readonly StepValues[]): StepValues[] =>
      adjustments.flatMap(({ step, adjusts, fields }) =>
        (adjusts === 'variant' ? fields.flatMap(choicesOf) : [1]).map((value) =>
          withValue(steps[step] as StepValues, adjusts, value),
        ),
      ),

    /** Brings the plan and the controls up to date, and gives the place to show. */
    advance(frame: Frame, plan: Adjusted): Place {
      const { position, from } = frame;
      let speed = frame.reduced ? 0 : 1;
      Object.assign(place, { from, to: frame.to, t: frame.t, progress: frame.progress, scrub: undefined });
      place.held.explode = place.held.cut = place.held.variant = undefined;
      for (const adjustment of adjustments) {
        const { step, adjusts, fields } = adjustment;
        const away = clamp(2 * Math.abs(position - step) - 1);
        const weight = 1 - away * away * (3 - 2 * away);
        if (weight === 0) adjustment.value = undefined;
        const { value } = adjustment;
        if (value !== adjustment.applied || plan !== shownPlan) {
          apply(adjustment, plan);
          frame.moved = true;
        }
        if (value === undefined) {
          for (const field of frame.moved ? fields : []) {
            write(
              field,
              storyValue(adjustment, plan, weight > 0 ? frame : { ...frame, from: step, to: step }),
            );
            speak(field);
          }
        } else if (adjusts === 'speed') speed = lerp(speed, Number(value), weight);
        else if (adjusts === 'time')
          place.scrub = Object.assign(scrub, { step, share: Number(value), weight });
        else place.held[adjusts] = step === from ? 1 - weight : weight;
      }
      shownPlan = plan;
      // Under reduced motion nothing plays, until the visitor asks for it by hand.
      hand.isPlaying = frame.reduced && speed > 0;
      lag += frame.delta - (frame.reduced ? frame.seconds : frame.delta) * speed;
      hand.seconds = Math.max(0, frame.time - lag);
      return place;
    },
  };
  return hand;
}
