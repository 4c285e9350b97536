import { ScrollTrigger } from 'gsap/ScrollTrigger';
import { restoreStyle } from './restore-style.ts';

let undo: (() => void) | undefined;

function begin() {
  const root = document.documentElement;
  const scrollers = [false, true].map((across) => ScrollTrigger.getScrollFunc(window, across));
  for (const scroller of scrollers) Object.assign(scroller, { smooth: false });
  if (getComputedStyle(root).scrollBehavior !== 'smooth') return;
  undo = restoreStyle(root, 'scroll-behavior');
  root.style.setProperty('scroll-behavior', 'auto', 'important');
  // Chrome scrolls to the top by the style that it last worked out.
  root.getClientRects();
}

function end() {
  undo?.();
  undo = undefined;
}

/**
 * A refresh scrolls to the top and back. On a page with `scroll-behavior: smooth`, ScrollTrigger's own guard lets
 * that be animated, and leaves the rule inline for good. This one replaces it. It outlives the stories, because
 * a refresh that they have queued may; ScrollTrigger keeps one copy of a listener.
 */
export function refreshInstantly(): void {
  ScrollTrigger.addEventListener('refreshInit', begin);
  ScrollTrigger.addEventListener('refresh', end);
}
