import type { Scene } from '../../markup/story.ts';
import { clamp, positionAt } from '../../scroll/arithmetic.ts';
import { gsap } from '../../scroll/gsap.ts';
import { type Layout, stageTopAt } from '../../scroll/layout.ts';
import type { Tick } from '../../scroll/scroller.ts';
import type { Variant } from '../../scroll/track.ts';
import type { Frame } from '../kind.ts';
import type { Controls } from './controls.ts';

const USUAL_EASE = 'power1.inOut';

/** Keeps one scene's `Frame` up to date. All but its ambient clock follows from the scroll position alone. */
export function createFrames({ steps }: Scene<HTMLElement>, controls: Controls) {
  const easesFor = (variant: Frame['variant']) =>
    steps.map(({ values }) => gsap.parseEase(values[variant].ease ?? USUAL_EASE));
  const eases = { desktop: easesFor('desktop'), mobile: easesFor('mobile') };
  const frame = { time: 0, cursor: controls.cursor } as Frame;

  return (
    tick: Tick,
    layout: Layout,
    playhead: number,
    { mobile, reduced }: Variant,
    visible: boolean,
  ): Frame => {
    const variant = mobile ? 'mobile' : 'desktop';
    const last = Math.max(0, steps.length - 1);
    const exact = positionAt(layout.steps, playhead);
    const position = reduced ? Math.round(exact) : exact;
    const pinned = clamp((playhead - layout.pinStart) / (layout.pinEnd - layout.pinStart || 1));
    const progress = last > 0 ? position / last : reduced ? Math.round(pinned) : pinned;
    const changed = layout !== frame.layout || variant !== frame.variant || reduced !== frame.reduced;
    frame.moved = changed || progress !== frame.progress || !frame.visible;
    frame.position = position;
    frame.progress = progress;
    frame.from = Math.floor(position);
    frame.to = Math.ceil(position);
    frame.t = frame.from === frame.to ? 0 : (eases[variant][frame.to]?.(position - frame.from) ?? 0);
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
    frame.variant = variant;
    frame.reduced = reduced;
    frame.visible = visible;
    frame.stageTop = stageTopAt(layout, tick.scroll);
    frame.layout = layout;
    return frame;
  };
}
