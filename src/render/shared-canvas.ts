import { createCopy } from './canvas-copy.ts';
import type { Viewport } from './viewport.ts';

/** Moves the one WebGL canvas between stages. A stage that shows without it has a 2D copy of its picture. */
export function shareCanvas(canvas: HTMLCanvasElement) {
  const homes = new Map<Viewport, { holder: HTMLElement; copy: ReturnType<typeof createCopy> }>();
  const stretched = { x: 1, y: 1 };
  const takeCopy = (viewport: Viewport) =>
    homes.get(viewport)?.copy.take(viewport.size.width, viewport.size.height);

  /** By a transform, since a change of size would count as a layout shift. */
  function stretch(x: number, y: number) {
    if (stretched.x !== x || stretched.y !== y) canvas.style.scale = `${x} ${y}`;
    stretched.x = x;
    stretched.y = y;
  }

  const shared = {
    /** The viewport whose stage has the canvas. */
    owner: undefined as Viewport | undefined,

    add(viewport: Viewport, holder: HTMLElement, signal: AbortSignal) {
      homes.set(viewport, { holder, copy: createCopy(holder, canvas) });
      signal.addEventListener('abort', () => {
        shared.dropCopy(viewport);
        homes.delete(viewport);
        if (shared.owner !== viewport) return;
        shared.owner = undefined;
        canvas.remove();
      });
    },

    dropCopy: (viewport: Viewport) => homes.get(viewport)?.copy.drop(),

    /** Call it before the canvas is drawn on. */
    giveTo(viewport: Viewport) {
      const { owner } = shared;
      if (owner && owner !== viewport && owner.isShown()) takeCopy(owner);
      shared.owner = viewport;
    },

    /** Puts what has just been drawn for a viewport in its stage. */
    present(viewport: Viewport) {
      if (viewport !== shared.owner) return takeCopy(viewport);
      const holder = homes.get(viewport)?.holder;
      shared.dropCopy(viewport);
      if (canvas.parentNode !== holder) holder?.append(canvas);
      // The canvas is larger than its stage while it also serves a larger one.
      stretch(canvas.width / viewport.size.width, canvas.height / viewport.size.height);
    },
  };
  return shared;
}
