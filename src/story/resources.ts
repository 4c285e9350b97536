import type { Load } from '../assets/loader.ts';
import type { Model } from '../assets/model.ts';
import type { Store } from '../assets/store.ts';
import type { Words } from '../common/words.ts';
import type { Limits } from '../markup/limits.ts';
import type { Scene } from '../markup/story.ts';
import type { Renderer, Viewport } from '../render/renderer.ts';
import { studioUrl } from '../render/studio.ts';
import type { Player, SceneContext, SceneKind } from '../scenes/kind.ts';
import type { Frame } from '../scroll/frame.ts';
import type { Controls } from './controls.ts';
import { createSounds } from './sounds.ts';
import type { Status } from './status.ts';

export interface ResourceOptions {
  markup: Scene<HTMLElement>;
  kind: SceneKind;
  variant: Frame['variant'];
  status: Status;
  store: Store;
  controls: Controls;
  limits: Limits;
  words: Words;
  renderer(): Promise<Renderer>;
  report(problem: unknown): void;
  /** Ends the scene. */
  signal: AbortSignal;
  /** Frees its files: with `signal`, or later where a successor may want them. */
  filesSignal: AbortSignal;
}

/** One life of a scene, from the start of its loading until it is unloaded. */
export function createResources(options: ResourceOptions) {
  const { markup, variant, status, signal } = options;
  const values = markup.values[variant];
  const bundle = options.store.bundle(options.filesSignal);
  const refiners = new Set<Model['refine']>();
  const report = (problem: unknown) => signal.aborted || options.report(problem);
  let viewport: Promise<Viewport> | undefined;

  const load: Load = async (kind, name, loadOptions) => {
    const up = kind === 'model' && values.up;
    const [asset, turning] = await Promise.all([
      bundle.load(kind, name, loadOptions),
      up ? options.store.script(import('../assets/turn-upright.ts')) : undefined,
    ]);
    signal.throwIfAborted();
    if (kind === 'model') refiners.add((asset as Model).refine);
    return up && turning ? (turning.turnUpright(asset as Model, up, signal) as typeof asset) : asset;
  };

  async function view() {
    viewport ??= options.renderer().then((renderer) => {
      signal.throwIfAborted();
      resources.viewport = renderer.add(status.picture, signal);
      return resources.viewport;
    });
    return (await viewport).view;
  }

  const studio = () => load('texture', studioUrl(), { format: 'lighting' });

  async function ownLighting(files: string[]) {
    try {
      const textures = await Promise.all(files.map((file) => load('texture', file)));
      // A cube, such as the build's filtered lighting, is ready as it is.
      if (textures[0] && 'isCubeTexture' in textures[0]) return textures[0];
      return await (await options.store.script(import('../assets/environment.ts'))).environmentOf(
        textures,
        files,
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
  const context: SceneContext = {
    element: markup.element,
    stage: status.stage,
    picture: status.picture,
    limits: options.limits,
    words: options.words,
    markup,
    values,
    variant,
    signal,
    load,
    script: options.store.script,
    view,
    light,
    report,
    sound(url) {
      const voice = { x: 0, y: 0, z: -1 };
      sounds.add(url, voice);
      return voice;
    },
  };

  let refining: 'not yet' | 'fetching' | (() => void)[] = 'not yet';
  const resources = {
    values,
    sounds,
    transfers: bundle.transfers,
    viewport: undefined as Viewport | undefined,
    player: undefined as Player | undefined,

    async start() {
      const player = await options.kind(context);
      signal.throwIfAborted();
      resources.player = player;
    },

    /** Fetches the models' full textures, and puts them on once the page is `still`. True until that is done. */
    refine(still: boolean): boolean {
      if (refining === 'not yet') {
        refining = 'fetching';
        Promise.all([...refiners].flatMap((refine) => refine?.() ?? [])).then((swaps) => {
          refining = swaps;
        });
      }
      if (refining === 'fetching') return true;
      if (still && refining.length > 0 && resources.viewport) {
        for (const swap of refining.splice(0)) swap();
        resources.viewport.retexture();
      }
      return refining.length > 0;
    },
  };
  return resources;
}

export type Resources = ReturnType<typeof createResources>;
