import { emit } from '../common/dom.ts';
import { type Breakpoint, type Scene, uses } from '../markup/story.ts';
import type { ReadsMaterials } from '../scenes/handle.ts';
import type { SceneKind } from '../scenes/kind.ts';
import { Refusal } from '../scenes/refusal.ts';
import { createFrames, type Frame } from '../scroll/frame.ts';
import { stageTopAt } from '../scroll/layout.ts';
import { createTrack, type Media, type TrackOptions } from '../scroll/track.ts';
import { hasSameSteps, hasSameValues } from './compare.ts';
import { createOffers } from './controls.ts';
import { NoWebGl, report } from './errors.ts';
import { createFollower, type Follower, type Wanted } from './follow-changes.ts';
import type { HandleOwner } from './handle.ts';
import { type Phase, type Playing, STATES } from './phases.ts';
import { createResources, type ResourceOptions } from './resources.ts';
import { createStatus, type State } from './status.ts';
import { timeAt } from './timeline.ts';

export interface LiveSceneOptions
  extends Pick<ResourceOptions, 'store' | 'features' | 'controls' | 'limits' | 'renderer' | 'words'> {
  /** Has every scene measured again. */
  relayout(): void;
  scrollerFor: TrackOptions['scrollerFor'];
}

/** In viewports from the top of the window. */
const PREPARED_WITHIN = 2;

export type LiveScene = ReturnType<typeof createLiveScene>;

