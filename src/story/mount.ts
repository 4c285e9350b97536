import type Lenis from 'lenis';
import type { Loader } from '../assets/loader.ts';
import type { Manifest } from '../assets/manifest.ts';
import { createStore } from '../assets/store.ts';
import { childOf } from '../common/abort.ts';
import { DEFAULT_WORDS, type Words } from '../common/words.ts';
import { formatName } from '../markup/files.ts';
import { traitsOf } from '../markup/kinds.ts';
import { DEFAULT_LIMITS, type Limits } from '../markup/limits.ts';
import type { Renderer } from '../render/renderer.ts';
import type { SceneHandle } from '../scenes/handle.ts';
import type { SceneKind } from '../scenes/kind.ts';
import { BUILT_IN_KINDS } from '../scenes/kinds.ts';
import type { Feature } from '../scenes/model/feature.ts';
import { stepRulesOf, withFeatures } from '../scenes/model/features.ts';
import { aimAt, goTo } from '../scroll/aim.ts';
import { startEffects } from '../scroll/effects.ts';
import { trackActiveStep } from './active-step.ts';
import { announce, NoWebGl } from './errors.ts';
import { findHandle } from './find-handle.ts';
import { createSchedule, currentScene } from './loading-order.ts';
import { joinPage } from './page.ts';
import { createReader, type ReaderOptions } from './reader.ts';
import { createSceneList } from './scene-list.ts';
import { createSettling } from './settling.ts';
import { watchMarkup } from './watch-markup.ts';

export interface MountOptions extends ReaderOptions {
  /** Scene kinds, by the name that `data-scene` gives. They may replace built-in ones. */
  scenes?: Record<string, SceneKind>;
  /** Features of the model scene, with step attributes of their own. */
  features?: Record<string, Feature>;
  /** Loaders, by format. They may replace built-in ones. */
  loaders?: Record<string, Loader>;
  assets?: Manifest;
  /** The page's own Lenis, which is shared and never destroyed; or `false` for no smoothing. */
  lenis?: Lenis | false;
  limits?: Partial<Limits>;
  words?: Partial<Words>;
}

export interface Story {
  /** The handle of a scene: an element, or a selector's first match. */
  scene(target: string | Element): SceneHandle;
  /** Goes to an element, a selector's first match, or a scroll position. A step lands on the reading line. */
  scrollTo(target: string | Element | number, options?: { immediate?: boolean }): void;
  /** Resolves once the page is still and every stage in view shows its finished picture, or has failed. */
  settled(): Promise<void>;
  /** Reads the markup now. Without this call, a change is followed in the next frame. */
  refresh(): void;
  /** Leaves the page as it was. */
  destroy(): void;
}

