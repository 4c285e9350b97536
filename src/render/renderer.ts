import { fullPixelRatio } from '../common/pixel-ratio.ts';
import { createDrawer } from './draw-view.ts';
import { createPendingFrames } from './pending-frames.ts';
import { createPreparer } from './prepare-view.ts';
import { createGovernor, LEVELS, type Quality, SHARP_LEVEL, SMOOTH_LEVEL } from './quality.ts';
import { shareCanvas } from './shared-canvas.ts';
import { shutter } from './shutter.ts';
import { createViewport, type Viewport } from './viewport.ts';
import type { Context } from './webgl-context.ts';

export type Renderer = ReturnType<typeof createRenderer>;

/** How long the visitor must leave the picture alone before it is improved. */
const REST_MS = 140;
const REST_FRAMES = 2;
/** Occlusion fades in over this time, and in at least five frames. */
const FADE_MS = 300;
const MAX_FADE = 0.2;

/** Decides in each frame which viewports are drawn, and how well. */
export function createRenderer(context: Context) {
  const drawer = createDrawer(context);
  const governor = createGovernor();
  const pending = createPendingFrames(context.gl, governor);
  const preparer = createPreparer(context, drawer, pending);
  const canvas = shareCanvas(context.canvas);
  const viewports: Viewport[] = [];
  let drawnMs = 0;
  let movedMs = -Infinity;
  let stillFrames = 0;
  let fullRatio = 0;

  const loseContext = () => {
    pending.forget();
    drawer.forget();
    for (const viewport of viewports) viewport.loseContext();
  };
  context.canvas.addEventListener('webglcontextlost', loseContext, { signal: context.signal });

  /** Whether the visitor has left the pictures alone for a while. */
  function checkRest(nowMs: number, scrolled: boolean): boolean {
    let moved = scrolled;
    for (const { view } of viewports) {
      moved ||= view.handled;
      view.handled = false;
    }
    stillFrames = moved ? 0 : stillFrames + 1;
    if (moved) movedMs = nowMs;
    return stillFrames >= REST_FRAMES && nowMs - movedMs > REST_MS;
  }

  /** The viewport that gets the canvas in this frame, if any is due. One that has it keeps it. */
  function chooseNext(isResting: boolean): Viewport | undefined {
    const wantedRatio = fullPixelRatio();
    // The canvas goes back to a stage in view as soon as its own has left.
    const areOutdated = wantedRatio !== fullRatio || !canvas.owner?.isShown();
    fullRatio = wantedRatio;
    let next: Viewport | undefined;
    for (const viewport of viewports) {
      if (areOutdated || !viewport.visible) viewport.picture = 'outdated';
      if (!viewport.visible) canvas.dropCopy(viewport);
      if (viewport.isDue(isResting) && (!next || viewport === canvas.owner)) next = viewport;
    }
    return next;
  }

  /** The level for an outdated picture. A first one has yet to fade in, so it can come sooner, unseen. */
  function chooseLevel(next: Viewport, isResting: boolean): number {
    if (shutter()) return SMOOTH_LEVEL;
    const affordable = isResting ? Math.min(governor.level, SHARP_LEVEL) : governor.level;
    return next.isFirst() ? Math.max(affordable, SHARP_LEVEL) : affordable;
  }

  function drawDue(next: Viewport, isResting: boolean, nowMs: number) {
    let width = 0;
    let height = 0;
    for (const viewport of viewports) {
      if (!viewport.isShown()) continue;
      width = Math.max(width, viewport.width);
      height = Math.max(height, viewport.height);
    }
    const level = chooseLevel(next, isResting);
    const largest = drawer.renderer.capabilities.maxTextureSize / Math.max(width, height);
    const ratio = Math.min(fullRatio, largest) * (LEVELS[level] as Quality).scale;
    const resizes = !drawer.hasSize(width, height, ratio);
    // Resizing waits for the GPU too.
    if (resizes && pending.isBehind) return;
    canvas.giveTo(next);
    if (resizes) drawer.resize(width, height, ratio);

    const isFirst = next.isFirst();
    const fade = Math.min((nowMs - drawnMs) / FADE_MS, MAX_FADE);
    drawnMs = nowMs;
    for (const other of viewports) {
      // The targets hold one picture, so pictures at rest take turns, unless the canvas's own never rests.
      const waits = other.picture !== 'outdated' && next.picture !== 'outdated';
      if (other === next || waits || !other.isDue(isResting)) continue;
      other.draw(ratio, level, other.picture === 'outdated' ? fade : 1);
      canvas.present(other);
    }
    pending.add(next.draw(ratio, level, fade));
    canvas.present(next);
    if (isFirst) pending.excuse();
  }

  return {
    webgl: drawer.renderer,

    /** A view that is drawn into `holder` until `signal` aborts. */
    add(holder: HTMLElement, signal: AbortSignal): Viewport {
      const viewport = createViewport({ drawer, preparer, pending }, holder, signal);
      viewports.push(viewport);
      canvas.add(viewport, holder, signal);
      signal.addEventListener('abort', () => {
        viewports.splice(viewports.indexOf(viewport), 1);
        if (drawer.holds(viewport.view)) drawer.forget();
      });
      return viewport;
    },

    /** Draws what is due, if the GPU has room. */
    render(nowMs: number, scrolled: boolean) {
      governor.refreshed(nowMs - pending.nowMs);
      const hasRoom = pending.poll(nowMs);
      const isResting = checkRest(nowMs, scrolled) || shutter() !== undefined;
      if (isResting) for (const viewport of viewports) viewport.askForOverlay();
      const next = chooseNext(isResting);
      if (next && hasRoom && shutter() !== 'closed') drawDue(next, isResting, nowMs);
    },
  };
}
