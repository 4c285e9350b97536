import { ScrollTrigger } from 'gsap/ScrollTrigger';
import Lenis from 'lenis';

const DRIFT_PIXELS = 2;

function pageIsLocked(): boolean {
  const root = getComputedStyle(document.documentElement).overflowY;
  return /hidden|clip/.test(root === 'visible' ? getComputedStyle(document.body).overflowY : root);
}

/** The host's Lenis if it has one, else our own. A host's that we were not given is left to itself. */
function chooseLenis(given: Lenis | false | undefined, signal: AbortSignal): Lenis | undefined {
  if (given !== undefined) return given || undefined;
  const root = document.documentElement;
  if (root.classList.contains('lenis')) return Lenis.get(root);
  const hadClass = root.hasAttribute('class');
  const lenis = new Lenis({
    allowNestedScroll: true,
    prevent: (node) => node.matches('dialog, [role=dialog], [popover], select'),
    // What is refused here scrolls natively.
    virtualScroll: ({ event }) =>
      event.type !== 'wheel' ||
      !(lenis.prefersReducedMotion || pageIsLocked() || document.querySelector(':modal')),
  });
  signal.addEventListener('abort', () => {
    lenis.destroy();
    if (!hadClass && !root.className) root.removeAttribute('class');
  });
  return lenis;
}

/** Smooths the wheel, and gives way to every other kind of scrolling. */
export function createSmoothing(given: Lenis | false | undefined, signal: AbortSignal) {
  const lenis = chooseLenis(given, signal);
  let drivenAt = 0;
  const giveWay = () => lenis?.isScrolling === 'smooth' && lenis.reset();
  addEventListener('keydown', giveWay, { signal, capture: true });
  addEventListener('click', giveWay, { signal, capture: true });
  if (lenis) signal.addEventListener('abort', lenis.on('scroll', ScrollTrigger.update));

  return {
    tick(nowMs: number) {
      // A Lenis whose time is not the one that we gave it is driven by its host.
      if (!lenis || lenis.options.autoRaf || lenis.time !== drivenAt) return;
      // A link, the scrollbar or find-in-page has moved the page in mid-glide.
      if (
        lenis.isScrolling === 'smooth' &&
        Math.abs(lenis.actualScroll - lenis.animatedScroll) > DRIFT_PIXELS
      ) {
        lenis.reset();
      }
      drivenAt = nowMs;
      lenis.raf(nowMs);
    },

    /** Where the page is gliding to, if it is. */
    destination: () => (lenis?.isScrolling === 'smooth' ? lenis.targetScroll : undefined),

    scrollTo(top: number, immediate: boolean) {
      if (lenis && !immediate) {
        lenis.resize();
        return lenis.scrollTo(top, { force: true, duration: 0.9 });
      }
      const still = immediate || matchMedia('(prefers-reduced-motion: reduce)').matches;
      scrollTo({ top, behavior: still ? 'instant' : 'smooth' });
      lenis?.reset();
      ScrollTrigger.update();
    },
  };
}