/** Runs the story in the markup under `root`. */
export function mount(root: HTMLElement = document.body, options: MountOptions = {}): Story {
  if (!(root instanceof Element)) {
    throw new TypeError(
      `Scrollstage: mount() was given ${root} for its root. Pass an element that is in the page.`,
    );
  }
  const { scenes = {}, features: ownFeatures = {}, loaders = {}, assets: manifest = {} } = options;
  const life = new AbortController();
  const { signal } = life;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const words = { ...DEFAULT_WORDS, ...options.words };
  const page = joinPage(options.lenis, words, signal);
  const { clock, pageLayout, controls } = page;

  const awaitingWebGl = () =>
    sceneList.all.filter(
      ({ state, markup }) => state === 'idle' && traitsOf(markup).needsWebGl && !(markup.kind in scenes),
    );

  async function getRenderer(): Promise<Renderer> {
    signal.throwIfAborted();
    const renderer = page.renderer(store.script);
    if (renderer) return renderer;
    // All at once, so that the page changes its shape one time and not at every scene.
    for (const { fail } of awaitingWebGl()) fail(new NoWebGl());
    throw new NoWebGl();
  }

  /** The build's early script marks scenes when it finds no WebGL. Asking for the renderer reports that. */
  function reportArticles() {
    if (awaitingWebGl().some(({ markup }) => markup.element.hasAttribute('data-article')))
      getRenderer().catch(() => {});
  }

  const store = createStore({
    manifest,
    loaders,
    renderer: async () => (await getRenderer()).webgl,
    maxBytes: limits.fileBytes,
    maxParts: limits.parts,
  });
  const features = withFeatures(ownFeatures);
  const stepRules = stepRulesOf(features);
  const watcher = watchMarkup(root, stepRules, signal);
  const reader = createReader(options, store.script, { root, manifest, words, refresh, signal });
  const sceneList = createSceneList(root, {
    reader,
    kinds: { ...BUILT_IN_KINDS, ...scenes },
    read: { stepRules, kinds: Object.keys(scenes), formats: Object.keys(loaders).map(formatName), limits },
    features,
    hasOwnFeatures: Object.keys(ownFeatures).length > 0,
    handleChanged: (element) => watcher.scenes.add(element),
    store,
    scrollerFor: pageLayout.scrollers.get,
    controls,
    renderer: getRenderer,
    relayout: pageLayout.invalidate,
    limits,
    words,
  });

  /** Ties the markup, as it is now, to the scroll. */
  function read() {
    const end = childOf(signal);
    const markup = sceneList.read();
    watcher.clear();
    const tracks = sceneList.all.map(({ track }) => track);
    pageLayout.add(tracks, end.signal);
    const measured = () => {
      watcher.isRestructured ||= sceneList.isOutdated();
      controls.place();
      queueMicrotask(reportArticles);
    };
    pageLayout.watch([...tracks.map(({ stage }) => stage), ...sceneList.steps()], measured, end.signal);
    // A microtask later, so that a listener added just after mount() hears of them.
    queueMicrotask(() => {
      if (end.signal.aborted) return;
      sceneList.tell(markup.mistakes);
      reportArticles();
    });
    const isDrawing = () => sceneList.all.some(({ visible }) => visible);
    startEffects(markup, { clock, pageLayout, script: store.script, isDrawing }, end.signal).catch(
      (error) => {
        announce(root, {
          code: 'network',
          message: `the script for text and line effects did not load (${error}). Deploy the whole build.`,
        });
      },
    );
    return end;
  }
  let reading = read();

  function refresh() {
    if (signal.aborted) return;
    reading.abort();
    reading = read();
  }

  function followMarkup() {
    watcher.flush();
    if (!watcher.isRestructured && watcher.scenes.size === 0) return;
    const mistakes = watcher.isRestructured ? [undefined] : [...watcher.scenes].flatMap(sceneList.readScene);
    watcher.clear();
    if (mistakes.includes(undefined)) refresh();
    else sceneList.tell(mistakes.filter((each) => each !== undefined));
  }

  const schedule = createSchedule();
  const markActive = trackActiveStep(signal);
  const settling = createSettling(
    () =>
      pageLayout.scrollers.stillFrames() > 0 &&
      !pageLayout.isBusy() &&
      sceneList.all.every((live) => live.isSettled()),
    signal,
  );
  clock.on(
    'scenes',
    () => {
      followMarkup();
      const { all } = sceneList;
      const current = currentScene(all);
      for (const live of all) live.update(pageLayout.media);
      if (!reader.isWaiting) schedule(all, current);
      markActive(all[current]);
      sceneList.tidy();
    },
    signal,
  );
  clock.on(
    'labels',
    () => {
      for (const live of sceneList.all) live.afterDraw();
      settling.check();
    },
    signal,
  );

  return {
    scene(target) {
      if (!signal.aborted) followMarkup();
      return findHandle(target);
    },
    scrollTo(target, { immediate = false } = {}) {
      if (signal.aborted) return;
      followMarkup();
      const { scroller = pageLayout.scrollers.page } =
        sceneList.all.find(({ track }) => track.layout)?.track ?? {};
      const aim =
        typeof target === 'number'
          ? { scroller, top: target }
          : aimAt(pageLayout.tracks, pageLayout.scrollers, target);
      goTo(aim, immediate ? 'instant' : 'smooth');
    },
    settled: settling.wait,
    refresh,
    destroy() {
      reading.abort();
      sceneList.destroy();
      life.abort();
    },
  };
}
