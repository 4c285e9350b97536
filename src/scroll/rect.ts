import { zoomOf } from './ancestors.ts';

/** Asks something of an element that is in the page only for that moment. */
function probe<T>(css: string, ask: (element: HTMLElement) => T): T {
  const element = document.documentElement.appendChild(document.createElement('div'));
  element.style.cssText = `all:initial;position:fixed;${css}`;
  const answer = ask(element);
  element.remove();
  return answer;
}

/** WebKit divides a place in the page by the zoom, and then takes the scroll off. That shows once the page has scrolled. */
let dividesPage: boolean | undefined;

/** Where an element, or a range in it, is in the window. Some browsers give that divided by its CSS zoom. */
export function rectOf(element: HTMLElement, part: Element | Range = element): DOMRect {
  const { x, y, width, height } = part.getBoundingClientRect();
  const zoom = 'currentCSSZoom' in Element.prototype ? 1 : zoomOf(element);
  if (zoom !== 1 && scrollY !== 0)
    dividesPage ??= probe('top:0;zoom:100', (fixed) => fixed.getBoundingClientRect().top !== 0);
  const share = dividesPage ? zoom - 1 : 0;
  return new DOMRect(x * zoom + scrollX * share, y * zoom + scrollY * share, width * zoom, height * zoom);
}

/** How many of the window's pixels one of an element's own takes, through zooms and transforms. */
export function scaleOf(element: HTMLElement): number {
  const [seen, own] = [rectOf(element).height, element.offsetHeight];
  return Math.abs(seen - own) <= 1 || seen * own === 0 ? 1 : seen / own;
}

/** The height of `100vh`, which unlike `innerHeight` stays put when a phone's address bar slides. */
export const windowHeight = () =>
  probe(`height:100vh;zoom:${1 / zoomOf(document.documentElement)}`, ({ offsetHeight }) => offsetHeight);
