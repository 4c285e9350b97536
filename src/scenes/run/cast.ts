import { type ReadOptions, readStory } from '../../markup/read-story.ts';
import type { Markup, Scene, Tree } from '../../markup/story.ts';
import type { SceneKind } from '../kind.ts';
import { announce } from './errors.ts';
import { createRunner, type Runner, type RunnerOptions } from './runner.ts';

/** Scenes and effects that some story is running. Another story whose root holds them leaves them alone. */
const taken = new WeakSet<Element>();

const elementsOf = ({ element, steps }: Scene<HTMLElement>) => [
  element,
  ...steps.flatMap((step) => [step.element, ...step.anchors.map((anchor) => anchor.element)]),
];

function isUnchanged(before: Scene<HTMLElement>, now: Scene<HTMLElement>): boolean {
  const describe = ({ kind, refused, values, steps }: Scene<HTMLElement>) =>
    JSON.stringify([kind, refused, values, steps], (key, value) => (key === 'element' ? 0 : value));
  const elements = elementsOf(now);
  return (
    describe(before) === describe(now) && elementsOf(before).every((element, at) => element === elements[at])
  );
}

const DOM: Tree<HTMLElement> = {
  tag: (element) => element.localName,
  attributes: (element) => element.attributes,
  children: (element) => element.children as Iterable<HTMLElement>,
};

/** A story's running scenes, kept in step with its markup. */
export function createCast(
  root: HTMLElement,
  kinds: Record<string, SceneKind>,
  read: ReadOptions,
  options: RunnerOptions,
) {
  const told = new Set<string>();
  let mine: Element[] = [];
  let heldFiles: (() => void)[] = [];

  const cast = {
    runners: [] as Runner[],

    /** Reads the markup. A scene that has not changed runs on; one that has starts anew, with its files at hand. */
    read(): Markup<HTMLElement> {
      for (const element of mine) taken.delete(element);
      const kept = new Map<Element, Runner>();
      const { scenes = [] } = cast.runners.length > 0 ? readStory(root, DOM, read) : {};
      for (const runner of cast.runners) {
        const now = scenes.find(({ element }) => element === runner.markup.element);
        if (now?.stage === runner.track.stage && isUnchanged(runner.markup, now))
          kept.set(now.element, runner);
        else heldFiles.push(runner.destroy());
      }
      // Read after the changed scenes have given back what they added.
      const all = readStory(root, DOM, read);
      const isFree = (element: Element) => !taken.has(element);
      const markup = {
        scenes: all.scenes.filter(({ element }) => isFree(element)),
        reveals: all.reveals.filter(({ element }) => isFree(element)),
        drawings: all.drawings.filter(isFree),
        mistakes: all.mistakes.filter(({ element }) => isFree(element.closest('[data-scene]') ?? element)),
      };
      mine = [...[...markup.scenes, ...markup.reveals].map(({ element }) => element), ...markup.drawings];
      for (const element of mine) taken.add(element);
      cast.runners = markup.scenes.map(
        (scene) =>
          kept.get(scene.element) ??
          createRunner(scene, scene.refused ? undefined : kinds[scene.kind], options),
      );
      return markup;
    },

    /** Reports the mistakes that have not been reported before. */
    tell({ mistakes }: Markup<HTMLElement>) {
      for (const { element, code, message } of mistakes) {
        if (!told.has(message)) announce(element, { code, message });
        told.add(message);
      }
    },

    /** Frees the files of replaced scenes once their successors have taken what they need. */
    tidy() {
      if (heldFiles.length === 0 || cast.runners.some(({ state }) => state === 'loading')) return;
      for (const release of heldFiles) release();
      heldFiles = [];
    },

    destroy() {
      for (const element of mine) taken.delete(element);
      heldFiles.push(...cast.runners.splice(0).map((runner) => runner.destroy()));
      cast.tidy();
    },
  };
  return cast;
}
