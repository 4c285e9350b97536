// Starts every story on the page, and follows those that come and go. Its options are data, so no inline script is needed.
import { mount, type Story } from 'scrollstage';
import { findHandle } from './story/find-handle.ts';
import { MARKUP, moves } from './story/markup-elements.ts';

const SHARED = Symbol.for('scrollstage.auto');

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
  const observer = new MutationObserver(
    (changes) => changes.some((change) => moves(change, MARKUP)) && startOrEnd(),
  );

  /** A running story follows its own markup. */
  function startOrEnd() {
    if (isDestroyed) return;
    const body = document.body?.querySelector(MARKUP) ? document.body : undefined;
    const options = document.querySelector('script[data-scrollstage]')?.textContent?.trim() ?? '';
    if (running && running.body === body && running.options === options) return;
    running?.story.destroy();
    running = body && { story: mount(body, readOptions(options)), body, options };
    // What the story has just added and taken away is no news.
    observer.takeRecords();
  }

  function start() {
    if (!isDestroyed) observer.observe(document.documentElement, { childList: true, subtree: true });
    startOrEnd();
  }
  // An `async` script may run while the page is half read.
  const started = new Promise<void>((resolve) => {
    if (document.readyState !== 'loading') resolve(start());
    else document.addEventListener('DOMContentLoaded', () => resolve(start()), { once: true });
  });

  return {
    scene(target) {
      startOrEnd();
      return running?.story.scene(target) ?? findHandle(target);
    },
    scrollTo: (...given) => running?.story.scrollTo(...given),
    settled: () => started.then(() => running?.story.settled()),
    refresh() {
      startOrEnd();
      running?.story.refresh();
    },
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

const ON_SERVER: Story = {
  scene() {
    throw new Error('Scrollstage: a server has no scenes. Call story.scene() in the browser.');
  },
  scrollTo() {},
  async settled() {},
  refresh() {},
  destroy() {},
};

/** Whichever story the page has at the moment. */
export const story = typeof document === 'undefined' ? ON_SERVER : startOnce();
