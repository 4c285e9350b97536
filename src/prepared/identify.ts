// How a scene is known again. Node and the browser run the same code, on the server's HTML and on the live page.
import { type Manifest, sourcesFor } from '../assets/manifest.ts';
import { traitsOf } from '../markup/kinds.ts';
import { DEFAULT_LIMITS } from '../markup/limits.ts';
import { readStory } from '../markup/read-story.ts';
import type { Scene, Tree } from '../markup/story.ts';
import { stepRulesOf } from '../scenes/model/features.ts';

const FILES = ['src', 'env', 'font', 'sound'];
/** These have no bearing on how a model is optimised. Any other attribute may bring the camera closer. */
const LOOKS =
  /^(tint|variant|highlight|cut|ease|color|exposure|env-turn|shadow|occlusion|edges|layout|scrub|snap|parallax|drag|spin|particles|bytes)$/;
/** An author's own attributes count for nothing, since posters are drawn without the author's code. */
const READING = { stepRules: stepRulesOf([]), limits: { ...DEFAULT_LIMITS, steps: Infinity } };

/** Gives a file's name one spelling, however a page writes it. `base` is what a scene's URLs are resolved against. */
export const createResolver = (manifest: Manifest, base: URL, origin: string) => (name: string) =>
  sourcesFor(name, manifest, 1)
    .map(({ src }) => {
      try {
        const url = new URL(src, base);
        return url.origin === origin ? url.href.slice(origin.length) : url.href;
      } catch {
        // The scene reports it.
        return src;
      }
    })
    .join();

/** Two rounds of FNV-1a. `crypto.subtle` is asynchronous, and absent from a page without HTTPS. */
function hash(text: string): string {
  return [0x01000193, 0x5bd1e995]
    .map((prime) => {
      let sum = 0x811c9dc5;
      for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), prime);
      return (sum >>> 0).toString(36);
    })
    .join('-');
}

/**
 * Reads a scene as its author wrote it. A scene with the same `filesKey` can use its lighter files, and one with the
 * same `postersKey` its posters. Neither changes with the order of attributes, or with words that no poster shows.
 */
export function identify<E>(element: E, tree: Tree<E>, resolve: (name: string) => string) {
  const scene = readStory(element, tree, READING).scenes[0] as Scene<E>;
  const { kind, values, steps } = scene;

  const keyOf = (facts: unknown, withLooks: boolean) =>
    hash(
      JSON.stringify(facts, (key, value) => {
        if (!withLooks && LOOKS.test(key)) return undefined;
        if (value && FILES.includes(key)) return [value].flat().map(resolve);
        if (!(value instanceof Object) || Array.isArray(value)) return value;
        return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
      }),
    );
  const wordsIn = (each: E) => tree.text(each).replace(/\s/g, '');

  const poses = steps.map(({ values, controls }) => [values, controls.map(({ adjusts }) => adjusts)]);
  const drawn = steps.map((step) => [
    [...tree.attributes(step.element)].some(({ name }) => name === 'hidden'),
    step.dimensions.map(({ element, values }) => [values, wordsIn(element)]),
    traitsOf(scene).followsText && wordsIn(step.element),
  ]);
  return {
    scene,
    filesKey: keyOf([kind, values, poses], false),
    postersKey: keyOf([kind, values, poses, drawn], true),
  };
}
