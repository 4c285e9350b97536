import { createPace } from '../common/time-slices.ts';
import { createCopy } from './canvas-copy.ts';
import { createDrawer } from './draw-view.ts';
import { createPendingFrames } from './pending-frames.ts';
import { fullPixelRatio } from './pixel-ratio.ts';
import { createGovernor, SCALES, SHARP_LEVEL } from './quality.ts';
import { createView, type View } from './view.ts';
import type { Context } from './webgl-context.ts';

/** A view's place on the page. Its scene keeps the size and the flags up to date. */
export interface Viewport {
  view: View;
  /** In CSS pixels. */
  width: number;
  height: number;
  visible: boolean;
  /** The picture has changed. */
  dirty: boolean;
  /** The picture is not yet at full quality. */
  rough: boolean;
  /** Shaders are compiled and textures uploaded. A lost context undoes it. */
  prepared: boolean;
  prepare(): Promise<void>;
  /** Whether the GPU has finished a picture of it. Until then, more downloads would only compete with that one. */
  isSeen(): boolean;
  /** Draws it again after its textures were changed. */
  retexture(): void;
}

interface OwnViewport extends Viewport {
  holder: HTMLElement;
  copy: ReturnType<typeof createCopy>;
  /** The size of its last picture, in device pixels. */
  columns: number;
  rows: number;
  firstDrawnMs: number;
}

export type Renderer = ReturnType<typeof createRenderer>;

/** How long the visitor must leave the picture alone before it is sharpened. */
const REST_MS = 140;
const REST_FRAMES = 2;

const isShown = (viewport: OwnViewport) =>
  viewport.visible && viewport.prepared && viewport.width > 0 && viewport.height > 0;
const isDue = (viewport: OwnViewport, resting: boolean) =>
  isShown(viewport) && (viewport.dirty || (viewport.rough && resting));

