import { clamp } from '../common/math.ts';
import { isHidden, scrollerOf } from './ancestors.ts';
import type { EffectContext } from './effect-context.ts';
import type { Scroller } from './scroller.ts';

const SHAPES = 'path, line, polyline, polygon, rect, circle, ellipse, text, use, image';
const UNDRAWN = 'defs, clipPath, mask, marker, pattern, symbol';
/** How long a stroke takes, on a timeline that the scroll runs. The next starts when it is `OVERLAP` along. */
const STROKE = 1000;
const OVERLAP = 0.45;
/** A drawing begins with its top at the first share of the viewport, and is whole with its middle at the second. */
const BEGINS_AT = 0.88;
const ENDS_AT = 0.52;

/** The dashes of a stroke that does not scale are in the window's pixels. */
function lengthOf(shape: SVGGeometryElement): number {
  const isUnscaled = getComputedStyle(shape).getPropertyValue('vector-effect') === 'non-scaling-stroke';
  const { a = 1, b = 0, c = 0, d = 1 } = (isUnscaled && shape.getScreenCTM()) || {};
  return shape.getTotalLength() * Math.max(Math.hypot(a, b), Math.hypot(c, d));
}

/** Paused animations that draw an SVG's strokes in source order, each fill following. */
function animationsOf(svg: Element): Animation[] {
  const shapes = [...svg.querySelectorAll(SHAPES)].filter((shape) => !shape.closest(UNDRAWN));
  return shapes.flatMap((shape, index) => {
    const animate = (keyframes: Keyframe[], after: number, length: number) => {
      const timing = { delay: (index * OVERLAP + after) * STROKE, duration: length * STROKE };
      return new Animation(new KeyframeEffect(shape, keyframes, { ...timing, fill: 'backwards' }));
    };
    const { stroke, fill, strokeDasharray } = getComputedStyle(shape);
    // A stroke is drawn through its dash pattern, so a dashed line fades in instead.
    const isDrawn = shape instanceof SVGGeometryElement && stroke !== 'none' && strokeDasharray === 'none';
    // Round caps and markers show even on a stroke of no length.
    const appearing = animate([{ opacity: 0, offset: 0 }], 0, isDrawn ? 0.05 : 0.6);
    if (!isDrawn) return appearing;
    const length = lengthOf(shape);
    const dashes = [0, length].map((drawn) => ({ strokeDasharray: `${drawn}px ${length}px` }));
    const filling = fill === 'none' ? [] : [animate([{ fillOpacity: 0, offset: 0 }], 0.8, 0.5)];
    return [appearing, animate(dashes, 0, 1), ...filling];
  });
}

/** Lets SVGs draw themselves with the scroll, until `signal` aborts. */
export function draw(svgs: HTMLElement[], { clock, pageLayout }: EffectContext, signal: AbortSignal): void {
  const drawings = svgs.map((svg) => ({
    svg,
    animations: [] as Animation[],
    duration: 0,
    scroller: undefined as Scroller | undefined,
    start: 0,
    end: 0,
    shown: Number.NaN,
  }));
  type Drawing = (typeof drawings)[number];

  function clear({ animations }: Drawing) {
    for (const animation of animations.splice(0)) animation.cancel();
  }

  function measure(drawing: Drawing) {
    const { svg } = drawing;
    clear(drawing);
    if (isHidden(svg)) return;
    const scroller = pageLayout.scrollers.get(scrollerOf(svg, drawing.scroller?.element));
    // A drawing on a pinned stage stands still, so its scene gives the progress.
    const scene = svg.closest('[data-stage]')?.closest<HTMLElement>('[data-scene]');
    const { top, bottom } = scroller.rectOf(scene ?? svg);
    const { viewport } = scroller;
    const start = scene ? top : top - BEGINS_AT * viewport;
    const end = scene ? bottom - viewport : clamp((top + bottom) / 2 - ENDS_AT * viewport, 0, scroller.end);
    const animations = animationsOf(svg);
    const duration = Math.max(
      0,
      ...animations.map(({ effect }) => Number(effect?.getComputedTiming().endTime)),
    );
    Object.assign(drawing, {
      scroller,
      start: Math.min(start, end - 1),
      end,
      animations,
      duration,
      shown: Number.NaN,
    });
    follow(drawing);
  }

  function follow(drawing: Drawing) {
    const { scroller, start, end, animations, duration } = drawing;
    const progress = clamp(((scroller?.tick.scroll ?? 0) - start) / (end - start));
    if (progress === drawing.shown) return;
    drawing.shown = progress;
    // An animation that has never been played stands wherever it is put.
    for (const animation of animations) animation.currentTime = progress * duration;
  }

  pageLayout.watch(svgs, () => drawings.forEach(measure), signal);
  clock.on('scenes', () => drawings.forEach(follow), signal);
  signal.addEventListener('abort', () => drawings.forEach(clear));
}
