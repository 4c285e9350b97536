import type Lenis from 'lenis';
import { approach } from '../common/math.ts';
import type { Clock, Time } from './clock.ts';
import { ScrollTrigger } from './gsap.ts';
import { rectOf, scaleOf, windowHeight } from './rect.ts';
import { createSmoothing } from './smooth.ts';

/** How a scroller stands in this frame. The object is reused. */
export interface Tick {
  /** Since the last frame. */
  seconds: number;
  scroll: number;
  /** It has scrolled, or, being a box, has moved in the window. */
  scrolled: boolean;
  /** Frames since then. */
  stillFrames: number;
  /** Pixels a second, smoothed; positive downwards. */
  velocity: number;
  /** 1 if it last went down, -1 if up. */
  direction: number;
}

const VELOCITY_RATE = 8;

export type Scroller = ReturnType<typeof createScroller>;

/** What scrolls a scene: the page, for which `element` is the root, or a box in it. Lengths are its own pixels. */
export function createScroller(
  element: HTMLElement,
  lenis: Lenis | false | undefined,
  clock: Clock,
  signal: AbortSignal,
) {
  const isPage = element === document.documentElement;
  const position = () => (isPage ? scrollY : element.scrollTop);
  const smoothing = createSmoothing(element, lenis, signal);
  const tick: Tick = {
    seconds: 0,
    scroll: position(),
    scrolled: false,
    stillFrames: 0,
    velocity: 0,
    direction: 1,
  };
  /** Where a box shows its content, in the window. */
  const port = { top: 0, scale: 1, stale: false };

  function locate() {
    const { top, bottom } = rectOf(element);
    port.scale = scaleOf(element);
    port.top = top + element.clientTop * port.scale;
    port.stale = false;
    const middle = innerHeight / 2;
    scroller.distance = Math.max(top - middle, middle - bottom, 0);
    scroller.side = Number(top >= innerHeight) - Number(bottom <= 0);
  }

  function read({ elapsed, seconds }: Time) {
    const [scroll, { top }] = [position(), port];
    if (port.stale) locate();
    tick.seconds = seconds;
    tick.scrolled = scroll !== tick.scroll || top !== port.top;
    tick.stillFrames = tick.scrolled ? 0 : tick.stillFrames + 1;
    tick.velocity = approach(tick.velocity, (scroll - tick.scroll) / elapsed, VELOCITY_RATE, elapsed);
    tick.direction = Math.sign(scroll - tick.scroll) || tick.direction;
    tick.scroll = scroll;
    if (tick.scrolled) ScrollTrigger.update();
  }

  const scroller = {
    element,
    isPage,
    tick,
    smoothing,
    position,
    /** As last measured: the height that it shows, and its greatest scroll position. */
    viewport: 0,
    end: 0,
    /** How far a box is from the middle of the window; and 1 if it is below the window, -1 if above. */
    distance: 0,
    side: 0,

    measure() {
      scroller.viewport = isPage ? windowHeight() : element.clientHeight;
      scroller.end = Math.max(0, element.scrollHeight - scroller.viewport);
      if (!isPage) locate();
    },

    /** Where something is in what is scrolled: down from the top of that, and across from the window's left. */
    rectOf(inside: HTMLElement, part?: Element | Range): DOMRect {
      if (port.stale) locate();
      const { x, y, width, height } = rectOf(inside, part);
      const { top, scale } = port;
      return new DOMRect(x / scale, (y - top) / scale + position(), width / scale, height / scale);
    },

    /** Takes in a scroll that has happened within this frame. */
    catchUp() {
      if (position() === tick.scroll) return;
      Object.assign(tick, { scroll: position(), scrolled: true, stillFrames: 0 });
      ScrollTrigger.update();
    },
  };

  scroller.measure();
  clock.on('glide', ({ nowMs }) => smoothing.tick(nowMs), signal);
  clock.on('scroll', read, signal);
  const noteOuterScroll = ({ target }: Event) => {
    port.stale ||= target !== element;
  };
  if (!isPage) addEventListener('scroll', noteOuterScroll, { signal, capture: true });
  return scroller;
}
