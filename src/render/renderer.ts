import { createPace } from '../common/time-slices.ts';
import { createCopy } from './canvas-copy.ts';
import { createScreen } from './draw-view.ts';
import { createFlights } from './pending-frames.ts';
import { fullPixelRatio } from './pixel-ratio.ts';
import { createGovernor, SCALES, SHARP_LEVEL } from './quality.ts';
import { createView, type View } from './view.ts';
import type { Context } from './webgl-context.ts';

/** A view's place on the page. Its scene's runner keeps the size and the flags up to date. */
export interface Easel {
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

interface Slot extends Easel {
  holder: HTMLElement;
  copy: ReturnType<typeof createCopy>;
  /** The size of its last picture, in device pixels. */
  columns: number;
  rows: number;
  firstDrawnMs: number;
}

export type Painter = ReturnType<typeof createPainter>;

/** How long the visitor must leave the picture alone before it is sharpened. */
const REST_MS = 140;
const REST_FRAMES = 2;

const isShown = (slot: Slot) => slot.visible && slot.prepared && slot.width > 0 && slot.height > 0;
const isDue = (slot: Slot, resting: boolean) => isShown(slot) && (slot.dirty || (slot.rough && resting));

/** Decides each frame which views are drawn and how well, and moves the one canvas between their stages. */
export function createPainter(context: Context) {
  const { canvas, gl, signal } = context;
  const screen = createScreen(context);
  const governor = createGovernor();
  const flights = createFlights(gl, governor);
  const slots: Slot[] = [];
  let owner: Slot | undefined;
  let lastMs = 0;
  let movedMs = -Infinity;
  let stillFrames = 0;
  let fullRatio = 0;
  const stretched = { x: 1, y: 1 };

  const forget = () => {
    flights.forget();
    for (const slot of slots) Object.assign(slot, { prepared: false, firstDrawnMs: Infinity });
  };
  canvas.addEventListener('webglcontextlost', forget, { signal });

  function draw(slot: Slot, ratio: number, level: number) {
    const drawnAt = slot.dirty ? level : 0;
    slot.columns = Math.max(1, Math.floor(slot.width * ratio));
    slot.rows = Math.max(1, Math.floor(slot.height * ratio));
    screen.draw(slot.view, slot.columns, slot.rows, drawnAt === 0);
    slot.firstDrawnMs = Math.min(slot.firstDrawnMs, lastMs);
    slot.rough = drawnAt > 0;
    slot.dirty = false;
    if (slot !== owner) return slot.copy.take(slot.columns, slot.rows);
    slot.copy.drop();
    if (canvas.parentNode !== slot.holder) slot.holder.append(canvas);
    // The canvas is larger than its stage while it also serves a larger one.
    stretch(canvas.width / slot.columns, canvas.height / slot.rows);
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
    for (const { view } of slots) {
      moved ||= view.handled;
      view.handled = false;
    }
    stillFrames = moved ? 0 : stillFrames + 1;
    if (moved) movedMs = nowMs;
    return stillFrames >= REST_FRAMES && nowMs - movedMs > REST_MS;
  }

  return {
    renderer: screen.renderer,

    /** A view that is drawn into `holder` until `life` aborts. */
    add(holder: HTMLElement, life: AbortSignal): Easel {
      const slot: Slot = {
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
        isSeen: () => flights.landedMs >= slot.firstDrawnMs,
        retexture() {
          slot.dirty = true;
          flights.excuse();
        },
        async prepare() {
          if (gl.isContextLost()) return;
          flights.excuse();
          await screen.compile(slot.view, createPace(life));
          // A shader's first use waits for all that the GPU has been given, and the page waits with it.
          if (!screen.compilesInParallel || governor.level > 0) await flights.drained(lastMs);
          if (life.aborted || gl.isContextLost()) return;
          screen.warm(slot.view, slot.visible);
          flights.launch(lastMs);
          slot.prepared = true;
          slot.retexture();
        },
      };
      slots.push(slot);
      life.addEventListener('abort', () => {
        slots.splice(slots.indexOf(slot), 1);
        slot.copy.drop();
        if (owner !== slot) return;
        owner = undefined;
        canvas.remove();
      });
      return slot;
    },

    /** Draws what is due. */
    paint(nowMs: number, scrolled: boolean) {
      governor.refreshed(nowMs - lastMs);
      lastMs = nowMs;
      const hasRoom = flights.poll(nowMs);
      const resting = isResting(nowMs, scrolled);

      const wantedRatio = fullPixelRatio();
      let width = 0;
      let height = 0;
      let next: Slot | undefined;
      for (const slot of slots) {
        // The canvas goes back to a stage in view as soon as its own has left.
        slot.dirty ||= wantedRatio !== fullRatio || !slot.visible || !owner || !isShown(owner);
        if (!slot.visible) slot.copy.drop();
        if (!isShown(slot)) continue;
        width = Math.max(width, slot.width);
        height = Math.max(height, slot.height);
        if (isDue(slot, resting) && (!next || slot === owner)) next = slot;
      }
      fullRatio = wantedRatio;
      if (!next || !hasRoom) return;

      // A first picture has yet to fade in, so it can come sooner without multisampling, unseen.
      const isFirst = next.firstDrawnMs === Infinity;
      const affordable = resting ? Math.min(governor.level, SHARP_LEVEL) : governor.level;
      const level = isFirst ? Math.max(affordable, SHARP_LEVEL) : affordable;
      const largest = screen.renderer.capabilities.maxTextureSize / Math.max(width, height);
      const ratio = Math.min(fullRatio, largest) * (SCALES[level] ?? 1);
      const resizes = !screen.hasSize(width, height, ratio);
      // Resizing waits for the GPU too.
      if (resizes && flights.isBehind) return;
      if (owner && owner !== next && isShown(owner)) owner.copy.take(owner.columns, owner.rows);
      owner = next;
      if (resizes) screen.renderer.setDrawingBufferSize(width, height, ratio);
      const drawnAt = next.dirty ? level : 0;
      for (const slot of slots) if (slot !== next && isDue(slot, resting)) draw(slot, ratio, level);
      draw(next, ratio, level);
      flights.launch(nowMs, drawnAt);
      if (isFirst) flights.excuse();
    },
  };
}
