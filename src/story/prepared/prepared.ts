// The option `prepared`. Only a story that has it fetches this code.
import type { Manifest } from '../../assets/manifest.ts';
import type { Words } from '../../common/words.ts';
import type { Tree } from '../../markup/story.ts';
import { NO_CSS_POSTER, type Prepared, type PreparedScene } from '../../prepared/format.ts';
import { createResolver } from '../../prepared/identify.ts';
import type { LiveScene } from '../live-scene.ts';
import { type Match, matchScene } from './match.ts';
import { isDevelopment } from './originals.ts';
import { PREPARE_AGAIN, watchForOutdated } from './outdated.ts';
import { createPosters, type Placement } from './posters.ts';
import { readIndex } from './read-index.ts';

export interface PreparedOptions {
  root: HTMLElement;
  manifest: Manifest;
  words: Words;
  /** Reads the markup again, since the index turned out not to hold. */
  refresh(): void;
  signal: AbortSignal;
}

/** Reads an index, and follows it for as long as it agrees with the page. Throws a `Fault`. */
export async function openPrepared(
  given: Prepared | string,
  tree: Tree<HTMLElement>,
  options: PreparedOptions,
) {
  const { root, manifest, signal } = options;
  const { scenes, folder } = await readIndex(given, manifest, signal);
  signal.throwIfAborted();
  const placePosters = createPosters(folder, options.words, signal);
  let entries = scenes;
  const matches = new WeakMap<EventTarget, Match>();
  const substitutes = new WeakMap<Element, Record<string, string>>();
  /** The scenes that were last read. */
  let running: HTMLElement[] = [];
  /** The runtime writes a length into a dimension that was empty. */
  const emptyDimensions = new WeakSet<Element>();

  function textOf(element: HTMLElement): string {
    if (element.matches('[data-measure]') && !element.textContent.trim()) emptyDimensions.add(element);
    return emptyDimensions.has(element) ? '' : element.textContent;
  }

  function lookUp(element: HTMLElement) {
    const base = new URL((manifest.base ?? '').replace(/([^/])$/, '$1/'), document.baseURI);
    const resolve = createResolver(manifest, base, location.origin);
    const before = matches.get(element);
    const match = matchScene(element, before?.files, {
      entries,
      folder,
      resolve,
      tree: { ...tree, text: textOf },
    });
    matches.set(element, match);
    for (const each of before?.substitutes.keys() ?? []) substitutes.delete(each);
    for (const [each, values] of match.substitutes) substitutes.set(each, values);
    if (before || match.posters || entries.length < scenes.length || !isDevelopment()) return;
    const outcome = match.files ? 'has no posters' : 'runs from its source';
    console.warn(
      `Scrollstage: this scene is not in the index as it is now, so it ${outcome}. ${PREPARE_AGAIN}`,
      element,
    );
  }

  function withdraw(isOutdated: (entry: PreparedScene) => boolean): boolean {
    if (!entries.some(isOutdated)) return false;
    entries = entries.filter((entry) => !isOutdated(entry));
    options.refresh();
    return true;
  }

  watchForOutdated({ root, matches, folder, request: manifest.request, withdraw, signal });
  signal.addEventListener('abort', () => {
    for (const element of running) element.removeAttribute(NO_CSS_POSTER);
  });

  return {
    /** Reads as `tree` does, but with the prepared files in place of the scenes' own. */
    tree: {
      ...tree,
      attributes(element) {
        if (element.hasAttribute('data-scene')) lookUp(element);
        const instead = substitutes.get(element);
        const own = tree.attributes(element);
        if (!instead) return own;
        return [...own, ...Object.entries(instead).map(([name, value]) => ({ name, value }))];
      },
    } satisfies Tree<HTMLElement>,

    /** Gives the scenes that have just been read their posters, and takes away those that no longer hold. */
    afterRead(read: LiveScene[]) {
      running = read.map(({ markup }) => markup.element);
      const placements = read.flatMap(({ markup: { element }, track: { stage } }, at) => {
        const { scene, posters } = matches.get(element) ?? {};
        element.toggleAttribute(NO_CSS_POSTER, !posters?.stage);
        const all = [
          { host: stage, picture: posters?.stage, role: at === 0 ? 'first stage' : 'stage' },
          ...(scene?.steps ?? []).map((step) => ({
            host: step.element,
            picture: posters?.steps[step.index],
            role: 'step',
          })),
        ];
        return all.filter((placement): placement is Placement => Boolean(placement.picture));
      });
      placePosters(placements);
    },
  };
}
