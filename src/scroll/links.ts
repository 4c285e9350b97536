import { type Aim, aimInScene, goTo, nativeAim } from './aim.ts';
import type { Clock } from './clock.ts';
import { ScrollTrigger } from './gsap.ts';
import { navigationType } from './place.ts';
import type { Scroller } from './scroller.ts';
import type { Scrollers } from './scrollers.ts';
import type { Track } from './track.ts';

/** A smooth scroll that has stood for this many frames is over. */
const ARRIVED_FRAMES = 6;
/** The browser's smooth scroll to the hash of a new page is over this long after the load. */
const OPENING_MS = 1500;

let opened = false;

const isSmooth = ({ element }: Scroller) => getComputedStyle(element).scrollBehavior === 'smooth';

/** The element that the address names. The browser has worked that out, unless the page is still being read. */
function targetOfHash(): HTMLElement | null {
  const name = location.hash.slice(1);
  return name ? (document.querySelector<HTMLElement>(':target') ?? document.getElementById(name)) : null;
}

/** Whether a page that has opened on a hash is at its target or on the way, and not where its visitor has since gone. */
function isArriving({ scroller, top }: Aim): boolean {
  const { loadEventEnd = 0 } = (performance.getEntriesByType('navigation')[0] ??
    {}) as PerformanceNavigationTiming;
  const fresh = loadEventEnd === 0 || performance.now() - loadEventEnd < OPENING_MS;
  const { scrollHeight, clientHeight } = scroller.element;
  const scroll = scroller.position();
  const hasLanded = Math.abs(scroll - Math.min(top, scrollHeight - clientHeight)) < 2;
  // A box's steps change their height as the story starts, so the browser's own landing no longer holds.
  return scroll === 0 || hasLanded || (fresh && (isSmooth(scroller) || !scroller.isPage));
}

/**
 * The browser follows links itself: address, history, focus and `:target`. This adds what it cannot know, that
 * anything in a step is seen best at the step's mark, and takes up a smooth scroll that a refresh has cut short.
 */
export function followLinks(tracks: Track[], scrollers: Scrollers, clock: Clock): void {
  const { signal } = clock;
  let isFollowed: (() => boolean) | undefined;
  let sought: HTMLElement | null = null;
  let waited = 0;

  function land(behavior: ScrollBehavior, again: boolean) {
    const aim = sought && aimInScene(tracks, sought);
    if (aim) goTo(aim, behavior);
    else if (again) sought?.scrollIntoView({ behavior });
    waited = 0;
  }

  // A link to the hash that the page already has changes nothing that could be listened for.
  const noteClick = (event: MouseEvent) => {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
    const elsewhere = event.ctrlKey || event.metaKey || event.shiftKey || link?.target === '_blank';
    if (link && !elsewhere) isFollowed = () => !event.defaultPrevented && link.href === location.href;
  };
  addEventListener('click', noteClick, { signal, capture: true });
  // Only this event tells a typed or scripted hash from Back, after which the browser's remembered place is right.
  const noteHash = (event: NavigateEvent) => {
    sought = null;
    if (event.hashChange && event.navigationType !== 'traverse') isFollowed = () => !event.defaultPrevented;
  };
  window.navigation?.addEventListener('navigate', noteHash, { signal });
  for (const type of ['wheel', 'pointerdown', 'keydown', 'popstate'])
    addEventListener(
      type,
      () => {
        sought = null;
      },
      { signal, capture: true, passive: true },
    );

  let interrupted = false;
  const noteRefresh = () => {
    interrupted = true;
  };
  ScrollTrigger.addEventListener('refresh', noteRefresh);
  signal.addEventListener('abort', () => ScrollTrigger.removeEventListener('refresh', noteRefresh));

  clock.on(
    'measure',
    () => {
      const opening = !opened && navigationType() === 'navigate' ? targetOfHash() : null;
      opened = true;
      if (opening && isArriving(nativeAim(scrollers, opening))) {
        sought = opening;
        land('instant', true);
      } else if (isFollowed?.()) {
        sought = targetOfHash();
        land('auto', interrupted);
      } else if (sought && interrupted) land('auto', true);
      isFollowed = undefined;
      interrupted = false;
      waited = scrollers.stillFrames() === 0 ? 0 : waited + 1;
      // Only a smooth scroll is still under way after the frame in which it began.
      if (sought && (opening || waited > ARRIVED_FRAMES || !scrollers.all().some(isSmooth))) sought = null;
    },
    signal,
  );
}
