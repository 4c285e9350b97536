import { isPhone } from '../markup/device.ts';
import { type ReadOptions, readStory } from '../markup/read-story.ts';
import type { Markup, Scene, Tree } from '../markup/story.ts';
import type { SceneKind } from '../scenes/kind.ts';
import { isHidden } from '../scroll/ancestors.ts';
import { announce } from './errors.ts';
import { clearLeftovers } from './leftovers.ts';
import { createLiveScene, type LiveScene, type LiveSceneOptions } from './live-scene.ts';

/** Marks the scenes and effects that some story is running, which other stories and other copies of the library leave alone. */
const TAKEN = Symbol.for('scrollstage.taken');
const isFree = (element: Element) => !(TAKEN in element);

const elementsOf = ({ element, steps }: Scene<HTMLElement>) => [
  element,
  ...steps.flatMap((step) =>
    [step, ...step.anchors, ...step.dimensions, ...step.controls].map((each) => each.element),
  ),
];

function isUnchanged(before: Scene<HTMLElement>, now: Scene<HTMLElement>): boolean {
  const describe = ({ kind, refused, values, steps }: Scene<HTMLElement>) =>
    JSON.stringify([kind, refused, values, steps], (key, value) => (key === 'element' ? 0 : value));
  const elements = elementsOf(now);
  return (
    describe(before) === describe(now) && elementsOf(before).every((element, at) => element === elements[at])
  );
}

/** The lighter file that the build has made for phones, whichever way they are held, and its size. */
function forDevice(element: Element, name: string) {
  const light = /^data-(src|bytes)$/.test(name) && element.getAttribute(`${name}-phone`);
  return (
    light && isPhone(Math.min(screen.width, screen.height), matchMedia('(pointer: coarse)').matches) && light
  );
}

const DOM: Tree<HTMLElement> = {
  tag: (element) => element.localName,
  attributes: (element) =>
    Array.from(element.attributes, ({ name, value }) => ({ name, value: forDevice(element, name) || value })),
  children: (element) => element.children as Iterable<HTMLElement>,
  text: (element) => element.textContent,
};

/** A story's running scenes, kept in step with its markup. */
export function createSceneList(
  root: HTMLElement,
  kinds: Record<string, SceneKind>,
  read: ReadOptions,
  options: LiveSceneOptions,
) {
  const told = new Set<string>();
  let mine: Element[] = [];
  let heldFiles: (() => void)[] = [];

  /** Every step with its scene, and whether it was hidden when the markup was read. */
  let allSteps: { step: HTMLElement; scene: HTMLElement; hidden: boolean }[] = [];

  /** A hidden step is left out, though later ones keep what it has set. */
  function readShown(): Markup<HTMLElement> {
    const markup = readStory(root, DOM, read);
    allSteps = [];
    for (const scene of markup.scenes) {
      scene.steps = scene.steps.filter(({ element: step }) => {
        const hidden = isHidden(step, scene.element);
        allSteps.push({ step, scene: scene.element, hidden });
        return !hidden;
      });
    }
    return markup;
  }

  const sceneList = {
    all: [] as LiveScene[],
    steps: () => allSteps.map(({ step }) => step),
    /** Whether a step has been hidden or shown since the markup was read. */
    isOutdated: () =>
      allSteps.some(({ step, scene, hidden }) => scene.contains(step) && isHidden(step, scene) !== hidden),

    /** Reads the markup. A scene that has not changed runs on; one that has starts anew, with its files at hand. */
    read(): Markup<HTMLElement> {
      for (const element of mine) Reflect.deleteProperty(element, TAKEN);
      const kept = new Map<Element, LiveScene>();
      const { scenes = [] } = sceneList.all.length > 0 ? readShown() : {};
      for (const live of sceneList.all) {
        const now = scenes.find(({ element }) => element === live.markup.element);
        if (now?.stage === live.track.stage && live.isIntact() && isUnchanged(live.markup, now))
          kept.set(now.element, live);
        else heldFiles.push(live.destroy());
      }
      // Read after the changed scenes have given back what they added.
      const all = readShown();
      const markup = {
        scenes: all.scenes.filter(({ element }) => isFree(element)),
        reveals: all.reveals.filter(({ element }) => isFree(element)),
        drawings: all.drawings.filter(isFree),
        mistakes: all.mistakes.filter(({ element }) => isFree(element.closest('[data-scene]') ?? element)),
      };
      mine = [...[...markup.scenes, ...markup.reveals].map(({ element }) => element), ...markup.drawings];
      for (const element of mine) Reflect.set(element, TAKEN, true);
      for (const { element } of markup.scenes) if (!kept.has(element)) clearLeftovers(element);
      for (const { element } of markup.reveals) element.removeAttribute('data-unseen');
      sceneList.all = markup.scenes.map(
        (scene) =>
          kept.get(scene.element) ??
          createLiveScene(scene, scene.refused ? undefined : kinds[scene.kind], options),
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
      if (heldFiles.length === 0 || sceneList.all.some(({ state }) => state === 'loading')) return;
      for (const release of heldFiles) release();
      heldFiles = [];
    },

    destroy() {
      for (const element of mine) Reflect.deleteProperty(element, TAKEN);
      heldFiles.push(...sceneList.all.splice(0).map((live) => live.destroy()));
      sceneList.tidy();
    },
  };
  return sceneList;
}
