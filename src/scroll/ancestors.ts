/** An element and all that holds it, as they are drawn: through slots and shadow roots. */
export function lineageOf(element: HTMLElement): HTMLElement[] {
  const parent = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot)?.host;
  return parent instanceof Element ? [element, ...lineageOf(parent as HTMLElement)] : [element];
}

const TRANSFORMS = ['transform', 'translate', 'scale', 'rotate'];
const isSet = (style: CSSStyleDeclaration, property: string) =>
  !/^(none)?$/.test(style.getPropertyValue(property));

/** Whether CSS on an ancestor makes `position: fixed` scroll along with the page. */
export function isFixedCaptured(element: HTMLElement): boolean {
  return lineageOf(element)
    .slice(1)
    .some((ancestor) => {
      const style = getComputedStyle(ancestor);
      return (
        [...TRANSFORMS, 'perspective', 'filter', 'backdrop-filter'].some((name) => isSet(style, name)) ||
        /transform|translate|scale|rotate|perspective|filter/.test(style.willChange) ||
        /paint|layout|strict|content/.test(style.contain) ||
        /size/.test(style.containerType) ||
        style.getPropertyValue('content-visibility') === 'auto' ||
        style.transformStyle === 'preserve-3d'
      );
    });
}

/** Whether an element is drawn higher, lower or larger than it is laid out, or has left the flow of the page. */
export function isDisplaced(element: Element): boolean {
  const style = getComputedStyle(element);
  const { d, f } = new DOMMatrix(style.transform);
  const isLifted = Boolean(Number.parseFloat(style.translate.split(' ')[1] ?? ''));
  return d !== 1 || f !== 0 || isLifted || !/^(none|1|)$/.test(style.scale) || style.position === 'fixed';
}

/** Whether an element scrolls or clips by itself. The root's overflow, and mostly the body's, is the window's. */
export function hasOverflow(element: Element): boolean {
  const root = document.documentElement;
  const scrolls = (at: Element) => /auto|scroll|hidden/.test(getComputedStyle(at).overflowY);
  if (element === root || !scrolls(element)) return false;
  return element !== document.body || getComputedStyle(root).overflow !== 'visible';
}

/** What scrolls an element: a box, or the root. `known` is what did so before, and may now be locked. */
export function scrollerOf(element: HTMLElement, known?: Element): HTMLElement {
  const scrolls = (box: HTMLElement) => {
    if (!hasOverflow(box)) return false;
    const fitsWindow = box.clientHeight <= innerHeight + 1;
    if (box === known && fitsWindow) return true;
    // `overflow-x: hidden` makes a box of any wrapper, but one that is as tall as its content has nothing to scroll.
    if (box.scrollHeight <= box.clientHeight + 1) return false;
    const isLocked = getComputedStyle(box).overflowY === 'hidden' && box.scrollTop === 0;
    return !isLocked && (fitsWindow || box.clientHeight < element.offsetHeight);
  };
  return lineageOf(element).slice(1).find(scrolls) ?? document.documentElement;
}

/** Whether an element is hidden by something below `limit`, or by anything at all. */
export function isHidden(element: HTMLElement, limit?: HTMLElement): boolean {
  const lineage = lineageOf(element);
  const hides = (at: HTMLElement, depth: number) => {
    const style = getComputedStyle(at);
    const isShut = at.matches('details:not([open])') && depth > 0 && !lineage[depth - 1]?.matches('summary');
    // A folded accordion or drawer.
    const isFolded = !limit && hasOverflow(at) && at.clientHeight * at.clientWidth === 0;
    return (
      style.display === 'none' ||
      style.getPropertyValue('content-visibility') === 'hidden' ||
      isShut ||
      isFolded
    );
  };
  if (limit) return lineage.slice(0, lineage.indexOf(limit)).some(hides);
  return getComputedStyle(element).visibility !== 'visible' || lineage.some(hides);
}

export const zoomOf = (element: HTMLElement) =>
  lineageOf(element).reduce(
    (zoom, at) => zoom * (Number(getComputedStyle(at).getPropertyValue('zoom')) || 1),
    1,
  );

/** The nearest opaque colour behind what an element holds. Of a gradient, that is its first. */
export function backgroundOf(element: HTMLElement): string {
  const paints = lineageOf(element).map((at) => {
    const { backgroundImage, backgroundColor } = getComputedStyle(at);
    return `${backgroundColor} ${backgroundImage}`;
  });
  return /\b(rgb|color|(ok)?l(ab|ch))\([^/)]*\)/.exec(paints.join(' '))?.[0] ?? 'Canvas';
}
