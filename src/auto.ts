// Starts every story on the page, and follows those that come and go. Its options are data, so no inline script is needed.
import { mount, type Story } from 'scrollstage';

const MARKUP =
  '[data-scene], [data-step], [data-stage], [data-anchor], [data-measure], [data-adjust], [data-reveal], [data-draw], [data-picture]';
const SHARED = Symbol.for('scrollstage.auto');

const isMarkup = (node: Node) =>
  node instanceof Element && (node.matches(MARKUP) || node.querySelector(MARKUP));
const isNews = ({ addedNodes, removedNodes }: MutationRecord) =>
  [...addedNodes, ...removedNodes].some(isMarkup);

function readOptions(text: string) {
  try {
    return JSON.parse(text || '{}');
  } catch (error) {
    console.error(`Scrollstage: <script data-scrollstage> is ignored (${error}). Write the options as JSON.`);
    return {};
  }
}

function followPage(): Story {
  let running: { story: Story; body: HTMLElement; options: string } | undefined;
  let isDestroyed = false;
  const observer = new MutationObserver((changes) => changes.some(isNews) && refresh());

  function refresh() {
    if (isDestroyed) return;
    const body = document.body?.querySelector(MARKUP) ? document.body : undefined;
    const options = document.querySelector('script[data-scrollstage]')?.textContent?.trim() ?? '';
    if (running && running.body === body && running.options === options) running.story.refresh();
    else {
      running?.story.destroy();
      running = body && { story: mount(body, readOptions(options)), body, options };
    }
    // What the story has just added and taken away is no news.
    observer.takeRecords();
  }

  function start() {
    if (!isDestroyed) observer.observe(document.documentElement, { childList: true, subtree: true });
    refresh();
  }
  // An `async` script may run while the page is half read.
  const started = new Promise<void>((resolve) => {
    if (document.readyState !== 'loading') resolve(start());
    else document.addEventListener('DOMContentLoaded', () => resolve(start()), { once: true });
  });

  return {
    scrollTo: (...given) => running?.story.scrollTo(...given),
    settled: () => started.then(() => running?.story.settled()),
    refresh,
    destroy() {
      isDestroyed = true;
      observer.disconnect();
      running?.story.destroy();
    },
  };
}

function startOnce(): Story {
  const page = document as Document & { [SHARED]?: Story };
  page[SHARED] ??= followPage();
  return page[SHARED];
}

const ON_SERVER: Story = { scrollTo() {}, async settled() {}, refresh() {}, destroy() {} };

/** Whichever story the page has at the moment. */
export const story = typeof document === 'undefined' ? ON_SERVER : startOnce();
