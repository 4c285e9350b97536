import type Lenis from 'lenis';
import type { Script } from '../assets/script.ts';
import { createShared } from '../common/ref-count.ts';
import type { Words } from '../common/words.ts';
import type { Renderer } from '../render/renderer.ts';
import { type Context, createContext, whenUsable } from '../render/webgl-context.ts';
import { createClock } from '../scroll/clock.ts';
import { createPageLayout } from '../scroll/page-layout.ts';
import { createControls } from './controls.ts';
import { guardLayers } from './layer-guard.ts';

function openPage(lenis: Lenis | false | undefined, words: Words, signal: AbortSignal) {
  guardLayers(signal);
  const clock = createClock(signal);
  return { clock, pageLayout: createPageLayout(clock, lenis), controls: createControls(words, signal) };
}

type Gpu = { context?: Context; renderer?: Renderer };
const sharePage = createShared<ReturnType<typeof openPage>>();
const shareGpu = createShared<Gpu>();

/** What all stories on a page share, until the last has left. The first chooses the Lenis and the buttons' words. */
export function joinPage(lenis: Lenis | false | undefined, words: Words, signal: AbortSignal) {
  const page = sharePage('', signal, (life) => openPage(lenis, words, life));
  let gpu: Gpu | undefined;

  async function loadRenderer(gpu: Gpu, context: Context, script: Script): Promise<Renderer> {
    const { createRenderer } = await script(import('../render/renderer.ts'));
    await whenUsable(context);
    signal.throwIfAborted();
    if (gpu.renderer) return gpu.renderer;
    const renderer = createRenderer(context);
    const { scrollers } = page.pageLayout;
    page.clock.on(
      'drawing',
      ({ nowMs }) => renderer.render(nowMs, scrollers.stillFrames() === 0),
      context.signal,
    );
    gpu.renderer = renderer;
    return renderer;
  }

  return {
    ...page,

    /** The page's one renderer; nothing where there is no WebGL. */
    renderer(script: Script): Promise<Renderer> | undefined {
      gpu ??= shareGpu('', signal, (life) => ({ context: createContext(life) }));
      return gpu.context && loadRenderer(gpu, gpu.context, script);
    },
  };
}