/** Decides each frame which views are drawn and how well, and moves the one canvas between their stages. */
export function createRenderer(context: Context) {
  const { canvas, gl, signal } = context;
  const drawer = createDrawer(context);
  const governor = createGovernor();
  const pending = createPendingFrames(gl, governor);
  const viewports: OwnViewport[] = [];
  let owner: OwnViewport | undefined;
  let lastMs = 0;
  let movedMs = -Infinity;
  let stillFrames = 0;
  let fullRatio = 0;
  const stretched = { x: 1, y: 1 };

  const forget = () => {
    pending.forget();
    for (const viewport of viewports) Object.assign(viewport, { prepared: false, firstDrawnMs: Infinity });
  };
  canvas.addEventListener('webglcontextlost', forget, { signal });

  function draw(viewport: OwnViewport, ratio: number, level: number) {
    const drawnAt = viewport.dirty ? level : 0;
    viewport.columns = Math.max(1, Math.floor(viewport.width * ratio));
    viewport.rows = Math.max(1, Math.floor(viewport.height * ratio));
    drawer.draw(viewport.view, viewport.columns, viewport.rows, drawnAt === 0);
    viewport.firstDrawnMs = Math.min(viewport.firstDrawnMs, lastMs);
    viewport.rough = drawnAt > 0;
    viewport.dirty = false;
    if (viewport !== owner) return viewport.copy.take(viewport.columns, viewport.rows);
    viewport.copy.drop();
    if (canvas.parentNode !== viewport.holder) viewport.holder.append(canvas);
    // The canvas is larger than its stage while it also serves a larger one.
    stretch(canvas.width / viewport.columns, canvas.height / viewport.rows);
  }

  /** By a transform, since a change of size would count as a layout shift. */
  function stretch(x: number, y: number) {
    if (stretched.x !== x || stretched.y !== y) canvas.style.scale = `${x} ${y}`;
    stretched.x = x;
    stretched.y = y;
  }

  /** Whether the visitor has left the pictures alone for a while. */
  function isResting(nowMs: number, scrolled: boolean): boolean {
    let moved = scrolled;
    for (const { view } of viewports) {
      moved ||= view.handled;
      view.handled = false;
    }
    stillFrames = moved ? 0 : stillFrames + 1;
    if (moved) movedMs = nowMs;
    return stillFrames >= REST_FRAMES && nowMs - movedMs > REST_MS;
  }

  return {
    renderer: drawer.renderer,

    /** A view that is drawn into `holder` until `life` aborts. */
    add(holder: HTMLElement, life: AbortSignal): Viewport {
      const viewport: OwnViewport = {
        view: createView(life),
        holder,
        copy: createCopy(holder, canvas),
        width: 0,
        height: 0,
        columns: 0,
        rows: 0,
        firstDrawnMs: Infinity,
        visible: false,
        dirty: true,
        rough: false,
        prepared: false,
        isSeen: () => pending.finishedMs >= viewport.firstDrawnMs,
        retexture() {
          viewport.dirty = true;
          pending.excuse();
        },
        async prepare() {
          if (gl.isContextLost()) return;
          pending.excuse();
          await drawer.compile(viewport.view, createPace(life));
          // A shader's first use waits for all that the GPU has been given, and the page waits with it.
          if (!drawer.compilesInParallel || governor.level > 0) await pending.drained(lastMs);
          if (life.aborted || gl.isContextLost()) return;
          drawer.warm(viewport.view, viewport.visible);
          pending.add(lastMs);
          viewport.prepared = true;
          viewport.retexture();
        },
      };
      viewports.push(viewport);
      life.addEventListener('abort', () => {
        viewports.splice(viewports.indexOf(viewport), 1);
        viewport.copy.drop();
        if (owner !== viewport) return;
        owner = undefined;
        canvas.remove();
      });
      return viewport;
    },

    /** Draws what is due. */
    render(nowMs: number, scrolled: boolean) {
      governor.refreshed(nowMs - lastMs);
      lastMs = nowMs;
      const hasRoom = pending.poll(nowMs);
      const resting = isResting(nowMs, scrolled);

      const wantedRatio = fullPixelRatio();
      let width = 0;
      let height = 0;
      let next: OwnViewport | undefined;
      for (const viewport of viewports) {
        // The canvas goes back to a stage in view as soon as its own has left.
        viewport.dirty ||= wantedRatio !== fullRatio || !viewport.visible || !owner || !isShown(owner);
        if (!viewport.visible) viewport.copy.drop();
        if (!isShown(viewport)) continue;
        width = Math.max(width, viewport.width);
        height = Math.max(height, viewport.height);
        if (isDue(viewport, resting) && (!next || viewport === owner)) next = viewport;
      }
      fullRatio = wantedRatio;
      if (!next || !hasRoom) return;

      // A first picture has yet to fade in, so it can come sooner without multisampling, unseen.
      const isFirst = next.firstDrawnMs === Infinity;
      const affordable = resting ? Math.min(governor.level, SHARP_LEVEL) : governor.level;
      const level = isFirst ? Math.max(affordable, SHARP_LEVEL) : affordable;
      const largest = drawer.renderer.capabilities.maxTextureSize / Math.max(width, height);
      const ratio = Math.min(fullRatio, largest) * (SCALES[level] ?? 1);
      const resizes = !drawer.hasSize(width, height, ratio);
      // Resizing waits for the GPU too.
      if (resizes && pending.isBehind) return;
      if (owner && owner !== next && isShown(owner)) owner.copy.take(owner.columns, owner.rows);
      owner = next;
      if (resizes) drawer.renderer.setDrawingBufferSize(width, height, ratio);
      const drawnAt = next.dirty ? level : 0;
      for (const viewport of viewports)
        if (viewport !== next && isDue(viewport, resting)) draw(viewport, ratio, level);
      draw(next, ratio, level);
      pending.add(nowMs, drawnAt);
      if (isFirst) pending.excuse();
    },
  };
}
