import { gsap } from 'gsap';
import type { Markup } from '../markup/story.ts';

const MOTION = '(prefers-reduced-motion: no-preference)';

/** Starts the page effects that the markup uses, fetching only their code. Without motion, all is simply shown. */
export async function startEffects(
  { reveals, drawings }: Markup<HTMLElement>,
  signal: AbortSignal,
): Promise<void> {
  const [revealing, drawing] = await Promise.all([
    reveals.length > 0 ? import('./reveal.ts') : undefined,
    drawings.length > 0 ? import('./draw.ts') : undefined,
    // Lines are split where they break in the page's real font.
    reveals.length > 0 ? document.fonts.ready : undefined,
  ]);
  if (signal.aborted || !(revealing || drawing)) return;
  const shapes = drawings.flatMap((svg) => [...svg.querySelectorAll('*:not([style])')]);
  const media = gsap.matchMedia();
  media.add(MOTION, (context) => {
    for (const svg of drawings) drawing?.draw(svg);
    return revealing?.reveal(reveals, context);
  });
  signal.addEventListener('abort', () => {
    media.revert();
    for (const shape of shapes) shape.removeAttribute('style');
  });
}
