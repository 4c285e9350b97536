// `data-adjust`: the visitor's controls. A control's value holds while its step is current, and the story's is back by the next.
import { restoreAttributes } from '../common/dom.ts';
import { clamp, lerp } from '../common/math.ts';
import { groupBy } from '../common/memo.ts';
import type { Adjustable } from '../markup/grammar.ts';
import type { Step } from '../markup/story.ts';
import type { Frame } from '../scroll/frame.ts';

/** What the visitor can do to one thing at one step. */
export interface Adjustment {
  step: number;
  adjusts: Adjustable;
  fields: Field[];
  /** A share or a variant's name, once the visitor has touched the control. */
  value?: number | string;
  /** How far that value counts at this scroll position, from 0 to 1. */
  weight: number;
}
type Field = HTMLInputElement | HTMLSelectElement;
/** The value that the markup gives an adjustment at a step. */
type Authored = (adjustment: Adjustment, step: number) => number | string;

const fieldsOf = (element: HTMLElement) =>
  (element.matches('fieldset')
    ? [...element.querySelectorAll('input[type=radio], select')]
    : [element]) as Field[];
export const choicesOf = (field: Field) =>
  ('options' in field ? [...field.options] : [field]).map(({ value }) => value.trim());
const rangeOf = ({ min, max }: HTMLInputElement): [number, number] => [Number(min || 0), Number(max || 100)];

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

export type Adjustments = ReturnType<typeof createAdjustments>;

export function createAdjustments(
  steps: Step<HTMLElement>[],
  authored: Authored,
  touched: () => void,
  signal: AbortSignal,
) {
  const all = steps.flatMap(({ controls }, step) =>
    [...groupBy(controls, ({ adjusts }) => adjusts)].map(
      ([adjusts, own]): Adjustment => ({
        step,
        adjusts,
        fields: own.flatMap(({ element }) => fieldsOf(element)),
        weight: 0,
      }),
    ),
  );
  /** Sliders that the author has given no words for their value. */
  const unspoken = new Set<Field>();
  const speak = (field: Field) =>
    unspoken.has(field) && field.setAttribute('aria-valuetext', `${Math.round(100 * Number(read(field)))}%`);
  let hasChanged = false;
  for (const adjustment of all) {
    for (const field of adjustment.fields) {
      if (field.type === 'range' && !field.hasAttribute('aria-valuetext')) {
        restoreAttributes(field, ['aria-valuetext'], signal);
        unspoken.add(field);
      }
      const take = () => {
        adjustment.value = read(field);
        hasChanged = true;
        speak(field);
        touched();
      };
      field.addEventListener('input', take, { signal });
    }
  }

  function showAuthored(adjustment: Adjustment, { from, to, t }: Frame) {
    const own = authored(adjustment, adjustment.step);
    const isBetween = adjustment.weight > 0 && typeof own === 'number';
    const value = isBetween
      ? lerp(Number(authored(adjustment, from)), Number(authored(adjustment, to)), t)
      : own;
    for (const field of adjustment.fields) {
      write(field, value);
      speak(field);
    }
  }

  return {
    all,

    /** Brings the weights and the untouched controls up to date, and says whether the visitor has changed a value. */
    advance(frame: Frame): boolean {
      for (const adjustment of all) {
        const away = clamp(2 * Math.abs(frame.position - adjustment.step) - 1);
        adjustment.weight = 1 - away * away * (3 - 2 * away);
        hasChanged ||= adjustment.weight === 0 && adjustment.value !== undefined;
        if (adjustment.weight === 0) adjustment.value = undefined;
        if (adjustment.value === undefined && frame.moved) showAuthored(adjustment, frame);
      }
      const result = hasChanged;
      hasChanged = false;
      return result;
    },
  };
}
