import { openFolder } from '../pages/folder.ts';
import { isHtml, listFiles } from '../pages/list-files.ts';
import type { Declared } from '../pages/page.ts';
import { BuildError, type Log } from '../report.ts';
import { checkPages, pagesAmong } from './check-pages.ts';

export interface SiteOptions extends Declared {
  /** The sub-path that the site's root-relative URLs begin with, or the site's whole URL. */
  base?: string;
}

/** A site's files. Throws if none is a page. */
export function listSite(dir: string, log: Log) {
  const files = listFiles(dir, log);
  if (![...files.keys()].some(isHtml))
    throw new BuildError(
      `${dir} holds no HTML. Name the folder with the site's pages; run a generator first.`,
    );
  return files;
}

/** Checks a folder of HTML. It changes nothing. */
export async function checkSite(dir: string, options: SiteOptions, log: Log) {
  const files = listSite(dir, log);
  const folder = openFolder([dir], options.base);
  return { files, folder, ...(await checkPages(pagesAmong(files), folder, options, log)) };
}
