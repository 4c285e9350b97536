import { ScrollTrigger } from 'gsap/ScrollTrigger';
import Lenis from 'lenis';

const DRIFT_PIXELS = 2;
const GLIDE_SECONDS = 0.9;
/** A Lenis whose time has stood for this many frames has no loop of its host's. */
const UNDRIVEN_FRAMES = 2;

function pageIsLocked(): boolean {
  const root = getComputedStyle(document.documentElement).overflowY;
  return /hidden|clip/.test(root === 'visible' ? getComputedStyle(document.body).overflowY : root);
}

/** Lenis listens for touches in a way that makes every swipe wait for the script. It is told of the wheel alone. */
const wheelOnly = () =>
  ({
    addEventListener: (...given: Parameters<typeof addEventListener>) =>
      given[0] === 'wheel' && addEventListener(...given),
    removeEventListener: removeEventListener.bind(window),
  }) as unknown as Window;

function startLenis(root: HTMLElement, signal: AbortSignal) {
  const hadClass = root.hasAttribute('class');
  const isSuperseded = () => Lenis.get(root) !== lenis;
  const lenis: Lenis = new Lenis({
    eventsTarget: wheelOnly(),
    allowNestedScroll: true,
    prevent: (node) => node.matches('dialog, [role=dialog], [popover], select'),
    // What is refused here scrolls natively.
    virtualScroll({ deltaX, deltaY }) {
      if (isSuperseded() || lenis.prefersReducedMotion || Math.abs(deltaX) > Math.abs(deltaY)) return false;
      // Lenis learns late that the page has grown, and never if the root has a fixed height.
      if (lenis.isScrolling !== 'smooth') lenis.resize();
      return !pageIsLocked() && !document.querySelector(':modal');
    },
  });
  signal.addEventListener('abort', () => {
    const hosts = Lenis.get(root) && isSuperseded() ? root.className : undefined;
    lenis.destroy();
    if (hosts) root.className = hosts;
    if (!hadClass && !root.className) root.removeAttribute('class');
  });
}

/**
 * Smooths the wheel, and gives way to every other kind of scrolling. The host's Lenis is used if it is given, or
 * whenever the page has one; one from another copy of the package is left to itself.
 */
export function createSmoothing(given: Lenis | false | undefined, signal: AbortSignal) {
  const root = document.documentElement;
  if (given === undefined && !root.classList.contains('lenis')) startLenis(root, signal);
  let lenis: Lenis | undefined;
  let unsubscribe: (() => void) | undefined;
  let lastTime = 0;
  let undrivenFrames = 0;

  function findLenis() {
    const found = given === undefined ? Lenis.get(root) : given || undefined;
    if (found === lenis) return;
    unsubscribe?.();
    lenis = found;
    unsubscribe = lenis?.on('scroll', () => ScrollTrigger.update());
  }
  findLenis();
  signal.addEventListener('abort', () => unsubscribe?.());

  const gliding = () => (lenis?.isScrolling === 'smooth' ? lenis : undefined);
  const giveWay = () => lenis?.isLocked || gliding()?.reset();
  for (const type of ['keydown', 'pointerdown', 'click', 'popstate'])
    addEventListener(type, giveWay, { signal, capture: true });

  return {
    tick(nowMs: number) {
      findLenis();
      if (!lenis) return;
      // A link, the scrollbar or find-in-page has moved the page in mid-glide.
      if (gliding() && Math.abs(lenis.actualScroll - lenis.scroll) > DRIFT_PIXELS) giveWay();
      undrivenFrames = lenis.options.autoRaf || lenis.time !== lastTime ? 0 : undrivenFrames + 1;
      if (undrivenFrames > UNDRIVEN_FRAMES) lenis.raf(nowMs);
      lastTime = lenis.time;
    },

    /** Where the page is gliding to, if it is. */
    destination: () => gliding()?.targetScroll,

    /** `auto` is what the page's CSS says, as for a link. */
    scrollTo(top: number, behavior: ScrollBehavior) {
      const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
      if (lenis && behavior === 'smooth' && !still) {
        lenis.resize();
        // As if by the wheel, so that a turn of it in mid-glide goes on from the destination.
        return lenis.scrollTo(Math.round(top), { force: true, programmatic: false, duration: GLIDE_SECONDS });
      }
      scrollTo({ top: Math.round(top), behavior: still ? 'instant' : behavior });
      lenis?.reset();
      ScrollTrigger.update();
    },
  };
}
