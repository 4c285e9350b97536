import { clamp, type Stop } from './arithmetic.ts';

/** A step's place. `textTop` and `textBottom` bound what it holds, in pixels from the top of the page. */
export interface StepLayout extends Stop {
  textTop: number;
  textBottom: number;
  /** The step's own box, across the viewport. */
  left: number;
  width: number;
}

/** A scene as measured at the last refresh. Nothing reads the browser's layout between refreshes. */
export interface Layout {
  viewport: number;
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

/** The height of `100vh`, which unlike `innerHeight` stays put when a phone's address bar slides. */
export function viewportHeight(): number {
  const probe = document.createElement('div');
  probe.style.cssText = 'position:fixed;height:100vh;visibility:hidden';
  const height = document.documentElement.appendChild(probe).offsetHeight;
  probe.remove();
  return height;
}

/** The top and bottom of a step's content in the viewport, without its labels. */
function textBounds(step: Element, box: DOMRect): [number, number] {
  const range = document.createRange();
  const rects = [...step.childNodes].flatMap((node) => {
    const style = node instanceof Element ? getComputedStyle(node) : undefined;
    if (/fixed|absolute/.test(style?.position ?? '')) return [];
    range.selectNode(node);
    const { top, bottom } = (node instanceof Element ? node : range).getBoundingClientRect();
    // Text that is being revealed counts where it will come to rest.
    const rise = Number.parseFloat(style?.translate.split(' ')[1] ?? '') || 0;
    return bottom > top ? [{ top: top - rise, bottom: bottom - rise }] : [];
  });
  if (rects.length === 0) return [box.top + box.height / 2, box.top + box.height / 2];
  return [Math.min(...rects.map(({ top }) => top)), Math.max(...rects.map(({ bottom }) => bottom))];
}

/** Measures a scene whose stage is not pinned at the moment. */
export function measure(
  scene: HTMLElement,
  stage: HTMLElement,
  steps: HTMLElement[],
  viewport: number,
): Layout {
  const scroll = scrollY;
  const box = scene.getBoundingClientRect();
  const { left, width, height, top: stageTop } = stage.getBoundingClientRect();
  const style = getComputedStyle(stage);
  const stacked = style.getPropertyValue('--_stacked') === '1';
  // The stylesheet passes the room for a fixed header through this property, which resolves it to pixels.
  const header = Number.parseFloat(style.scrollMarginTop) || 0;
  const readingTop = stacked ? header + height : header;
  const line = (readingTop + viewport) / 2;
  const end = Math.max(0, document.documentElement.scrollHeight - viewport);

  const places = steps.map((step): StepLayout => {
    const rect = step.getBoundingClientRect();
    const [textTop, textBottom] = textBounds(step, rect);
    const centre = rect.top + rect.height / 2;
    const overflow = Math.max(centre - textTop, textBottom - centre) - (viewport - readingTop) / 2;
    return {
      mark: clamp(centre + scroll - line, 0, end),
      slack: overflow > 0 ? overflow + READING_MARGIN : 0,
      textTop: textTop + scroll,
      textBottom: textBottom + scroll,
      left: rect.left,
      width: rect.width,
    };
  });
  const pinStart = stageTop + scroll - header;
  // A stacked stage leaves with the last step's text, rather than swallowing it.
  const pinEnd = Math.max(
    pinStart,
    box.bottom + scroll - (stacked ? viewport + height / 2 : header + height),
  );
  return {
    viewport,
    top: box.top + scroll,
    bottom: box.bottom + scroll,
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
 * viewport, each step being read, and its bottom in the middle. A scene that is not shown has none.
 */
export function landmarksOf(
  scene: HTMLElement,
  steps: HTMLElement[],
  viewport: number,
  layout?: Layout,
): number[] {
  if (scene.offsetHeight === 0) return [];
  const centring = (element: Element, share: number) => {
    const { top, height } = element.getBoundingClientRect();
    return scrollY + top + height * share - viewport / 2;
  };
  const ofSteps = layout?.marks ?? steps.map((step) => centring(step, 0.5));
  const ofPin = [layout?.pinStart ?? centring(scene, 0.5), layout?.pinEnd ?? centring(scene, 0.5)];
  return [centring(scene, 0), ...(steps.length > 1 ? ofSteps : ofPin), centring(scene, 1)];
}

/** Where the stage's top is in the viewport at a scroll position. */
export function stageTopAt(layout: Layout, scroll: number): number {
  return layout.stage.top + clamp(scroll, layout.pinStart, layout.pinEnd) - scroll;
}
