// React hydrates each Suspense boundary in its own time, and warns of any change made to its HTML before then. It has
// no way to ask whether an element is hydrated, but it delivers no event from one that is not. So an event is the test.
import { MARKUP } from '../story/markup-elements.ts';

/** An event that React listens for, that means nothing outside a `<video>`, and that does not make it hydrate sooner. */
const PROBE = 'encrypted';
export const PROBE_HANDLER = 'onEncryptedCapture';
/** Hydration changes nothing in the page, so nothing can be observed. */
const POLL_MS = 50;

let delivered: EventTarget | undefined;

/** The story's root has this as its `PROBE_HANDLER`. */
export function onProbe({ target }: { target: EventTarget }): void {
  delivered = target;
}

function isHydrated(element: Element): boolean {
  element.dispatchEvent(new Event(PROBE));
  const answer = delivered === element;
  delivered = undefined;
  return answer;
}

/** Makes the `filter` for `mount()`. `onHydrated` is called when something that it has turned down may be taken. */
export function watchHydration(onHydrated: () => void, signal: AbortSignal) {
  const taken = new WeakSet<Element>();
  const waiting = new Set<Element>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  signal.addEventListener('abort', () => clearTimeout(timer));

  // A scene starts with all the steps that it has, and not with one after the other.
  const isReady = (element: Element) =>
    isHydrated(element) &&
    (!element.matches('[data-scene]') || [...element.querySelectorAll(MARKUP)].every(isHydrated));

  function poll() {
    timer = undefined;
    for (const element of waiting) if (!element.isConnected) waiting.delete(element);
    const ready = [...waiting].filter(isReady);
    for (const element of ready) waiting.delete(element);
    if (ready.length > 0) onHydrated();
    if (waiting.size > 0) timer ??= setTimeout(poll, POLL_MS);
  }

  return (element: Element): boolean => {
    if (taken.has(element) || !element.matches(MARKUP)) return true;
    if (isReady(element)) return Boolean(taken.add(element));
    waiting.add(element);
    timer ??= setTimeout(poll, POLL_MS);
    return false;
  };
}
