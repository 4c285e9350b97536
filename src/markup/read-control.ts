import { type Place, readAttributes } from './attributes.ts';
import { type Adjustable, CONTROL_RULES, type StepValues } from './grammar.ts';
import { traitsOf } from './kinds.ts';
import type { Rule } from './rule.ts';
import {
  type Control,
  type Mistake,
  mistake,
  type Scene,
  type Step,
  type Tree,
  type Written,
} from './story.ts';

/** What a step must have, of its own or inherited, for there to be anything to adjust. */
const NEEDS: Partial<Record<Adjustable, keyof StepValues>> = { time: 'clip', speed: 'play', cut: 'cut' };

const A_VARIANT: Rule = { parse: String, names: 'variant' };

/** The variants that a select or a radio button offers. An empty one is the model's own look. */
function choicesOf<E>(element: E, where: string, tree: Tree<E>): Written<E>[] {
  if (!/^(option|input)$/.test(tree.tag(element)))
    return [...tree.children(element)].flatMap((child) => choicesOf(child, where, tree));
  const value = [...tree.attributes(element)].find(({ name }) => name === 'value')?.value;
  const text = (value ?? (tree.tag(element) === 'input' ? 'on' : tree.text(element))).trim();
  return text ? [{ element, where, attribute: 'value', text, rule: A_VARIANT }] : [];
}

/** Reads `data-adjust`. What parses is added to the scene's `written`, and what is wrong to `mistakes`. */
export function readControl<E>(
  place: Place<E>,
  scene: Scene<E>,
  step: Step<E>,
  tree: Tree<E>,
  mistakes: Mistake<E>[],
): Control<E> | undefined {
  const { element, where, attributes } = place;
  const read = readAttributes(place, CONTROL_RULES, mistakes);
  const adjusts = read.values.desktop.adjust as Adjustable | undefined;
  const [own] = read.written;
  if (!adjusts || !own) return undefined;
  const refuse = (problem: string) => void mistakes.push(mistake(own, 'bad-value', problem));
  const tag = tree.tag(element);
  const kind = tag === 'input' ? attributes.get('type')?.toLowerCase() : tag;
  const { adjustable = [], hasFeatures } = traitsOf(scene);
  const need = hasFeatures ? NEEDS[adjusts] : undefined;
  if (!adjustable.includes(adjusts))
    return refuse(
      `a ${scene.kind} has only its ${adjustable.join(', ')} to adjust. Write data-adjust="${adjustable[0]}".`,
    );
  if (adjusts === 'variant' && !/^(select|radio|fieldset)$/.test(kind ?? ''))
    return refuse(
      'a variant is chosen from a list. Put this on a <select>, on radio buttons, or on their <fieldset>.',
    );
  if (adjusts !== 'variant' && kind !== 'range')
    return refuse('this is set by a slider. Put it on an <input type="range">.');
  if (need && !step.values.desktop[need] && !step.values.mobile[need])
    return refuse(`the step has no data-${need}, so there is nothing to adjust. Give it one.`);
  scene.written.push(own, ...(adjusts === 'variant' ? choicesOf(element, where, tree) : []));
  return { element, adjusts };
}
