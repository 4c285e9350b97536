import { isPhone } from '../markup/device.ts';
import type { Tree } from '../markup/story.ts';

/** For each lighter file that the build has named, the `data-src` that it was made from. */
const sources = new WeakMap<Element, { light: string; src: string | null }>();

/** The lighter file that the build has made for phones, whichever way they are held, and its size. */
function forDevice(element: Element, name: string) {
  const light = /^data-(src|bytes)$/.test(name) && element.getAttribute('data-src-phone');
  if (!light || !isPhone(Math.min(screen.width, screen.height), matchMedia('(pointer: coarse)').matches))
    return null;
  const src = element.getAttribute('data-src');
  if (sources.get(element)?.light !== light) sources.set(element, { light, src });
  // A script may have named another model since.
  return sources.get(element)?.src === src ? element.getAttribute(`${name}-phone`) : null;
}

/** How the grammar reads the browser's elements. */
export const DOM: Tree<HTMLElement> = {
  tag: (element) => element.localName,
  attributes: (element) =>
    Array.from(element.attributes, ({ name, value }) => ({ name, value: forDevice(element, name) || value })),
  children: (element) => element.children as Iterable<HTMLElement>,
  text: (element) => element.textContent,
};
