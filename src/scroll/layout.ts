import { clamp } from '../common/math.ts';
import { isDisplaced, lineageOf, zoomOf } from './ancestors.ts';
import { scaleOf } from './rect.ts';
import type { Scroller } from './scroller.ts';
import type { Stop } from './stops.ts';

/** A step's place. `textTop` and `textBottom` bound what it holds, in pixels from the top of the page. */
export interface StepLayout extends Stop {
  textTop: number;
  textBottom: number;
  /** The step's own box, across the viewport. */
  left: number;
  width: number;
}

/**
 * A scene as it was last measured, so that no frame need read the browser's layout. For a scene in a scrolling
 * box, "the viewport" is what the box shows, and "the page" what it scrolls.
 */
export interface Layout {
  viewport: number;
  inBox: boolean;
  /** How many of these pixels one of the scene's own takes, under a zoom or a transform. */
  scale: number;
  /** The scene, from the top of the page. */
  top: number;
  bottom: number;
  /** The stage as pinned, in the viewport. */
  stage: { left: number; top: number; width: number; height: number };
  /** Where text can be read from, down the viewport: under a fixed header, and under a stacked stage. */
  readingTop: number;
  /** The scroll positions between which the stage is pinned. */
  pinStart: number;
  pinEnd: number;
  steps: StepLayout[];
  /** For each step, the scroll position that puts its centre on the reading line. */
  marks: number[];
}

/** Enough for the last line of a long text to clear the controls. */
const READING_MARGIN = 56;

/** The top and bottom of a step's content, without its labels. */
function textBounds(step: HTMLElement, box: DOMRect, scroller: Scroller): [number, number] {
  const range = document.createRange();
  const rects = [...step.childNodes].flatMap((node) => {
    const style = node instanceof Element ? getComputedStyle(node) : undefined;
    if (/fixed|absolute/.test(style?.position ?? '')) return [];
    range.selectNode(node);
    const { top, bottom } = scroller.rectOf(step, node instanceof Element ? node : range);
    // Text that is being revealed counts where it will come to rest.
    const rise = Number.parseFloat(style?.translate.split(' ')[1] ?? '') || 0;
    return bottom > top ? [{ top: top - rise, bottom: bottom - rise }] : [];
  });
  if (rects.length === 0) return [box.top + box.height / 2, box.top + box.height / 2];
  return [Math.min(...rects.map(({ top }) => top)), Math.max(...rects.map(({ bottom }) => bottom))];
}

/**
 * The scroll positions that can be reached. A page that is locked by `position: fixed`, or scrolled by a
 * transform, has none to speak of: what counts then is how far its content reaches.
 */
function rangeOf(scene: HTMLElement, scroller: Scroller): [number, number] {
  const lineage = lineageOf(scene);
  const displaced = lineage.slice(0, lineage.indexOf(scroller.element)).filter(isDisplaced);
  const tops = displaced.map((element) => scroller.rectOf(element).top);
  const ends = displaced.map(
    (element, at) => (tops[at] as number) + element.scrollHeight * scaleOf(element) - scroller.viewport,
  );
  return [Math.min(0, ...tops), Math.max(scroller.end, ...ends)];
}

/** Measures a scene whose stage is not pinned at the moment. */
export function measure(
  scene: HTMLElement,
  stage: HTMLElement,
  steps: HTMLElement[],
  scroller: Scroller,
): Layout {
  const { viewport, isPage, element } = scroller;
  const box = scroller.rectOf(scene);
  const { left, width, height, top: stageTop } = scroller.rectOf(stage);
  const style = getComputedStyle(stage);
  const stacked = style.getPropertyValue('--_stacked') === '1';
  const scale = scaleOf(scene) / (isPage ? 1 : scaleOf(element));
  const zoom = zoomOf(scene) / (isPage ? 1 : zoomOf(element));
  // A scene that a transform has shrunk fills only the middle of the viewport.
  const inset = Math.round((viewport * (1 - scale / zoom)) / 2) || 0;
  // The stylesheet passes the room for a fixed header through this property, which resolves it to pixels.
  const header = inset + (Number.parseFloat(style.scrollMarginTop) || 0) * scale;
  const readingTop = stacked ? header + height : header;
  const readingBottom = viewport - inset;
  const range = rangeOf(scene, scroller);

  const places = steps.map((step): StepLayout => {
    const rect = scroller.rectOf(step);
    const [textTop, textBottom] = textBounds(step, rect, scroller);
    const centre = rect.top + rect.height / 2;
    const overflow = Math.max(centre - textTop, textBottom - centre) - (readingBottom - readingTop) / 2;
    return {
      mark: clamp(centre - (readingTop + readingBottom) / 2, ...range),
      slack: overflow > 0 ? overflow + READING_MARGIN : 0,
      textTop,
      textBottom,
      left: rect.left,
      width: rect.width,
    };
  });
  const pinStart = stageTop - header;
  // A stacked stage leaves with the last step's text, rather than swallowing it.
  const last = places.at(-1);
  const read = Math.max(box.bottom - readingBottom - height / 2, last ? last.mark + last.slack : -Infinity);
  const pinEnd = Math.max(pinStart, Math.min(box.bottom - header - height, stacked ? read : Infinity));
  return {
    viewport,
    scale,
    inBox: !isPage,
    top: box.top,
    bottom: box.bottom,
    stage: { left, top: header, width, height },
    readingTop,
    pinStart,
    pinEnd,
    steps: places,
    marks: places.map(({ mark }) => mark),
  };
}

/** Whether two measurements differ by no more than their rounding. */
export function isSameLayout(...pair: [Layout | undefined, Layout | undefined]): boolean {
  const rounded = (_: string, value: unknown) => (typeof value === 'number' ? Math.round(value * 4) : value);
  return JSON.stringify(pair[0], rounded) === JSON.stringify(pair[1], rounded);
}

/**
 * Scroll positions that mean the same in any layout of a scene, staged or not: its top in the middle of the
 * viewport, each step being read, and its bottom in the middle.
 */
export function landmarksOf(
  scene: HTMLElement,
  steps: HTMLElement[],
  scroller: Scroller,
  layout?: Layout,
): number[] {
  const range = rangeOf(scene, scroller);
  const centring = (element: HTMLElement, share: number) => {
    const { top, height } = scroller.rectOf(element);
    return clamp(top + height * share - scroller.viewport / 2, ...range);
  };
  const ofSteps = layout?.marks ?? steps.map((step) => centring(step, 0.5));
  const ofPin = [layout?.pinStart ?? centring(scene, 0.5), layout?.pinEnd ?? centring(scene, 0.5)];
  return [centring(scene, 0), ...(steps.length > 1 ? ofSteps : ofPin), centring(scene, 1)];
}

/** Where the stage's top is in the viewport at a scroll position. */
export function stageTopAt(layout: Layout, scroll: number): number {
  return layout.stage.top + clamp(scroll, layout.pinStart, layout.pinEnd) - scroll;
}
