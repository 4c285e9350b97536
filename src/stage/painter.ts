import type { Context } from './context.ts';
import { createGovernor, SCALES, SHARP_LEVEL } from './quality.ts';
import { createScreen } from './screen.ts';
import { createView, type View } from './view.ts';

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
}

interface Slot extends Easel {
  holder: HTMLElement;
  copy?: HTMLCanvasElement;
  /** The size of its last picture, in device pixels. */
  columns: number;
  rows: number;
}

export type Painter = ReturnType<typeof createPainter>;

const MAX_PIXEL_RATIO = 2;
/** How long the visitor must leave the picture alone before it is sharpened. */
const REST_MS = 140;
const REST_FRAMES = 2;

/** Decides each frame which views are drawn and how well, and moves the one canvas between their stages. */
function createPainter(context: Context) {
  const { canvas, gl, signal } = context;
  const screen = createScreen(context);
  const governor = createGovernor();
  const slots: Slot[] = [];
  let owner: Slot | undefined;
  let lastMs = 0;
  let lastLevel: number | undefined;
  let movedMs = -Infinity;
  let stillFrames = 0;
  let fullRatio = 0;

  const forget = () => {
    for (const slot of slots) slot.prepared = false;
  };
  canvas.addEventListener('webglcontextlost', forget, { signal });

  function takeCopy(slot: Slot) {
    slot.copy ??= slot.holder.appendChild(document.createElement('canvas'));
    const { copy, columns, rows } = slot;
    if (copy.width !== columns || copy.height !== rows) Object.assign(copy, { width: columns, height: rows });
    const pen = copy.getContext('2d');
    pen?.clearRect(0, 0, columns, rows);
    pen?.drawImage(canvas, 0, rows - canvas.height);
  }

  function dropCopy(slot: Slot) {
    if (!slot.copy) return;
    // Safari frees a canvas's memory only once it has no size.
    Object.assign(slot.copy, { width: 0, height: 0 }).remove();
    slot.copy = undefined;
  }

  function draw(slot: Slot, ratio: number, level: number) {
    const drawnAt = slot.dirty ? level : 0;
    slot.columns = Math.max(1, Math.floor(slot.width * ratio));
    slot.rows = Math.max(1, Math.floor(slot.height * ratio));
    screen.draw(slot.view, slot.columns, slot.rows, drawnAt === 0);
    slot.rough = drawnAt > 0;
    slot.dirty = false;
    if (slot !== owner) return takeCopy(slot);
    dropCopy(slot);
    if (canvas.parentNode !== slot.holder) slot.holder.append(canvas);
    // The canvas is larger than its stage while it also serves a larger one.
    canvas.style.width = `${(100 * canvas.width) / slot.columns}%`;
    canvas.style.height = `${(100 * canvas.height) / slot.rows}%`;
  }

  const isShown = (slot: Slot) => slot.visible && slot.prepared && slot.width > 0 && slot.height > 0;
  const isDue = (slot: Slot, resting: boolean) => isShown(slot) && (slot.dirty || (slot.rough && resting));

  return {
    renderer: screen.renderer,

    /** A view that is drawn into `holder` until `life` aborts. */
    add(holder: HTMLElement, life: AbortSignal): Easel {
      const slot: Slot = {
        view: createView(life),
        holder,
        ...{
          width: 0,
          height: 0,
          columns: 0,
          rows: 0,
          visible: false,
          dirty: true,
          rough: false,
          prepared: false,
        },
        async prepare() {
          if (gl.isContextLost()) return;
          await screen.compile(slot.view);
          if (life.aborted || gl.isContextLost()) return;
          screen.warm(slot.view);
          Object.assign(slot, { prepared: true, dirty: true });
          lastLevel = undefined;
        },
      };
      slots.push(slot);
      life.addEventListener('abort', () => {
        slots.splice(slots.indexOf(slot), 1);
        dropCopy(slot);
        if (owner !== slot) return;
        owner = undefined;
        canvas.remove();
      });
      return slot;
    },

    /** Draws what is due. Every story calls it each frame; the first call does the work. */
    paint(nowMs: number, scrolled: boolean) {
      if (nowMs === lastMs) return;
      if (lastLevel === undefined) governor.idle(nowMs - lastMs);
      else governor.drew(nowMs - lastMs, lastLevel);
      lastMs = nowMs;
      lastLevel = undefined;

      const wantedRatio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
      let [width, height, moved] = [0, 0, scrolled];
      for (const slot of slots) {
        moved ||= slot.view.handled;
        slot.view.handled = false;
        slot.dirty ||= wantedRatio !== fullRatio || !slot.visible;
        if (!slot.visible) dropCopy(slot);
        if (!isShown(slot)) continue;
        width = Math.max(width, slot.width);
        height = Math.max(height, slot.height);
        // The canvas goes back to a stage in view as soon as its own has left.
        slot.dirty ||= !owner || !isShown(owner);
      }
      fullRatio = wantedRatio;
      stillFrames = moved ? 0 : stillFrames + 1;
      if (moved) movedMs = nowMs;
      const resting = stillFrames >= REST_FRAMES && nowMs - movedMs > REST_MS;

      let next: Slot | undefined;
      for (const slot of slots) if (isDue(slot, resting) && (!next || slot === owner)) next = slot;
      if (!next) return;
      if (owner && owner !== next && isShown(owner)) takeCopy(owner);
      owner = next;

      const level = resting ? Math.min(governor.level, SHARP_LEVEL) : governor.level;
      const largest = screen.renderer.capabilities.maxTextureSize / Math.max(width, height);
      const ratio = Math.min(fullRatio, largest) * (SCALES[level] ?? 1);
      lastLevel = next.dirty ? level : 0;
      screen.resize(width, height, ratio);
      for (const slot of slots) if (slot !== next && isDue(slot, resting)) draw(slot, ratio, level);
      draw(next, ratio, level);
    },
  };
}

const painters = new WeakMap<Context, Painter>();

export function painterFor(context: Context): Painter {
  const painter = painters.get(context) ?? createPainter(context);
  painters.set(context, painter);
  return painter;
}
