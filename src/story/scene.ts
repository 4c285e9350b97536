import { downloaded } from '../assets/progress.ts';
import { childOf } from '../common/abort.ts';
import { emit } from '../common/dom.ts';
import { type Scene, uses } from '../markup/story.ts';
import type { Easel } from '../render/renderer.ts';
import type { SceneKind } from '../scenes/kind.ts';
import { Refusal } from '../scenes/refusal.ts';
import type { Frame } from '../scroll/frame.ts';
import { createFrames } from '../scroll/frame.ts';
import { stageTopAt } from '../scroll/layout.ts';
import type { Tick } from '../scroll/scroller.ts';
import { createTrack, type TrackOptions, type Variant } from '../scroll/track.ts';
import { NoWebGl, report } from './errors.ts';
import { type Session, type SessionOptions, startSession } from './scene-context.ts';
import { furnish, type State } from './status.ts';

export interface RunnerOptions
  extends Pick<SessionOptions, 'store' | 'controls' | 'limits' | 'painter' | 'words'> {
  /** A scene has become an article, so every scene after it has moved. */
  relayout(): void;
  scrollerFor: TrackOptions['scrollerFor'];
}

interface Running {
  session: Session;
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
export function createRunner(
  markup: Scene<HTMLElement>,
  kind: SceneKind | undefined,
  options: RunnerOptions,
) {
  const { element, steps, values } = markup;
  const { controls } = options;
  const life = new AbortController();
  const furniture = furnish(markup, options.words, life.signal);
  const { stage } = furniture;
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
    runner.state = state;
    furniture.show(state, retry);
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
    const session = startSession({
      ...options,
      ...signals,
      markup,
      kind,
      furniture,
      variant: variantName,
      report: tell,
    });
    running = { session, end, files };
    show('loading');
    session.start().catch((problem) => end.signal.aborted || fail(problem));
  }

  function prepare(current: Running, easel: Easel) {
    furniture.advance(DECODED, 'preparing');
    current.preparing = true;
    const done = () => Object.assign(current, { preparing: false });
    easel.prepare().then(done, (problem) => current.end.signal.aborted || fail(problem));
  }

  function showProgress({ transfers, values }: Session) {
    const all = transfers();
    if (all.length > 0 && all.every(({ done }) => done)) furniture.advance(DOWNLOADED, 'decoding');
    else furniture.advance(DOWNLOADED * downloaded(all, values.bytes), 'downloading');
  }

  function play(current: Running, now: Frame, tick: Tick) {
    const { player, easel } = current.session;
    if (!player) return showProgress(current.session);
    const still = Math.abs(tick.velocity) < 1;
    // Preparing holds the GPU up, so a scene that is still far off waits for a pause in the scrolling.
    if (!current.posed && !still && Math.abs(now.stageTop) > now.layout.viewport * PREPARED_WITHIN) return;
    const prepared = easel?.prepared ?? true;
    if (!prepared && runner.state === 'ready') show('loading');
    now.moved ||= !current.posed;
    if (easel) {
      const { width, height } = now.layout.stage;
      const { camera } = easel.view;
      easel.visible = now.visible;
      easel.width = width;
      easel.height = height;
      if (camera.aspect !== width / height)
        Object.assign(camera, { aspect: width / height }).updateProjectionMatrix();
    }
    const changed = (now.visible || !current.posed) && (player.update(now) || now.moved);
    current.posed = true;
    if (easel && changed) easel.dirty = true;
    if (easel && !prepared && !current.preparing) prepare(current, easel);
    refining = runner.state === 'ready' && now.visible && current.session.refine(still);
  }

  const runner = {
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
      const wasVisible = runner.visible;
      const top = layout ? stageTopAt(layout, tick.scroll) : Infinity;
      runner.visible =
        layout !== undefined &&
        scroller.side === 0 &&
        top < layout.viewport - 1 &&
        top + layout.stage.height > 1;
      variantName = variant.mobile ? 'mobile' : 'desktop';
      if (running && (!layout || running.session.values.src !== values[variantName].src)) unload();
      const before = frame?.progress;
      const active = runner.visible || wasVisible || runner.state === 'loading';
      frame =
        layout && active ? nextFrame(tick, layout, track.playhead(), variant, runner.visible) : undefined;
      if (!frame) return;
      if (frame.progress !== before)
        element.style.setProperty('--scrollstage-progress', frame.progress.toFixed(4));
      running?.session.sounds.update(runner.visible, frame.time);
      try {
        if (running) play(running, frame, tick);
      } catch (problem) {
        fail(problem);
      }
    },

    afterDraw() {
      if (!frame || !running?.posed) return;
      const { player, easel } = running.session;
      if (!player) return;
      const drawn = easel ? easel.prepared && (easel.isSeen() || !easel.visible) : true;
      if (runner.state === 'loading' && drawn) {
        furniture.advance(1, 'preparing');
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
      if (!runner.visible || runner.state === 'failed') return true;
      const { player, easel } = running?.session ?? {};
      const moving = player?.ambient && (frame?.delta ?? 0) > 0;
      const sharp = moving || !(easel?.dirty || easel?.rough);
      return runner.state === 'ready' && sharp && !refining && !player?.pending?.() && track.hasCaughtUp();
    },

    /** A router that morphs the page takes out what the library has added. */
    isIntact: () => stage.contains(furniture.picture),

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
  return runner;
}

export type Runner = ReturnType<typeof createRunner>;
