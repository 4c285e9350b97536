import type { Markup } from '../markup/story.ts';
import type { EffectContext } from './effect-context.ts';

/** Without motion, and on paper, all is simply shown. */
const MOTION = 'screen and (prefers-reduced-motion: no-preference)';

/** Starts the page effects that the markup uses, fetching only their code. */
export async function startEffects(
  { reveals, drawings }: Markup<HTMLElement>,
  context: EffectContext,
  signal: AbortSignal,
): Promise<void> {
  const [revealing, drawing] = await Promise.all([
    reveals.length > 0 ? context.script(import('./reveal.ts')) : undefined,
    drawings.length > 0 ? context.script(import('./draw.ts')) : undefined,
  ]);
  if (signal.aborted || !(revealing || drawing)) return;
  const motion = matchMedia(MOTION);
  let running: AbortController | undefined;
  const stop = () => running?.abort();

  function start() {
    stop();
    if (!motion.matches) return;
    running = new AbortController();
    revealing?.reveal(reveals, context, running.signal);
    drawing?.draw(drawings, context, running.signal);
  }
  start();
  motion.addEventListener('change', start, { signal });
  addEventListener('beforeprint', stop, { signal });
  addEventListener('afterprint', start, { signal });
  signal.addEventListener('abort', stop);
}
