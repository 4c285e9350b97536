import { inheritBoth, keyOf, readAttributes } from './attributes.ts';
import { suggest } from './nearest.ts';
import type { Rules } from './rule.ts';
import { type Mistake, mistake, type Scene } from './story.ts';

/** A scene as if every step had these attributes, which are named without `data-`. What is wrong goes to `mistakes`. */
export function withOverrides<E>(
  scene: Scene<E>,
  overrides: ReadonlyMap<string, string>,
  rules: Rules,
  mistakes: Mistake<E>[],
): Scene<E> {
  if (overrides.size === 0) return scene;
  const attributes = new Map([...overrides].map(([name, text]) => [`data-${name}`, text]));
  const place = { element: scene.element, where: `${scene.where}, set()`, attributes };
  for (const [attribute, text] of attributes) {
    if (Object.hasOwn(rules, keyOf(attribute))) continue;
    const problem = `no step takes this attribute.${suggest(keyOf(attribute), Object.keys(rules), 1)}`;
    mistakes.push(mistake({ ...place, attribute, text }, 'unknown-attribute', problem));
  }
  const { given, values, written } = readAttributes(place, rules, mistakes);
  return {
    ...scene,
    overrides: values,
    steps: scene.steps.map((step) => ({
      ...step,
      values: inheritBoth(step.values as typeof given, given, rules),
    })),
    written: [...scene.written, ...written],
  };
}
