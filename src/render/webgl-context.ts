import type { WebGLRenderer } from 'three';
import { createShelf } from '../common/shelf.ts';
import { takeContext } from './spare-context.ts';

/** What outlasts the page's last story for a while, so that a route which comes back need not make it again. */
interface Device {
  canvas: HTMLCanvasElement;
  gl: WebGL2RenderingContext;
  /** A context keeps its one renderer, since three.js never deletes a renderer's placeholders. */
  renderer?: WebGLRenderer;
}

/** The page's one WebGL context. It needs no three.js, so a page learns whether it has WebGL before fetching that. */
export interface Context extends Pick<Device, 'canvas' | 'gl'> {
  /** Aborts when the last story has left. All that was drawn with is freed then. */
  signal: AbortSignal;
  /** three.js's renderer for this context, which is made the first time. */
  renderer(create: () => WebGLRenderer): WebGLRenderer;
}

/** Unless this is asked for, a context that is lost before three.js has arrived never comes back. */
const allowRestoring = (event: Event) => event.preventDefault();

function release({ canvas, gl, renderer }: Device) {
  canvas.removeEventListener('webglcontextlost', allowRestoring);
  renderer?.dispose();
  gl.getExtension('WEBGL_lose_context')?.loseContext();
}

const recent = createShelf(release);

function openDevice(): Device | undefined {
  const kept = recent.take('');
  if (kept && !kept.gl.isContextLost()) return kept;
  if (kept) release(kept);
  const gl = takeContext();
  if (!gl) return undefined;
  const canvas = gl.canvas as HTMLCanvasElement;
  canvas.addEventListener('webglcontextlost', allowRestoring);
  return { canvas, gl };
}

/** A context to use as long as `signal` lasts; nothing where the browser has no WebGL 2. */
export function createContext(signal: AbortSignal): Context | undefined {
  const device = openDevice();
  if (!device) return undefined;
  const { canvas, gl } = device;
  const life = new AbortController();
  signal.addEventListener('abort', () => {
    life.abort();
    canvas.remove();
    canvas.style.scale = '';
    // It waits without a drawing buffer to speak of.
    device.renderer?.setDrawingBufferSize(1, 1, 1);
    recent.put('', device);
  });
  return { canvas, gl, signal: life.signal, renderer: (create) => (device.renderer ??= create()) };
}

/** Resolves once the context can be used, or has ended. A renderer cannot be made on a lost one, nor ask it anything. */
export async function whenUsable({ canvas, gl, signal }: Context): Promise<void> {
  if (!gl.isContextLost() || signal.aborted) return;
  await new Promise((resolve) => {
    signal.addEventListener('abort', resolve);
    canvas.addEventListener('webglcontextrestored', resolve, { once: true, signal });
  });
}
