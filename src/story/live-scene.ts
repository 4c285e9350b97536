import { downloaded } from '../assets/progress.ts';
import { childOf } from '../common/abort.ts';
import { emit } from '../common/dom.ts';
import { type Scene, uses } from '../markup/story.ts';
import type { Viewport } from '../render/renderer.ts';
import type { SceneKind } from '../scenes/kind.ts';
import { Refusal } from '../scenes/refusal.ts';
import type { Frame } from '../scroll/frame.ts';
import { createFrames } from '../scroll/frame.ts';
import { stageTopAt } from '../scroll/layout.ts';
import type { Tick } from '../scroll/scroller.ts';
import { createTrack, type TrackOptions, type Variant } from '../scroll/track.ts';
import { NoWebGl, report } from './errors.ts';
import { createResources, type ResourceOptions, type Resources } from './resources.ts';
import { createStatus, type State } from './status.ts';

export interface LiveSceneOptions
  extends Pick<ResourceOptions, 'store' | 'controls' | 'limits' | 'renderer' | 'words'> {
  /** A scene has become an article, so every scene after it has moved. */
  relayout(): void;
  scrollerFor: TrackOptions['scrollerFor'];
}

interface Running {
  resources: Resources;
  end: AbortController;
  files: AbortController;
  /** Its player has had a frame, which it needs even out of view before it can be prepared. */
  posed?: boolean;
  preparing?: boolean;
}

/** The progress bar's share for downloading, and where it stands once decoding is done. */
const DOWNLOADED = 0.85;
const DECODED = 0.93;
/** In viewports from the top of the window. */
const PREPARED_WITHIN = 2;

