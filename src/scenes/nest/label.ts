import { create } from '../../common/dom.ts';

/**
 * A label that shows what a link holds, while the link itself keeps its height in the page. It is a copy, kept up to
 * date, since the page's scripts may count on finding their nodes where they put them.
 */
export function labelOf(link: HTMLElement, signal: AbortSignal): HTMLElement {
  const label = create('span', { 'data-label': '', 'aria-hidden': 'true' });
  const isText = (node: Node) =>
    node !== label && !(node instanceof Element && node.matches('[data-poster]'));

  function copy() {
    label.replaceChildren(...[...link.childNodes].filter(isText).map((node) => node.cloneNode(true)));
    for (const element of label.querySelectorAll('[id]:not(svg *)')) element.removeAttribute('id');
    if (label.parentNode !== link) link.append(label);
    observer.takeRecords();
  }
  const observer = new MutationObserver(
    (changes) => changes.some(({ target }) => !label.contains(target)) && copy(),
  );
  observer.observe(link, { childList: true, characterData: true, subtree: true });
  copy();
  signal.addEventListener('abort', () => {
    observer.disconnect();
    label.remove();
  });
  return label;
}
