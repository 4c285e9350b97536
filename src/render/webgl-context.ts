import { takeContext } from './spare-context.ts';

/** The page's one WebGL context. It needs no three.js, so a page learns whether it has WebGL before fetching that. */
export interface Context {
  canvas: HTMLCanvasElement;
  gl: WebGL2RenderingContext;
  /** Aborts when the last story has left. */
  signal: AbortSignal;
}

/** A context that lasts as long as `signal`; nothing where the browser has no WebGL 2. */
export function createContext(signal: AbortSignal): Context | undefined {
  const gl = takeContext();
  if (!gl) return undefined;
  const canvas = gl.canvas as HTMLCanvasElement;
  const life = new AbortController();
  // Unless this is asked for, a context that is lost before three.js has arrived never comes back.
  canvas.addEventListener('webglcontextlost', (event) => event.preventDefault(), { signal });
  signal.addEventListener('abort', () => {
    // What was made with the context is freed while that still works.
    life.abort();
    canvas.remove();
    gl.getExtension('WEBGL_lose_context')?.loseContext();
  });
  return { canvas, gl, signal: life.signal };
}

/** Resolves once the context can be used, or has ended. A renderer cannot be made on a lost one, nor ask it anything. */
export async function whenUsable({ canvas, gl, signal }: Context): Promise<void> {
  if (!gl.isContextLost() || signal.aborted) return;
  await new Promise((resolve) => {
    signal.addEventListener('abort', resolve);
    canvas.addEventListener('webglcontextrestored', resolve, { once: true, signal });
  });
}
