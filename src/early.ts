// Runs while a built page is still being parsed, long before the runtime. `node/runtime/early.ts` writes its tag.
import { isPhone } from './markup/device.ts';
import { leaveContext } from './render/spare-context.ts';

/** A selector, which is filled in as this script is bundled. */
declare const DRAWN_WITH_WEBGL: string;
/** Where `assets/download.ts` looks for a response before it fetches. */
const RESPONSES = Symbol.for('scrollstage.responses');

const tag = document.currentScript as HTMLScriptElement;
const all = <E extends HTMLElement>(selector: string) => document.querySelectorAll<E>(selector);
const matches = (query = '') => matchMedia(query).matches;

function markArticles() {
  for (const scene of all(DRAWN_WITH_WEBGL)) scene.dataset.article = '';
}

/** Without WebGL, scenes become articles before they are painted. The stylesheet waits for the tag to go. */
function probe() {
  if (leaveContext()) return;
  markArticles();
  if (document.readyState !== 'loading') return;
  const parsed = new MutationObserver(markArticles);
  parsed.observe(document, { childList: true, subtree: true });
  document.addEventListener('readystatechange', () => markArticles() ?? parsed.disconnect(), { once: true });
}

function fetchFiles() {
  const phone = isPhone(Math.min(screen.width, screen.height), matches('(pointer:coarse)'));
  const name = `files${phone ? 'Phone' : ''}${matches(tag.dataset.mobile) ? 'Mobile' : ''}`;
  const page = globalThis as { [RESPONSES]?: Map<string, Promise<Response>> };
  page[RESPONSES] ??= new Map();
  for (const file of (tag.dataset[name] ?? tag.dataset.files)?.match(/\S+/g) ?? []) {
    const url = new URL(file, document.baseURI).href;
    const response = fetch(url);
    // The runtime reports a failure, if it ever asks for this file.
    response.catch(() => {});
    page[RESPONSES].set(url, response);
  }
}

/** Whether a scene begins in the first screen of a visit from the top, with nothing around it that could clip it. */
function isInPlainView(scene: HTMLElement) {
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  for (let box = scene.parentElement; box; box = box.parentElement) {
    const { overflowY, contentVisibility } = getComputedStyle(box);
    if (box.matches('details') || overflowY !== 'visible' || contentVisibility === 'hidden') return false;
  }
  const { top, bottom } = scene.getBoundingClientRect();
  return visit?.type === 'navigate' && !location.hash && top < innerHeight && bottom > 0;
}

/** Only the page's styles can tell whether a scene is hidden. Unlike its box, an intersection knows of clipping. */
function fetchIfShown() {
  const scene = all('[data-scene]')[Number(tag.dataset.index ?? 0)];
  const sheets = [...all<HTMLLinkElement>('link[rel=stylesheet][href]:not([disabled])')];
  if (!scene || sheets.some(({ sheet, media }) => !sheet && matches(media))) {
    if (document.readyState !== 'complete') setTimeout(fetchIfShown, 10);
    return;
  }
  const fetchIfWanted = () =>
    getComputedStyle(scene).visibility === 'visible' &&
    !scene.matches('[data-state],[data-article]') &&
    fetchFiles();
  // An observer waits for a frame, and the first may be long in coming.
  if (isInPlainView(scene)) return void fetchIfWanted();
  new IntersectionObserver(
    ([entry], observer) => {
      observer.disconnect();
      if (entry?.intersectionRect.height) fetchIfWanted();
    },
    { rootMargin: '200%' },
  ).observe(scene);
}

if ('scrollstageEarly' in tag.dataset) probe();
tag.remove();
fetchIfShown();
