import { warn } from '../assets/fault.ts';
import type { Load } from '../assets/loader.ts';
import type { Model } from '../assets/model.ts';
import type { Store } from '../assets/store.ts';
import { childOf } from '../common/abort.ts';
import type { Words } from '../common/words.ts';
import type { Limits } from '../markup/limits.ts';
import type { Breakpoint, Scene } from '../markup/story.ts';
import type { Renderer } from '../render/renderer.ts';
import { studioUrl } from '../render/studio.ts';
import type { Viewport } from '../render/viewport.ts';
import type { SceneHandle, SceneView } from '../scenes/handle.ts';
import type { Feature, FeatureContext } from '../scenes/model/feature.ts';
import type { Controls } from './controls.ts';
import { createSounds } from './sounds.ts';
import type { Status } from './status.ts';

export interface ResourceOptions {
  markup: Scene<HTMLElement>;
  breakpoint: Breakpoint;
  handle: SceneHandle;
  features: readonly Feature[];
  status: Status;
  store: Store;
  controls: Controls;
  limits: Limits;
  words: Words;
  renderer(): Promise<Renderer>;
  report(problem: unknown): void;
}

/** All that a scene holds from the start of its loading until it is unloaded, and the context that its kind gets. */
export function createResources(options: ResourceOptions, sceneSignal: AbortSignal) {
  const { markup, breakpoint, status } = options;
  const life = childOf(sceneSignal);
  const { signal } = life;
  // They outlast a scene that is stopped, since its successor may want them.
  const files = new AbortController();
  const values = markup.values[breakpoint];
  const bundle = options.store.bundle(files.signal);
  const refiners = new Map<Model['refine'], string>();
  const report = (problem: unknown) => signal.aborted || options.report(problem);
  let viewport: Promise<Viewport> | undefined;

  const load: Load = async (kind, name, loadOptions) => {
    const up = kind === 'model' && values.up;
    const [asset, turning] = await Promise.all([
      bundle.load(kind, name, loadOptions),
      up ? options.store.script(import('../assets/turn-upright.ts')) : undefined,
    ]);
    signal.throwIfAborted();
    if (kind === 'model') refiners.set((asset as Model).refine, name);
    return up && turning ? (turning.turnUpright(asset as Model, up, signal) as typeof asset) : asset;
  };

  async function view() {
    viewport ??= options.renderer().then((renderer) => {
      signal.throwIfAborted();
      resources.viewport = renderer.add(status.picture, signal);
      const { scene, camera } = resources.viewport.view;
      resources.view = { scene, camera, renderer: renderer.webgl, signal };
      return resources.viewport;
    });
    return (await viewport).view;
  }

  const studio = () => load('texture', studioUrl(), { format: 'lighting' });

  async function ownLighting(urls: string[]) {
    try {
      const textures = await Promise.all(urls.map((url) => load('texture', url)));
      // The build's lighting is filtered already.
      if (textures[0]?.isPMREMTexture) return textures[0];
      return await (await options.store.script(import('../assets/environment.ts'))).environmentOf(
        textures,
        urls,
        signal,
      );
    } catch (error) {
      signal.throwIfAborted();
      report(error);
      return studio();
    }
  }

  async function light() {
    const [lit, environment] = await Promise.all([
      view(),
      values.env?.length ? ownLighting(values.env) : studio(),
    ]);
    lit.exposure = values.exposure ?? 1;
    lit.scene.environment = environment;
  }

  const sounds = createSounds({ load, report, signal }, options.controls);
  if (values.sound) sounds.add(values.sound);
  const context: FeatureContext = {
    element: markup.element,
    stage: status.stage,
    picture: status.picture,
    limits: options.limits,
    words: options.words,
    markup,
    values,
    breakpoint,
    variant: breakpoint,
    handle: options.handle,
    features: options.features,
    signal,
    load,
    script: options.store.script,
    view,
    light,
    report,
    invalidate() {
      resources.isInvalid = true;
    },
    sound(url, until) {
      const voice = { x: 0, y: 0, z: -1 };
      sounds.add(url, voice, until);
      return voice;
    },
  };

  async function fetchFiner([refine, name]: [Model['refine'], string]) {
    try {
      return await refine?.();
    } catch (error) {
      if (!signal.aborted) warn(name, `shown without its finer detail, which failed to load (${error}).`);
    }
  }

  /** The models' full textures and finer geometry. Once fetched, they are functions that put them on. */
  let refinement: 'unasked' | 'fetching' | (() => void)[] = 'unasked';
  const resources = {
    context,
    sounds,
    transfers: bundle.transfers,
    viewport: undefined as Viewport | undefined,
    view: undefined as SceneView | undefined,
    /** Something other than the scroll has changed the picture. */
    isInvalid: false,
    isRefined: () => Array.isArray(refinement) && refinement.length === 0,

    /** Fetches the refinement, and puts it on once the page is still. */
    refine(isStill: boolean) {
      if (refinement === 'unasked') {
        refinement = 'fetching';
        Promise.all([...refiners].map(fetchFiner)).then((swaps) => {
          refinement = swaps.filter((swap) => swap !== undefined);
        });
      }
      if (refinement === 'fetching' || refinement.length === 0 || !isStill) return;
      for (const swap of refinement.splice(0)) swap();
      resources.viewport?.redraw();
    },

    /** Ends the scene, but holds its files until `release`. */
    stop: () => life.abort(),

    release() {
      life.abort();
      files.abort();
    },
  };
  return resources;
}

export type Resources = ReturnType<typeof createResources>;
