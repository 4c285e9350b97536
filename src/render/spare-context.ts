/** Making a context holds the page up, so the one that the early script made to look for WebGL is left here. */
const SPARE = Symbol.for('scrollstage.context');

const page = globalThis as { [SPARE]?: WebGL2RenderingContext | 'taken' | null };

// Multisampling is done in a render target, so that it can be dropped for a frame. The buffer is preserved
// so that a resting stage can take a copy of its picture without being drawn again.
const makeContext = () =>
  document
    .createElement('canvas')
    .getContext('webgl2', { alpha: true, antialias: false, stencil: true, preserveDrawingBuffer: true });

/** The spare context, or else a new one. Null where the browser has no WebGL 2. */
export function takeContext(): WebGL2RenderingContext | null {
  const spare = page[SPARE];
  const gl = spare && spare !== 'taken' && !spare.isContextLost() ? spare : makeContext();
  page[SPARE] = gl && 'taken';
  return gl;
}

/** Leaves a context for `takeContext`, unless that has come first. False where there is none to be had. */
export function leaveContext(): boolean {
  page[SPARE] ??= makeContext();
  return page[SPARE] !== null;
}
