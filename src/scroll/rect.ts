import { zoomOf } from './ancestors.ts';

/** Where an element, or a range in it, is in the window. Some browsers give that divided by its CSS zoom. */
export function rectOf(element: HTMLElement, part: Element | Range = element): DOMRect {
  const rect = part.getBoundingClientRect();
  const zoom = 'currentCSSZoom' in Element.prototype ? 1 : zoomOf(element);
  return new DOMRect(rect.x * zoom, rect.y * zoom, rect.width * zoom, rect.height * zoom);
}

/** How many of the window's pixels one of an element's own takes, through zooms and transforms. */
export function scaleOf(element: HTMLElement): number {
  const [seen, own] = [rectOf(element).height, element.offsetHeight];
  return Math.abs(seen - own) <= 1 || seen * own === 0 ? 1 : seen / own;
}

/** The height of `100vh`, which unlike `innerHeight` stays put when a phone's address bar slides. */
export function windowHeight(): number {
  const root = document.documentElement;
  const probe = document.createElement('div');
  probe.style.cssText = `all:initial;position:fixed;height:100vh;zoom:${1 / zoomOf(root)}`;
  const height = root.appendChild(probe).offsetHeight;
  probe.remove();
  return height;
}
