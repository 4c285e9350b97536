/** The page's one WebGL context. It needs no three.js, so a page learns whether it has WebGL before fetching that. */
export interface Context {
  canvas: HTMLCanvasElement;
  gl: WebGL2RenderingContext;
  /** Aborts when the last story has left. */
  signal: AbortSignal;
}

let shared: { context: Context; users: number; life: AbortController } | undefined;

/** The context, for as long as `signal` lasts; nothing where the browser has no WebGL 2. */
export function acquireContext(signal: AbortSignal): Context | undefined {
  if (!shared) {
    const canvas = document.createElement('canvas');
    // Multisampling is done in a render target, so that it can be dropped for a frame. The buffer is preserved
    // so that a resting stage can take a copy of its picture without being drawn again.
    const options: WebGLContextAttributes = {
      alpha: true,
      antialias: false,
      stencil: true,
      preserveDrawingBuffer: true,
    };
    const gl = canvas.getContext('webgl2', options);
    if (!gl) return undefined;
    const life = new AbortController();
    // Unless this is asked for, a context that is lost before three.js has arrived never comes back.
    canvas.addEventListener('webglcontextlost', (event) => event.preventDefault(), { signal: life.signal });
    shared = { context: { canvas, gl, signal: life.signal }, users: 0, life };
  }
  const held = shared;
  held.users++;
  signal.addEventListener('abort', () => {
    if (--held.users > 0) return;
    shared = undefined;
    held.life.abort();
    held.context.canvas.remove();
    held.context.gl.getExtension('WEBGL_lose_context')?.loseContext();
  });
  return held.context;
}

/** Resolves once the context can be used, or has ended. A renderer cannot be made on a lost one, nor ask it anything. */
export async function whenUsable({ canvas, gl, signal }: Context): Promise<void> {
  if (!gl.isContextLost() || signal.aborted) return;
  await new Promise((resolve) => {
    signal.addEventListener('abort', resolve);
    canvas.addEventListener('webglcontextrestored', resolve, { once: true, signal });
  });
}
