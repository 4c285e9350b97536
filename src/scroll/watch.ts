import { lineageOf } from './ancestors.ts';
import type { Clock } from './clock.ts';

export interface Watcher {
  /** Something has changed size. It is called before the frame is painted. */
  resized(): void;
  /** Something has happened that may have moved, hidden, locked or recoloured an element. */
  touched(): void;
}

/** What can restyle a page with no change to its markup. */
const EVENTS = ['click', 'change', 'toggle', 'load', 'hashchange', 'pageshow', 'fullscreenchange'];
const MOTIONS = ['transitionrun', 'animationstart', 'transitionend', 'animationend', 'animationcancel'];
/** What the library itself writes on a scene in every frame. */
const OWN_STYLE = /\s*--scrollstage-progress:[^;]*;/;

const sizeOf = (element: Element) => `${element.clientWidth} ${element.clientHeight}`;
const willEnd = (animation: Animation) =>
  animation.playState === 'running' && animation.effect?.getTiming().iterations !== Infinity;

function isNews({ target, attributeName, oldValue }: MutationRecord): boolean {
  const theirs = (style: string | null) => style?.replace(OWN_STYLE, '').trim() ?? '';
  return attributeName !== 'style' || theirs(oldValue) !== theirs((target as Element).getAttribute('style'));
}

/** Watches some elements, all that holds them, and all whose change of height would move them. */
export function watchSurroundings(
  elements: HTMLElement[],
  { resized, touched }: Watcher,
  clock: Clock,
  signal: AbortSignal,
): void {
  const sizes = new Map<Element, string>();
  const moving = new Set<Element>();
  let holders = new Set<Element>();

  const resizes = new ResizeObserver((entries) => {
    const news = entries.filter(({ target }) => sizes.get(target) !== sizeOf(target));
    for (const { target } of news) sizes.set(target, sizeOf(target));
    if (news.length > 0) resized();
  });
  const mutations = new MutationObserver((records) => {
    const hasCome = (node: Node) => node instanceof Element && node.isConnected;
    if (records.some(({ addedNodes }) => [...addedNodes].some(hasCome))) observe();
    if (records.some(isNews)) touched();
  });

  function observe() {
    const lineages = new Set<Element>(elements.flatMap(lineageOf));
    holders = new Set(elements.flatMap((element) => lineageOf(element).slice(1)));
    const sized = new Set<Element>();
    for (const last of lineages)
      for (let at: Element | null = last; at && !sized.has(at); at = at.previousElementSibling) sized.add(at);
    for (const element of sizes.keys()) {
      if (sized.has(element)) continue;
      resizes.unobserve(element);
      sizes.delete(element);
    }
    for (const element of sized) {
      // A stage's size is the pin's doing.
      if (sizes.has(element) || element.hasAttribute('data-stage')) continue;
      sizes.set(element, sizeOf(element));
      resizes.observe(element, { box: 'border-box' });
    }
    for (const holder of holders) mutations.observe(holder, { attributeOldValue: true, childList: true });
    mutations.observe(document.head, { childList: true, attributes: true, subtree: true });
  }
  observe();

  const noteMotion = ({ target }: Event) => holders.has(target as Element) && moving.add(target as Element);
  const follow = (element: Element) => {
    touched();
    if (!element.getAnimations().some(willEnd)) moving.delete(element);
  };
  clock.on('scroll', () => moving.forEach(follow), signal);
  for (const type of MOTIONS) addEventListener(type, noteMotion, { signal, capture: true });
  for (const type of EVENTS)
    for (const target of [window, document])
      target.addEventListener(type, touched, { signal, capture: true });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', touched, { signal });
  signal.addEventListener('abort', () => {
    resizes.disconnect();
    mutations.disconnect();
  });
}
