import { checkPages, pagesAmong } from '../check/check-pages.ts';
import { listSite, type SiteOptions } from '../check/check-site.ts';
import { openFolder } from '../pages/folder.ts';
import { BuildError, type Log } from '../report.ts';
import { crawl } from './crawl.ts';
import { localUrl } from './local-server.ts';
import { checkMirrored } from './mirror.ts';
import { withoutStreaming } from './streaming.ts';

const isUrl = (source: string) => /^([a-z][a-z\d+.-]+:\/\/|(localhost|127\.0\.0\.1):\d)/i.test(source);

/** Checks the rendered pages in one folder, or at some URLs of one server. That server's files are copied to `scratch`. */
export async function checkSources(sources: string[], scratch: string, options: SiteOptions, log: Log) {
  const [first] = sources;
  if (first === undefined) {
    throw new BuildError(
      'Name the rendered pages: their folder, or a URL such as http://localhost:3000 while the app is running.',
    );
  }
  if (sources.length === 1 && !isUrl(first)) {
    const folder = openFolder([first], options.base);
    function* pages(dir: string) {
      for (const page of pagesAmong(listSite(dir, log))) yield withoutStreaming(page);
    }
    return { folder, ...(await checkPages(pages(first), folder, options, log)) };
  }
  const urls = sources.filter(isUrl).map(localUrl);
  const origin = urls[0]?.origin ?? '';
  if (urls.length < sources.length || urls.some((url) => url.origin !== origin))
    throw new BuildError(`Name one folder, or URLs of one server, and not ${sources.join(' and ')}.`);
  const pages = await crawl(urls, openFolder([], options.base).home.pathname, log);
  return checkMirrored(pages, origin, scratch, options, log);
}
