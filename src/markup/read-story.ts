import { findMisspellings, inheritBoth, type Place, readAttributes, withoutLocal } from './attributes.ts';
import { FORMATS, sequenceOf } from './files.ts';
import { ANCHOR_RULES, MEASURE_RULES, REVEAL_RULES, SCENE_RULES } from './grammar.ts';
import { KINDS, traitsOf } from './kinds.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import { suggest } from './nearest.ts';
import { readControl } from './read-control.ts';
import type { Rules } from './rule.ts';
import { type Markup, type MistakeCode, mistake, type Scene, type Step, type Tree } from './story.ts';

export interface ReadOptions {
  /** All that a step takes. */
  stepRules: Rules;
  /** Scene kinds beyond the built-in ones. */
  kinds?: readonly string[];
  /** Formats beyond the built-in ones. */
  formats?: readonly string[];
  limits?: Limits;
  /** How many of the story's scenes come before `root`, where only a part of it is read. */
  scenesBefore?: number;
}

/** Reads the story under `root` (which may be a scene itself), and every mistake in it. Never throws. */
export function readStory<E>(root: E, tree: Tree<E>, options: ReadOptions): Markup<E> {
  const { stepRules, limits = DEFAULT_LIMITS, scenesBefore = 0 } = options;
  const kinds = [...(options.kinds ?? []), ...Object.keys(KINDS)];
  const formats = [...Object.values(FORMATS).flat(), ...(options.formats ?? [])];
  const markup: Markup<E> = { scenes: [], reveals: [], drawings: [], mistakes: [] };
  const { scenes, mistakes } = markup;
  let stepCount = 0;
  let overLimit = false;
  const sceneCount = () => scenesBefore + scenes.length;

  function report(place: Place<E>, attribute: string, code: MistakeCode, problem: string) {
    mistakes.push(
      mistake({ ...place, attribute, text: place.attributes.get(attribute) ?? '' }, code, problem),
    );
  }

  function checkLimit(place: Place<E>, what: 'scenes' | 'steps', count: number) {
    if (overLimit || count <= limits[what]) return;
    overLimit = true;
    const remedy = `Split the page, or raise limits.${what}. From here on it shows as plain text.`;
    report(
      place,
      `data-${what.slice(0, -1)}`,
      'limit',
      `a story takes ${limits[what]} ${what} at most. ${remedy}`,
    );
  }

  function checkFormat(place: Place<E>, format: string | undefined) {
    if (!format || formats.includes(format)) return true;
    report(place, 'data-format', 'bad-value', `no loader reads this format.${suggest(format, formats, 1)}`);
    return false;
  }

  function readScene(place: Place<E>): Scene<E> {
    const { element, where } = place;
    const named = place.attributes.get('data-scene')?.trim() ?? '';
    const kind = kinds.find((option) => option.toLowerCase() === named.toLowerCase());
    const { values, written } = readAttributes(place, SCENE_RULES, mistakes);
    const scene: Scene<E> = {
      element,
      where,
      kind: kind ?? named,
      values,
      written,
      steps: [],
      refused: false,
    };
    const { src, format } = scene.values.desktop;
    const before = mistakes.length;
    checkLimit(place, 'scenes', sceneCount() + 1);
    if (!kind) {
      const problem = `expected one of ${kinds.join(', ')}.${suggest(named, kinds, 1)}`;
      report(place, 'data-scene', 'unknown-kind', problem);
    } else if (!src && traitsOf(scene).source !== 'objects' && !options.kinds?.includes(kind)) {
      report(place, 'data-scene', 'bad-value', `a ${kind} scene needs a file. Name it in data-src.`);
    }
    const frames = Math.max(...Object.values(scene.values).map((v) => sequenceOf(v.src ?? '')?.length ?? 0));
    if (frames > limits.frames) {
      const problem = `${frames} frames, and a flipbook takes ${limits.frames} at most. Use fewer, or raise limits.frames.`;
      report(place, 'data-src', 'limit', problem);
    }
    scene.refused = !checkFormat(place, format) || overLimit || mistakes.length > before;
    if (!options.kinds?.includes(scene.kind)) mistakes.push(...findMisspellings(place, SCENE_RULES));
    return scene;
  }

  function readStep(place: Place<E>, scene: Scene<E>): Step<E> {
    const { given, written } = readAttributes(place, stepRules, mistakes);
    const { desktop = {}, mobile = {} } = scene.steps.at(-1)?.values ?? {};
    const before = { desktop: withoutLocal(desktop, stepRules), mobile: withoutLocal(mobile, stepRules) };
    const values = inheritBoth(before, given, stepRules);
    const index = scene.steps.length;
    const step: Step<E> = {
      element: place.element,
      index,
      values,
      anchors: [],
      dimensions: [],
      controls: [],
    };
    scene.written.push(...written);
    checkFormat(place, step.values.desktop.format);
    if (!options.kinds?.includes(scene.kind)) mistakes.push(...findMisspellings(place, stepRules));
    return step;
  }

  function visit(element: E, scene?: Scene<E>, step?: Step<E>) {
    const attributes = new Map(Array.from(tree.attributes(element), ({ name, value }) => [name, value]));
    const tag = tree.tag(element);
    const id = attributes.get('id');
    const name = `<${tag}${id ? ` id="${id}"` : ''}>`;
    const place = { element, attributes, where: scene ? `${name} in scene ${sceneCount()}` : name };

    if (attributes.has('data-scene')) {
      scene = readScene({ ...place, where: `${name} (scene ${sceneCount() + 1})` });
      step = undefined;
      scenes.push(scene);
    } else if (scene && !step && attributes.has('data-stage')) {
      scene.stage ??= element;
    } else if (scene && !step && (attributes.has('data-step') || (traitsOf(scene).isMenu && tag === 'a'))) {
      place.where = `${name} (step ${scene.steps.length + 1} of scene ${sceneCount()})`;
      checkLimit(place, 'steps', ++stepCount);
      scene.refused ||= overLimit;
      if (overLimit) return;
      step = readStep(place, scene);
      scene.steps.push(step);
    } else if (scene && step && attributes.has('data-anchor')) {
      place.where = `${name} (in step ${scene.steps.length} of scene ${sceneCount()})`;
      const { values, written } = readAttributes(place, ANCHOR_RULES, mistakes);
      step.anchors.push({ element, values });
      scene.written.push(...written);
    } else if (scene && traitsOf(scene).hasFeatures && step && attributes.has('data-measure')) {
      place.where = `${name} (in step ${scene.steps.length} of scene ${sceneCount()})`;
      const { values, written } = readAttributes(place, MEASURE_RULES, mistakes);
      step.dimensions.push({ element, values });
      scene.written.push(...written);
    } else if (scene && traitsOf(scene).adjustable && step && attributes.has('data-adjust')) {
      place.where = `${name} (in step ${scene.steps.length} of scene ${sceneCount()})`;
      const control = readControl(place, scene, step, tree, mistakes);
      if (control) step.controls.push(control);
    } else if (scene || attributes.has('data-src')) {
      mistakes.push(...findMisspellings(place, {}));
    }

    if (attributes.has('data-reveal')) {
      markup.reveals.push({ element, values: readAttributes(place, REVEAL_RULES, mistakes).values.desktop });
    }
    if (attributes.has('data-draw')) {
      if (tag === 'svg') markup.drawings.push(element);
      else
        report(
          place,
          'data-draw',
          'bad-value',
          'only an inline <svg> can draw itself. Paste the SVG into the page.',
        );
    }
    for (const child of tree.children(element)) visit(child, scene, step);
  }

  visit(root);
  return markup;
}