/** Takes one scene through its phases, and hands its player a frame whenever its stage is in view. */
export function createLiveScene(
  first: Scene<HTMLElement>,
  kind: SceneKind | undefined,
  owner: HandleOwner,
  options: LiveSceneOptions,
) {
  const { element, values } = first;
  const life = new AbortController();
  const status = createStatus(first, options.words, life.signal);
  const { stage } = status;
  const steps = first.steps.map((step) => step.element);
  const track = createTrack(
    { scene: element, stage, isStageAdded: !first.stage, scrollerFor: options.scrollerFor, values, steps },
    life.signal,
  );
  const nextFrame = createFrames(options.controls);
  const offers = createOffers(options.controls, life.signal);
  const reported = new Set<string>();
  const tell = (problem: unknown) => report(wanted.markup, problem, reported);
  const resources = () => ('resources' in phase ? phase.resources : undefined);
  let wanted: Wanted = { markup: first, breakpoint: 'desktop', version: owner.version };
  let hasSound = uses(first, 'sound');
  let phase: Phase = { name: 'idle' };
  let follower: Follower | undefined;
  let frame: Frame | undefined;
  let isReduced = false;
  /** What frees the files of earlier loadings, once this one has taken what it needs. */
  const heldFiles: (() => void)[] = [];

  function enter(next: Phase, retry?: () => void) {
    const state = STATES[next.name];
    if (state !== 'loading' || live.state !== state) status.show(state, retry);
    if (state !== 'loading') for (const release of heldFiles.splice(0)) release();
    live.state = state;
    phase = next;
  }

  function load() {
    if (!kind) return;
    const features = [owner.feature, ...options.features];
    const resources = createResources(
      { ...options, ...wanted, handle: owner.handle, features, status, report: tell },
      life.signal,
    );
    const { signal } = resources.context;
    follower = createFollower(wanted, { store: options.store, restart, fail }, signal);
    enter({ name: 'fetching', resources });
    const start = async () => {
      const player = await kind(resources.context);
      if (!signal.aborted) enter({ name: 'waiting', resources, player });
    };
    start().catch((problem) => signal.aborted || fail(problem));
  }

  function unload() {
    resources()?.release();
    enter({ name: 'idle' });
  }

  function restart(fetched?: AbortController) {
    const old = resources();
    if (phase.name === 'ready' && live.visible) status.holdPicture();
    old?.stop();
    heldFiles.push(
      () => old?.release(),
      () => fetched?.abort(),
    );
    load();
  }

  function fail(problem: unknown) {
    const retry = () => {
      reported.clear();
      load();
    };
    resources()?.release();
    enter({ name: 'failed' }, problem instanceof NoWebGl || problem instanceof Refusal ? undefined : retry);
    tell(problem);
    if (!(problem instanceof NoWebGl)) return;
    element.dataset.article = '';
    options.relayout();
  }

  function play({ name, resources, player }: Playing, now: Frame) {
    const { viewport, context } = resources;
    const isStill = Math.abs(now.velocity) < 1;
    const isFirst = name === 'waiting';
    if (isFirst && follower?.isBusy()) return;
    if (isFirst && !isStill && Math.abs(now.stageTop) > now.layout.viewport * PREPARED_WITHIN) return;
    const isUnprepared = viewport?.readiness === 'unprepared';
    if (isFirst || isUnprepared) enter({ name: 'preparing', resources, player });
    now.moved ||= isFirst || resources.isInvalid;
    resources.isInvalid = false;
    viewport?.fit(now.layout.stage, now.visible, !now.reduced);
    const changed = (now.visible || isFirst) && (player.update(now) || now.moved);
    if (viewport && changed) viewport.picture = 'outdated';
    if (isUnprepared) {
      status.showPreparing();
      viewport.prepare().catch((problem) => context.signal.aborted || fail(problem));
    }
    if (phase.name === 'ready' && now.visible) resources.refine(isStill);
  }

  function becomeReadyIfDrawn({ resources, player }: Playing) {
    const { viewport } = resources;
    if (viewport && (viewport.readiness !== 'prepared' || (viewport.visible && !viewport.isSeen()))) return;
    status.showPreparing(1);
    enter({ name: 'ready', resources, player });
    emit(element, 'ready', { handle: owner.handle });
  }

  function followChanges(breakpoint: Breakpoint) {
    if (breakpoint !== wanted.breakpoint || owner.version !== wanted.version)
      wanted = { ...wanted, breakpoint, version: owner.version };
    if (!('resources' in phase)) return;
    const isSeen = phase.name === 'ready' && live.visible;
    // A script that changes a step in every frame must not keep the first picture waiting.
    const takesChanges = phase.name === 'ready' || (phase.name === 'waiting' && !phase.hasChanged);
    const player = takesChanges ? (phase as Playing).player : undefined;
    const hadBar = follower?.transfers();
    follower?.follow(wanted, player, isSeen, isSeen && !isReduced);
    if (phase.name === 'waiting' && live.visible && follower?.isBusy()) phase.hasChanged = true;
    const transfers = follower?.transfers();
    if (transfers) status.showTransfers(transfers, undefined);
    else if (hadBar && phase.name === 'ready') status.show('ready');
  }

  const currentTime = () => timeAt(track, wanted.markup.steps, isReduced);
  owner.host = {
    view: () => (phase.name === 'ready' ? phase.resources.view : undefined),
    invalidate: () => resources()?.context.invalidate(),
    report: tell,
    readMaterial: (name) =>
      'player' in phase ? (phase.player as Partial<ReadsMaterials>).readMaterial?.(name) : undefined,
  };

  const live = {
    markup: first,
    track,
    state: 'idle' as State,
    visible: false,
    load,
    unload,
    fail,

    /** Takes another reading of the same scene on. */
    change(markup: Scene<HTMLElement>) {
      const hasNewValues = !hasSameValues(live.markup, markup);
      if (hasNewValues) options.relayout();
      const mayMend = kind && phase.name === 'failed' && track.layout;
      if (mayMend && (hasNewValues || !hasSameSteps(live.markup, markup))) enter({ name: 'idle' });
      live.markup = markup;
      wanted = { ...wanted, markup };
      hasSound = uses(markup, 'sound');
      Object.assign(track, { values: markup.values, steps: markup.steps.map((step) => step.element) });
    },

    update(media: Media) {
      const { layout, scroller } = track;
      const { tick } = scroller;
      if (!layout) offers.withdraw();
      else if (kind && hasSound) offers.add('sound');
      const wasVisible = live.visible;
      const top = layout && scroller.side === 0 ? stageTopAt(layout, tick.scroll) : Infinity;
      live.visible = layout !== undefined && top < layout.viewport - 1 && top + layout.stage.height > 1;
      isReduced = media.reduced;
      owner.seek(currentTime);
      if (!layout && resources()) unload();
      followChanges(media.mobile ? 'mobile' : 'desktop');

      const before = frame?.progress;
      const isActive = live.visible || wasVisible || live.state === 'loading';
      frame =
        layout && isActive
          ? nextFrame(live.markup, tick, layout, track.playhead(), media, live.visible)
          : undefined;
      if (!frame) return;
      if (frame.progress !== before)
        element.style.setProperty('--scrollstage-progress', frame.progress.toFixed(4));
      resources()?.sounds.update(live.visible, frame.time);
      try {
        if ('player' in phase) play(phase, frame);
        else if (phase.name === 'fetching')
          status.showTransfers(phase.resources.transfers(), phase.resources.context.values.bytes);
      } catch (problem) {
        fail(problem);
      }
    },

    afterDraw() {
      if (!frame) return;
      if (phase.name === 'preparing') becomeReadyIfDrawn(phase);
      if (phase.name === 'ready') offers[phase.player.ambient ? 'add' : 'withdraw']('pause');
      try {
        if (phase.name === 'preparing' || phase.name === 'ready') phase.player.afterDraw?.(frame);
      } catch (problem) {
        fail(problem);
      }
    },

    /** Whether the stage shows all that it ever will for this scroll position, ambient motion aside. */
    isSettled(): boolean {
      if (owner.isPending()) return false;
      if (!live.visible || phase.name === 'failed') return true;
      if (phase.name !== 'ready' || follower?.isBusy() || phase.resources.isInvalid) return false;
      const { player, resources } = phase;
      const isImproving = resources.viewport?.isImproving(Boolean(player.ambient && frame?.delta));
      return !isImproving && resources.isRefined() && !player.pending?.() && track.hasCaughtUp();
    },

    /** A router that morphs the page takes out what the library has added. */
    isIntact: () => stage.contains(status.picture),

    /** Ends the scene for good. Its files are held until the function returned is called. */
    destroy() {
      const last = resources();
      phase = { name: 'idle' };
      life.abort();
      return () => {
        last?.release();
        for (const release of heldFiles) release();
      };
    },
  };

  enter({ name: kind ? 'idle' : 'failed' });
  if (!kind) element.dataset.article = '';
  return live;
}