/** Takes one scene through its states, and hands its player a frame whenever its stage is in view. */
export function createLiveScene(
  markup: Scene<HTMLElement>,
  kind: SceneKind | undefined,
  options: LiveSceneOptions,
) {
  const { element, steps, values } = markup;
  const { controls } = options;
  const life = new AbortController();
  const status = createStatus(markup, options.words, life.signal);
  const { stage } = status;
  const track = createTrack(
    {
      scene: element,
      stage,
      isStageAdded: !markup.stage,
      scrollerFor: options.scrollerFor,
      values,
      steps: steps.map((step) => step.element),
    },
    life.signal,
  );
  const nextFrame = createFrames(markup, controls);
  const told = new Set<string>();
  let running: Running | undefined;
  let frame: Frame | undefined;
  let variantName: Frame['variant'] = 'desktop';
  let refining = false;
  /** The buttons that the scene needs, each offered until the scene is hidden. */
  const offers = new Map<'pause' | 'sound', AbortController>();
  const hasSound = kind && uses(markup, 'sound');

  function offer(button: 'pause' | 'sound') {
    if (offers.has(button)) return;
    const end = childOf(life.signal);
    offers.set(button, end);
    controls.offer(button, end.signal);
  }

  function withdrawOffers() {
    for (const end of offers.values()) end.abort();
    offers.clear();
  }

  function show(state: State, retry?: () => void) {
    live.state = state;
    status.show(state, retry);
  }

  function stop(keepFiles = false) {
    running?.end.abort();
    if (!keepFiles) running?.files.abort();
    running = undefined;
  }

  function unload() {
    stop();
    show('idle');
  }

  function fail(problem: unknown) {
    stop();
    const hopeless = problem instanceof NoWebGl || problem instanceof Refusal;
    show('failed', hopeless ? undefined : retry);
    report(markup, problem, told);
    if (!(problem instanceof NoWebGl)) return;
    element.dataset.article = '';
    options.relayout();
  }

  function retry() {
    told.clear();
    load();
  }

  function load() {
    if (!kind) return;
    const end = childOf(life.signal);
    const files = new AbortController();
    const signals = { signal: end.signal, filesSignal: files.signal };
    const tell = (problem: unknown) => report(markup, problem, told);
    const resources = createResources({
      ...options,
      ...signals,
      markup,
      kind,
      status,
      variant: variantName,
      report: tell,
    });
    running = { resources, end, files };
    show('loading');
    resources.start().catch((problem) => end.signal.aborted || fail(problem));
  }

  function prepare(current: Running, viewport: Viewport) {
    status.advance(DECODED, 'preparing');
    current.preparing = true;
    const done = () => Object.assign(current, { preparing: false });
    viewport.prepare().then(done, (problem) => current.end.signal.aborted || fail(problem));
  }

  function showProgress({ transfers, values }: Resources) {
    const all = transfers();
    if (all.length > 0 && all.every(({ done }) => done)) status.advance(DOWNLOADED, 'decoding');
    else status.advance(DOWNLOADED * downloaded(all, values.bytes), 'downloading');
  }

  function play(current: Running, now: Frame, tick: Tick) {
    const { player, viewport } = current.resources;
    if (!player) return showProgress(current.resources);
    const still = Math.abs(tick.velocity) < 1;
    // Preparing holds the GPU up, so a scene that is still far off waits for a pause in the scrolling.
    if (!current.posed && !still && Math.abs(now.stageTop) > now.layout.viewport * PREPARED_WITHIN) return;
    const prepared = viewport?.prepared ?? true;
    if (!prepared && live.state === 'ready') show('loading');
    now.moved ||= !current.posed;
    if (viewport) {
      const { width, height } = now.layout.stage;
      const { camera } = viewport.view;
      viewport.visible = now.visible;
      viewport.width = width;
      viewport.height = height;
      if (camera.aspect !== width / height)
        Object.assign(camera, { aspect: width / height }).updateProjectionMatrix();
    }
    const changed = (now.visible || !current.posed) && (player.update(now) || now.moved);
    current.posed = true;
    if (viewport && changed) viewport.dirty = true;
    if (viewport && !prepared && !current.preparing) prepare(current, viewport);
    refining = live.state === 'ready' && now.visible && current.resources.refine(still);
  }

  const live = {
    markup,
    track,
    state: 'idle' as State,
    visible: false,
    load,
    unload,
    fail,

    update(variant: Variant) {
      const { layout, scroller } = track;
      const { tick } = scroller;
      if (!layout) withdrawOffers();
      else if (hasSound) offer('sound');
      const wasVisible = live.visible;
      const top = layout ? stageTopAt(layout, tick.scroll) : Infinity;
      live.visible =
        layout !== undefined &&
        scroller.side === 0 &&
        top < layout.viewport - 1 &&
        top + layout.stage.height > 1;
      variantName = variant.mobile ? 'mobile' : 'desktop';
      if (running && (!layout || running.resources.values.src !== values[variantName].src)) unload();
      const before = frame?.progress;
      const active = live.visible || wasVisible || live.state === 'loading';
      frame = layout && active ? nextFrame(tick, layout, track.playhead(), variant, live.visible) : undefined;
      if (!frame) return;
      if (frame.progress !== before)
        element.style.setProperty('--scrollstage-progress', frame.progress.toFixed(4));
      running?.resources.sounds.update(live.visible, frame.time);
      try {
        if (running) play(running, frame, tick);
      } catch (problem) {
        fail(problem);
      }
    },

    afterDraw() {
      if (!frame || !running?.posed) return;
      const { player, viewport } = running.resources;
      if (!player) return;
      const drawn = viewport ? viewport.prepared && (viewport.isSeen() || !viewport.visible) : true;
      if (live.state === 'loading' && drawn) {
        status.advance(1, 'preparing');
        show('ready');
        if (player.ambient) offer('pause');
        refining = true;
        emit(element, 'ready', {});
      }
      try {
        if (running) player.afterDraw?.(frame);
      } catch (problem) {
        fail(problem);
      }
    },

    /** Whether the stage shows all that it ever will for this scroll position, ambient motion aside. */
    isSettled(): boolean {
      if (!live.visible || live.state === 'failed') return true;
      const { player, viewport } = running?.resources ?? {};
      const moving = player?.ambient && (frame?.delta ?? 0) > 0;
      const sharp = moving || !(viewport?.dirty || viewport?.rough);
      return live.state === 'ready' && sharp && !refining && !player?.pending?.() && track.hasCaughtUp();
    },

    /** A router that morphs the page takes out what the library has added. */
    isIntact: () => stage.contains(status.picture),

    /** Ends the scene for good. Its files are held until the function returned is called. */
    destroy() {
      const files = running?.files;
      stop(true);
      life.abort();
      return () => files?.abort();
    },
  };

  show(kind ? 'idle' : 'failed');
  if (!kind) element.dataset.article = '';
  return live;
}

export type LiveScene = ReturnType<typeof createLiveScene>;
