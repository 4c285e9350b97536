import Lenis from 'lenis';
import { hideGlobals } from './globals.ts';

const DRIFT_PIXELS = 2;
const GLIDE_SECONDS = 0.9;
/** A Lenis whose time has stood for this many frames has no loop of its host's. */
const UNDRIVEN_FRAMES = 2;

const isPage = (element: Element) => element === document.documentElement;

function isLocked(element: Element): boolean {
  const own = getComputedStyle(element).overflowY;
  const overflow = isPage(element) && own === 'visible' ? getComputedStyle(document.body).overflowY : own;
  return /hidden|clip/.test(overflow) || document.querySelector(':modal')?.contains(element) === false;
}

/** Lenis listens for touches in a way that makes every swipe wait for the script. It is told of the wheel alone. */
const wheelOnly = (target: EventTarget) =>
  ({
    addEventListener: (...given: Parameters<EventTarget['addEventListener']>) =>
      given[0] === 'wheel' && target.addEventListener(...given),
    removeEventListener: target.removeEventListener.bind(target),
  }) as unknown as Window;

/** Ours leaves no mark on the page. So the class `lenis` always means that the page has one of its own. */
function startLenis(element: HTMLElement, isInUse: () => boolean): Lenis {
  class Unmarked extends Lenis {}
  Object.assign(Unmarked.prototype, { updateClassName() {}, cleanUpClassName() {} });
  const wrapper = isPage(element) ? window : element;
  const showGlobals = hideGlobals('lenis', 'lenisVersion');
  const lenis: Lenis = new Unmarked({
    wrapper,
    content: element,
    eventsTarget: wheelOnly(wrapper),
    autoResize: false,
    allowNestedScroll: true,
    prevent: (node) => node.matches('dialog, [role=dialog], [popover], select'),
    // What is refused here scrolls natively.
    virtualScroll({ deltaX, deltaY, event }) {
      if (!isInUse() || event.defaultPrevented || lenis.prefersReducedMotion) return false;
      if (Math.abs(deltaX) > Math.abs(deltaY) || isLocked(element)) return false;
      if (lenis.isScrolling !== 'smooth') lenis.resize();
      // At either end the wheel belongs to what lies around: the page around a box, or around a frame.
      const room = deltaY > 0 ? lenis.limit - lenis.actualScroll : lenis.actualScroll;
      return room >= 1;
    },
  });
  showGlobals();
  return lenis;
}

/**
 * Smooths the wheel, and gives way to every other kind of scrolling. The host's Lenis is used if it is given, or
 * whenever the element has one; one from another copy of the package is left to itself.
 */
export function createSmoothing(element: HTMLElement, given: Lenis | false | undefined, signal: AbortSignal) {
  let own: Lenis | undefined;
  let lenis: Lenis | undefined;
  let lastTime = 0;
  let undrivenFrames = 0;

  function findLenis(): Lenis | undefined {
    if (given === false) return undefined;
    if (given && given.rootElement === element) return given;
    const found = Lenis.get(element);
    if (found && found !== own) return found;
    if (element.classList.contains('lenis')) return undefined;
    own ??= startLenis(element, () => findLenis() === own);
    return own;
  }
  lenis = findLenis();
  signal.addEventListener('abort', () => own?.destroy());

  const gliding = () => (lenis?.isScrolling === 'smooth' ? lenis : undefined);
  const giveWay = () => lenis?.isLocked || gliding()?.reset();
  for (const type of ['keydown', 'pointerdown', 'click', 'popstate'])
    addEventListener(type, giveWay, { signal, capture: true });

  return {
    tick(nowMs: number) {
      lenis = findLenis();
      if (!lenis) return;
      // A link, the scrollbar or find-in-page has moved the page in mid-glide.
      if (gliding() && Math.abs(lenis.actualScroll - lenis.scroll) > DRIFT_PIXELS) giveWay();
      undrivenFrames = lenis.options.autoRaf || lenis.time !== lastTime ? 0 : undrivenFrames + 1;
      if (lenis === own || undrivenFrames > UNDRIVEN_FRAMES) lenis.raf(nowMs);
      lastTime = lenis.time;
    },

    /** Whether the host has stopped the scrolling. */
    isStopped: () => isLocked(element) || element.classList.contains('lenis-stopped'),

    /** Where it is gliding to, if it is. */
    destination: () => gliding()?.targetScroll,

    /** `auto` is what the page's CSS says, as for a link. */
    scrollTo(top: number, behavior: ScrollBehavior) {
      const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
      if (lenis && behavior === 'smooth' && !still) {
        lenis.resize();
        // As if by the wheel, so that a turn of it in mid-glide goes on from the destination.
        return lenis.scrollTo(Math.round(top), { force: true, programmatic: false, duration: GLIDE_SECONDS });
      }
      const scrolled = isPage(element) ? window : element;
      scrolled.scrollTo({ top: Math.round(top), behavior: still ? 'instant' : behavior });
      lenis?.reset();
    },
  };
}
