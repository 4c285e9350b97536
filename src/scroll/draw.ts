import { gsap } from 'gsap';
import { DrawSVGPlugin } from 'gsap/DrawSVGPlugin';

const SHAPES = 'path, line, polyline, polygon, rect, circle, ellipse, text, use, image';
const UNDRAWN = 'defs, clipPath, mask, marker, pattern, symbol';
/** A stroke starts when the one before is this far along. */
const OVERLAP = 0.45;

/** Lets an SVG's strokes draw themselves in source order, each fill following. Call it inside a GSAP context. */
export function draw(svg: Element): void {
  gsap.registerPlugin(DrawSVGPlugin);
  // A drawing on a pinned stage stands still, so its scene gives the progress.
  const scene = svg.closest('[data-stage]')?.closest('[data-scene]');
  const scrollTrigger = scene
    ? { trigger: scene, start: 'top top', end: 'bottom bottom' }
    : { trigger: svg, start: 'top 88%', end: 'clamp(center 52%)' };
  const timeline = gsap.timeline({
    scrollTrigger: { ...scrollTrigger, scrub: true },
    defaults: { ease: 'none' },
  });
  const shapes = [...svg.querySelectorAll(SHAPES)].filter((shape) => !shape.closest(UNDRAWN));
  shapes.forEach((shape, index) => {
    const at = index * OVERLAP;
    const { stroke, fill, strokeDasharray } = getComputedStyle(shape);
    // DrawSVG works through the dash pattern, so a dashed line fades in instead.
    const drawn = shape instanceof SVGGeometryElement && stroke !== 'none' && strokeDasharray === 'none';
    if (drawn) timeline.from(shape, { drawSVG: 0, duration: 1 }, at);
    if (drawn && fill !== 'none') timeline.from(shape, { fillOpacity: 0, duration: 0.5 }, at + 0.8);
    // Round caps and markers show even on a stroke of no length.
    timeline.from(shape, { opacity: 0, duration: drawn ? 0.05 : 0.6 }, at);
  });
}
