import { emit } from '../common/dom.ts';
import { getOrMake } from '../common/memo.ts';
import { traitsOf } from '../markup/kinds.ts';
import { withOverrides } from '../markup/overrides.ts';
import { type ReadOptions, readStory } from '../markup/read-story.ts';
import { type Markup, type Mistake, mistake, type Scene } from '../markup/story.ts';
import type { SceneKind } from '../scenes/kind.ts';
import { isHidden } from '../scroll/ancestors.ts';
import { reportMistake } from './errors.ts';
import { createHandle, type HandleOwner } from './handle.ts';
import { clearLeftovers } from './leftovers.ts';
import { createLiveScene, type LiveScene, type LiveSceneOptions } from './live-scene.ts';
import type { Reader } from './reader.ts';

export interface SceneListOptions extends LiveSceneOptions {
  kinds: Record<string, SceneKind>;
  read: ReadOptions;
  reader: Reader;
  hasOwnFeatures: boolean;
  /** A scene's handle has been given something, so the scene must be read again. */
  handleChanged(element: HTMLElement): void;
}

/** Marks the scenes and effects that some story is running, which other stories and other copies of the library leave alone. */
const TAKEN = Symbol.for('scrollstage.taken');
const isFree = (element: Element) => !(TAKEN in element);

const NEEDS_MODEL =
  'only a model scene has part(), material() and cameraGroup. Use the timeline and the view here.';

/** Whether a running scene can take another reading of its element on. */
const canContinue = (live: LiveScene, now: Scene<HTMLElement>) =>
  now.stage === live.track.stage &&
  now.kind === live.markup.kind &&
  now.refused === live.markup.refused &&
  live.isIntact();

/** A story's running scenes and their handles, kept in step with its markup. */
export function createSceneList(root: HTMLElement, options: SceneListOptions) {
  const reported = new Set<string>();
  const { reader } = options;
  const owners = new Map<HTMLElement, HandleOwner>();
  const unannounced = new Set<HTMLElement>();
  let mine: Element[] = [];
  let heldFiles: (() => void)[] = [];
  /** Every step with its scene, and whether it was hidden when the markup was read. */
  let allSteps: { step: HTMLElement; scene: HTMLElement; hidden: boolean }[] = [];
  /** Every scene under the root, also those of other stories: messages count them all. */
  let numbered: HTMLElement[] = [];

  const ownerOf = (element: HTMLElement) =>
    getOrMake(owners, element, () => {
      unannounced.add(element);
      return createHandle(element, () => options.handleChanged(element), options);
    });

  /** With what its handle has set. A hidden step is left out, though later ones keep its values. */
  function asShown(scene: Scene<HTMLElement>, mistakes: Mistake<HTMLElement>[]): Scene<HTMLElement> {
    const { element, where, kind } = scene;
    const owner = ownerOf(element);
    owner.label(scene.steps);
    if (owner.needsModel() && !traitsOf(scene).hasFeatures)
      mistakes.push(
        mistake({ element, where, attribute: 'data-scene', text: kind }, 'bad-value', NEEDS_MODEL),
      );
    const steps = scene.steps.filter((step) => !isHidden(step.element, element));
    return withOverrides({ ...scene, steps }, owner.overrides, options.read.stepRules, mistakes);
  }

  function start(scene: Scene<HTMLElement>): LiveScene {
    clearLeftovers(scene.element);
    const owner = ownerOf(scene.element);
    return createLiveScene(scene, scene.refused ? undefined : options.kinds[scene.kind], owner, options);
  }

  function release(kept: Element[]) {
    for (const [element, owner] of owners)
      if (!kept.includes(element) && owners.delete(element)) owner.destroy();
  }

  const sceneList = {
    all: [] as LiveScene[],
    steps: () => allSteps.map(({ step }) => step),
    /** Whether a step has been hidden or shown since the markup was read. */
    isOutdated: () =>
      allSteps.some(({ step, scene, hidden }) => scene.contains(step) && isHidden(step, scene) !== hidden),

    /** Reads the whole story. A scene whose element, kind and stage are the same runs on. */
    read(): Markup<HTMLElement> {
      for (const element of mine) Reflect.deleteProperty(element, TAKEN);
      let all = readStory(root, reader.tree, options.read);
      const kept = new Map<Element, LiveScene>();
      for (const live of sceneList.all) {
        const now = all.scenes.find(({ element }) => element === live.markup.element);
        if (now && canContinue(live, now)) kept.set(now.element, live);
        else heldFiles.push(live.destroy());
      }
      // The scenes that have ended have given back what they added.
      if (kept.size < sceneList.all.length) all = readStory(root, reader.tree, options.read);
      numbered = all.scenes.map(({ element }) => element);
      allSteps = all.scenes.flatMap(({ element: scene, steps }) =>
        steps.map(({ element: step }) => ({ step, scene, hidden: isHidden(step, scene) })),
      );
      const mistakes = all.mistakes.filter(({ element }) =>
        isFree(element.closest('[data-scene]') ?? element),
      );
      const markup = {
        scenes: all.scenes.filter(({ element }) => isFree(element)).map((scene) => asShown(scene, mistakes)),
        reveals: all.reveals.filter(({ element }) => isFree(element)),
        drawings: all.drawings.filter(isFree),
        mistakes,
      };
      mine = [...[...markup.scenes, ...markup.reveals].map(({ element }) => element), ...markup.drawings];
      for (const element of mine) Reflect.set(element, TAKEN, true);
      for (const { element } of markup.reveals) element.removeAttribute('data-unseen');
      release(markup.scenes.map(({ element }) => element));
      sceneList.all = markup.scenes.map((scene) => {
        const live = kept.get(scene.element);
        live?.change(scene);
        return live ?? start(scene);
      });
      reader.afterRead(sceneList.all);
      return markup;
    },

    /** Reads one scene alone, and gives its mistakes. Nothing, if it has changed so much that the story must be read. */
    readScene(element: HTMLElement): Mistake<HTMLElement>[] | undefined {
      const live = sceneList.all.find(({ markup }) => markup.element === element);
      if (!live) return [];
      const { scenes, mistakes } = readStory(element, reader.tree, {
        ...options.read,
        scenesBefore: numbered.indexOf(element),
      });
      const now = scenes[0] && asShown(scenes[0], mistakes);
      const { steps } = live.track;
      const isSame =
        now?.steps.length === steps.length && now.steps.every((step, at) => step.element === steps[at]);
      if (!isSame || !canContinue(live, now)) return undefined;
      live.change(now);
      reader.afterRead(sceneList.all);
      return mistakes;
    },

    /** Reports the new scenes, and the mistakes that have not been reported before. */
    tell(mistakes: Mistake<HTMLElement>[]) {
      for (const element of unannounced) {
        const handle = unannounced.delete(element) && owners.get(element)?.handle;
        if (handle) emit(element, 'mount', { handle });
      }
      for (const each of mistakes) reportMistake(each, reported);
    },

    /** Frees the files of ended scenes once their successors have taken what they need. */
    tidy() {
      if (heldFiles.length === 0 || sceneList.all.some(({ state }) => state === 'loading')) return;
      for (const release of heldFiles) release();
      heldFiles = [];
    },

    destroy() {
      for (const element of mine) Reflect.deleteProperty(element, TAKEN);
      release([]);
      heldFiles.push(...sceneList.all.splice(0).map((live) => live.destroy()));
      sceneList.tidy();
    },
  };
  return sceneList;
}
