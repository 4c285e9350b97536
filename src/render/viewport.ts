import { type Drawer, FINE_RATIO } from './draw-view.ts';
import { type PendingFrames, UNJUDGED } from './pending-frames.ts';
import type { Preparer } from './prepare-view.ts';
import { BEST_LEVEL, LEVELS, type Quality, SMOOTH_LEVEL } from './quality.ts';
import { shutter } from './shutter.ts';
import { createView, type PictureSize, type View } from './view.ts';

/** A picture goes down this list while nothing moves, and back to its top with every change. */
type PictureState =
  /** The view has changed since it was drawn. */
  | 'outdated'
  /** Drawn in a hurry: without multisampling, and perhaps with fewer pixels. */
  | 'rough'
  /** Multisampled, with every pixel. */
  | 'smooth'
  /** It has all its samples, and its occlusion is fading in. */
  | 'finishing'
  | 'final';

/** Whether a view's shaders are compiled and its textures uploaded. A lost context undoes that. */
type Readiness = 'unprepared' | 'preparing' | 'prepared';

/** The least and the most that a first picture is given to reach the screen. */
const REVEAL_MS = 100;
const LONGEST_REVEAL_MS = 2000;

interface Gpu {
  drawer: Drawer;
  preparer: Preparer;
  pending: PendingFrames;
}

export type Viewport = ReturnType<typeof createViewport>;

/** A view with its place on the page, until `signal` aborts. */
export function createViewport({ drawer, preparer, pending }: Gpu, holder: HTMLElement, signal: AbortSignal) {
  const view = createView(signal);
  const size: PictureSize = { width: 0, height: 0, ratio: 1 };
  /** The `loadOverlay` that was last called, and the last that has finished. */
  let asked: View['loadOverlay'];
  let loaded: View['loadOverlay'];
  /** How far the occlusion has faded in. */
  let occlusion = 0;
  let firstDrawnMs = Infinity;
  let unseenMs = -Infinity;

  const awaitsOverlay = () => view.loadOverlay !== loaded;

  /** The browser needs the GPU to fade a first picture in. On a slow one, drawing a better picture would stall that. */
  function isBeingRevealed(): boolean {
    const sinceMs = pending.nowMs - unseenMs;
    const wasSlow = unseenMs - firstDrawnMs > REVEAL_MS;
    return (
      sinceMs <= REVEAL_MS || (wasSlow && sinceMs < LONGEST_REVEAL_MS && holder.getAnimations().length > 0)
    );
  }

  async function loadOverlay() {
    const load = view.loadOverlay;
    asked = load;
    const overlay = await load?.();
    if (overlay) await preparer.prepareOverlay(view, overlay, signal);
    if (load !== asked) return;
    if (overlay && viewport.picture === 'final') viewport.picture = 'smooth';
    if (view.overlay) viewport.redraw();
    view.overlay = overlay;
    loaded = load;
  }

  function drawAt(level: number) {
    const quality = LEVELS[level] as Quality;
    const canFinish = size.ratio < FINE_RATIO || view.overlay?.occludes;
    drawer.draw(view, size, quality);
    viewport.picture = !quality.multisampled ? 'rough' : canFinish ? 'smooth' : 'final';
  }

  function finish() {
    const isHeld = drawer.holds(view);
    if (!isHeld) drawAt(SMOOTH_LEVEL);
    if (!isHeld || viewport.picture === 'smooth') drawer.finish(view, size);
    viewport.picture = 'finishing';
  }

  const viewport = {
    view,
    size,
    /** In CSS pixels. */
    width: 0,
    height: 0,
    visible: false,
    /** False under reduced motion. */
    fades: true,
    picture: 'outdated' as PictureState,
    readiness: 'unprepared' as Readiness,

    /** Call it in each frame, with the stage's size in CSS pixels. */
    fit({ width, height }: { width: number; height: number }, visible: boolean, fades: boolean) {
      viewport.visible = visible;
      viewport.fades = fades;
      viewport.width = width;
      viewport.height = height;
      if (view.camera.aspect !== width / height)
        Object.assign(view.camera, { aspect: width / height }).updateProjectionMatrix();
    },

    isShown: () =>
      viewport.visible && viewport.readiness === 'prepared' && viewport.width > 0 && viewport.height > 0,
    isFirst: () => firstDrawnMs === Infinity,
    /** Whether the GPU has finished a picture of it. Until then, more downloads would only compete with that one. */
    isSeen: () => pending.finishedMs >= firstDrawnMs || shutter() !== undefined,
    /** True until the high-quality pass is drawn. A moving picture waits only for its overlay. */
    isImproving: (isMoving: boolean) =>
      awaitsOverlay() || (!isMoving && viewport.picture !== 'final' && shutter() !== 'closed'),

    isDue(isResting: boolean): boolean {
      const { picture } = viewport;
      const waits = picture === 'final' || (picture === 'smooth' && awaitsOverlay());
      if (!viewport.isSeen()) unseenMs = pending.nowMs;
      const mayImprove = isResting && !waits && !isBeingRevealed();
      return viewport.isShown() && !view.frozen && (picture === 'outdated' || mayImprove);
    },

    async prepare() {
      viewport.readiness = 'preparing';
      const isDone = await preparer.prepareView(view, () => viewport.visible, signal);
      viewport.readiness = isDone ? 'prepared' : 'unprepared';
      viewport.picture = 'outdated';
    },

    /** Call it while the page is still. It does nothing before the first picture. */
    askForOverlay() {
      const isDue = viewport.readiness === 'prepared' && (viewport.isSeen() || !viewport.visible);
      // Only the end of its scene makes it fail.
      if (asked !== view.loadOverlay && isDue) loadOverlay().catch(() => {});
    },

    /** Draws it again, as well as before, after its textures or geometry were replaced. */
    redraw() {
      if (viewport.picture !== 'outdated') viewport.picture = 'rough';
      pending.excuse();
    },

    /**
     * Takes the picture one state on: an outdated one is drawn at `level`. Its occlusion fades in by `fade`.
     * Gives the level that the frame's time speaks for.
     */
    draw(ratio: number, level: number, fade: number): number {
      const { picture } = viewport;
      size.width = Math.max(1, Math.floor(viewport.width * ratio));
      size.height = Math.max(1, Math.floor(viewport.height * ratio));
      size.ratio = ratio;
      const atRest = occlusion > 0 ? BEST_LEVEL : SMOOTH_LEVEL;
      const drawnAt = picture === 'outdated' ? level : picture === 'rough' ? atRest : UNJUDGED;
      if (drawnAt === UNJUDGED) finish();
      else drawAt(drawnAt);
      const isOccluded = view.overlay?.occludes && (drawnAt === UNJUDGED || drawnAt === BEST_LEVEL);
      occlusion = isOccluded ? Math.min(1, occlusion + (viewport.fades ? fade : 1)) : 0;
      drawer.show(view, occlusion);
      if (viewport.picture === 'finishing' && occlusion % 1 === 0) viewport.picture = 'final';
      firstDrawnMs = Math.min(firstDrawnMs, pending.nowMs);
      return drawnAt;
    },

    loseContext() {
      viewport.readiness = 'unprepared';
      firstDrawnMs = Infinity;
    },
  };
  view.compile = async () => {
    if (viewport.readiness === 'prepared') await preparer.prepareView(view, () => viewport.visible, signal);
  };
  return viewport;
}
