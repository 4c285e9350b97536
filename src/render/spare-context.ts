/** Making a context holds the page up, so the one that the early script made to look for WebGL is left here. */
const SPARE = Symbol.for('scrollstage.context');

const page = globalThis as { [SPARE]?: WebGL2RenderingContext | null };

/** The spare context, or else a new one. Null where the browser has no WebGL 2. */
export function takeContext(): WebGL2RenderingContext | null {
  const spare = page[SPARE];
  delete page[SPARE];
  if (spare && !spare.isContextLost()) return spare;
  // Multisampling is done in a render target, so that it can be dropped for a frame. The buffer is preserved
  // so that a resting stage can take a copy of its picture without being drawn again.
  return document
    .createElement('canvas')
    .getContext('webgl2', { alpha: true, antialias: false, stencil: true, preserveDrawingBuffer: true });
}

/** Leaves a context for `takeContext`. False where there is none to be had. */
export function leaveContext(): boolean {
  page[SPARE] = takeContext();
  return page[SPARE] !== null;
}
