import { clamp } from '../common/math.ts';
import { memo } from '../common/memo.ts';
import type { Breakpoint, Scene, Step } from '../markup/story.ts';
import { gsap } from './gsap.ts';
import { type Layout, stageTopAt } from './layout.ts';
import type { Tick } from './scroller.ts';
import { positionAt } from './stops.ts';
import type { Media } from './track.ts';

/** Where the story stands for one scene. The object is reused from frame to frame. */
export interface Frame {
  /** 0 at the first step, 1.5 halfway from the second to the third. Whole numbers under reduced motion. */
  position: number;
  /** 0 at the first step and 1 at the last; with fewer than two steps, through the time that the stage is pinned. */
  progress: number;
  /** The steps on either side of `position`, and the way from one to the other, eased by `data-ease`. */
  from: number;
  to: number;
  t: number;
  /** The scroll position that the picture shows, in pixels, and the page's own, which the scrub lag trails. */
  scroll: number;
  pageScroll: number;
  /** The position, the layout or the breakpoint has changed. The scene is then drawn whatever it returns. */
  moved: boolean;
  /** The page has scrolled in this frame, and how fast it goes: pixels a second, positive downwards. */
  scrolled: boolean;
  velocity: number;
  /** The clock for ambient motion, which stands while that is paused or reduced: in all, and since the last frame. */
  time: number;
  delta: number;
  /** Real seconds since the last frame, for motion that the visitor causes. */
  seconds: number;
  /** The cursor in the window, from -1 to 1, right and down. */
  cursor: { x: number; y: number };
  /** Which of a `Responsive` pair holds. */
  breakpoint: Breakpoint;
  /** Another name for it. */
  variant: Breakpoint;
  reduced: boolean;
  /** False in the one last frame after the stage has left the viewport. */
  visible: boolean;
  /** The stage's top in the viewport now. The rest of its place is in `layout`. */
  stageTop: number;
  layout: Layout;
}

const DEFAULT_EASE = 'power1.inOut';

const easeOf = memo((values: Step<unknown>['values'][Breakpoint]) =>
  gsap.parseEase(values.ease ?? DEFAULT_EASE),
);

/** Keeps one scene's `Frame` up to date. All but its ambient clock follows from the scroll position alone. */
export function createFrames(controls: Pick<Frame, 'cursor'> & { paused: boolean }) {
  const frame = { time: 0, cursor: controls.cursor } as Frame;

  return (
    { steps }: Scene<HTMLElement>,
    tick: Tick,
    layout: Layout,
    playhead: number,
    { mobile, reduced }: Media,
    visible: boolean,
  ): Frame => {
    const breakpoint = mobile ? 'mobile' : 'desktop';
    const last = Math.max(0, steps.length - 1);
    const exact = positionAt(layout.steps, playhead);
    const position = reduced ? Math.round(exact) : exact;
    const pinned = clamp((playhead - layout.pinStart) / (layout.pinEnd - layout.pinStart || 1));
    const progress = last > 0 ? position / last : reduced ? Math.round(pinned) : pinned;
    const changed = layout !== frame.layout || breakpoint !== frame.breakpoint || reduced !== frame.reduced;
    frame.moved = changed || progress !== frame.progress || !frame.visible;
    frame.position = position;
    frame.progress = progress;
    frame.from = Math.floor(position);
    frame.to = Math.ceil(position);
    const next = frame.from === frame.to ? undefined : steps[frame.to];
    frame.t = next ? easeOf(next.values[breakpoint])(position - frame.from) : 0;
    // Under reduced motion the picture travels only with a long text, as an illustration in it would.
    const stop = reduced ? layout.steps[position] : undefined;
    const mark = stop?.mark ?? layout.pinStart;
    const slack = stop?.slack ?? 0;
    frame.scroll = reduced ? clamp(playhead, mark - slack, mark + slack) : playhead;
    frame.pageScroll = tick.scroll;
    frame.scrolled = tick.scrolled;
    frame.velocity = tick.velocity;
    frame.seconds = tick.seconds;
    frame.delta = reduced || controls.paused ? 0 : tick.seconds;
    frame.time = reduced ? 0 : frame.time + frame.delta;
    frame.breakpoint = frame.variant = breakpoint;
    frame.reduced = reduced;
    frame.visible = visible;
    frame.stageTop = stageTopAt(layout, tick.scroll);
    frame.layout = layout;
    return frame;
  };
}
