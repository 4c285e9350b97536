import { clamp, lerp } from '../common/math.ts';
import { gsap, ScrollTrigger } from './gsap.ts';
import type { Tick } from './scroller.ts';

interface Proxy {
  element: HTMLElement;
  tick?: Tick;
}

/** ScrollTrigger never forgets a scroller, so proxies are used again. */
const spareProxies: Proxy[] = [];
const ours = new WeakSet<ScrollTrigger>();

/**
 * Our triggers read the scroll through a proxy. Given the real scroller, ScrollTrigger would take it to the top
 * and back at every refresh, and would mistake a body that scrolls for the window.
 */
function takeProxy(tick: Tick): Proxy {
  const spare = spareProxies.pop();
  const proxy: Proxy = spare ?? { element: document.createElement('div') };
  if (!spare) ScrollTrigger.scrollerProxy(proxy.element, { scrollTop: () => proxy.tick?.scroll ?? 0 });
  return Object.assign(proxy, { tick });
}

/** Whether the page has triggers of its own in our copy of ScrollTrigger. */
export const hasHostTriggers = () => ScrollTrigger.getAll().some((trigger) => !ours.has(trigger));

/** Every refresh sets `history.scrollRestoration` to what ScrollTrigger first saw, which would undo a router's choice. */
function keepScrollRestoration() {
  if (!hasHostTriggers()) ScrollTrigger.clearScrollMemory(history.scrollRestoration);
}

export interface ScrubOptions {
  tick: Tick;
  /** The scroll positions between which the playhead runs. */
  start: number;
  end: number;
  /** Seconds by which it trails the scroll. */
  lag: number;
  /** Shows ScrollTrigger's markers beside this element, which only works on the page itself. */
  marked?: HTMLElement;
}

export type Scrub = ReturnType<typeof createScrub>;

/** A playhead that ScrollTrigger scrubs. */
export function createScrub({ tick, start, end, lag, marked }: ScrubOptions) {
  ScrollTrigger.addEventListener('refreshInit', keepScrollRestoration);
  const playhead = { progress: 0 };
  const proxy = takeProxy(tick);
  const timeline = gsap.timeline().fromTo(playhead, { progress: 0 }, { progress: 1, ease: 'none' });
  const trigger = ScrollTrigger.create({
    animation: timeline,
    scroller: marked ? window : proxy.element,
    trigger: marked,
    markers: Boolean(marked),
    start,
    end,
    scrub: lag || true,
  });
  ours.add(trigger);
  // A trigger with a timeline would wait a frame, and show the first pose in it.
  trigger.refresh();

  const scrub = {
    /** The scroll position that the picture shows. */
    position: () => lerp(start, end, playhead.progress),
    hasCaughtUp: () => Math.abs(scrub.position() - clamp(tick.scroll, start, end)) < 0.5,

    /** Ends the lag at once. A refresh pauses it, and would leave the picture short of the page for good. */
    catchUp() {
      const tween = trigger.getTween();
      if (tween) tween.pause();
      timeline.totalProgress(clamp((tick.scroll - start) / (end - start)));
    },

    end() {
      trigger.kill();
      proxy.tick = undefined;
      spareProxies.push(proxy);
    },
  };
  return scrub;
}
