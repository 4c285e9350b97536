import type { PageSource } from '../check/check-pages.ts';
import { attributeOf, elementsIn } from '../pages/elements.ts';
import { decodeSegment } from '../pages/folder.ts';
import { parsePage } from '../pages/page.ts';
import { BuildError, type Log } from '../report.ts';
import { ask } from './local-server.ts';
import { withoutStreaming } from './streaming.ts';

/** A calendar's links never end. */
const MAX_PAGES = 1000;

/** The pages that a page links to. One with a query is not followed, since filters and searches multiply. */
function linksIn(bytes: Buffer, url: URL): URL[] {
  const elements = elementsIn(parsePage(bytes).html);
  const resolve = (href: string | undefined, from: URL) =>
    href !== undefined && URL.canParse(href, from) ? new URL(href.replace(/#.*/s, ''), from) : undefined;
  const baseTag = elements.find(({ tagName }) => tagName === 'base');
  const base = resolve(baseTag && attributeOf(baseTag, 'href'), url) ?? url;
  return elements
    .filter((element) => element.tagName === 'a' && attributeOf(element, 'download') === undefined)
    .flatMap((link) => resolve(attributeOf(link, 'href'), base) ?? [])
    .filter(({ search }) => !search);
}

const isBelow = (url: URL, { origin, pathname }: URL) =>
  url.origin === origin && `${url.pathname}/`.startsWith(pathname.replace(/\/*$/, '/'));

/** Reads the pages at `starts`, and those below them that links lead to. `base` is the path that the site is under. */
export async function crawl(starts: URL[], base: string, log: Log): Promise<PageSource[]> {
  const queue = new Map(starts.map((url) => [url.href, url]));
  const pages = new Map<string, PageSource>();
  for (const asked of queue.values()) {
    if (pages.has(asked.href)) continue;
    if (pages.size === MAX_PAGES) {
      log.warn(`Only the first ${MAX_PAGES} pages are read. Name the URLs that the scenes are at or below.`);
      break;
    }
    const { url, ok, status, type, read, drop } = await ask(asked, 'text/html');
    const isPage = ok && /^text\/html/i.test(type);
    const isInSite = isBelow(url, new URL(base, url));
    if (!isPage || !isInSite) {
      await drop();
      const problem = !ok ? `answered ${status}` : isPage ? `is not under --base ${base}` : 'is no HTML page';
      if (starts.includes(asked)) throw new BuildError(`${url} ${problem}. Name a page of the running app.`);
      if (status >= 400) log.warn(`${url} ${problem}, so any scenes on it are not prepared.`);
      continue;
    }
    const path = url.pathname
      .replace(/\/$/, '/index.html')
      .slice(base.length)
      .split('/')
      .map(decodeSegment)
      .join('/');
    const page = withoutStreaming({ path, name: url.href, bytes: await read() });
    pages.set(url.href, page);
    for (const link of linksIn(page.bytes, url))
      if (starts.some((start) => isBelow(link, start)) && !queue.has(link.href)) queue.set(link.href, link);
  }
  return [...pages.values()];
}
