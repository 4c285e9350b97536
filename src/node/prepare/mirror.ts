import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkPages, type PageSource } from '../check/check-pages.ts';
import type { SiteOptions } from '../check/check-site.ts';
import { writeContent } from '../content.ts';
import { attributeOf, textOf } from '../pages/elements.ts';
import { decodeSegment, type Folder, isInside, openFolder } from '../pages/folder.ts';
import type { Page } from '../pages/page.ts';
import { BuildError, type Log } from '../report.ts';
import { ask } from './local-server.ts';

/** What a stylesheet names that moves things in a poster: other stylesheets, and fonts. */
const IN_CSS =
  /@import\s*(?:url\(\s*)?["']?([^"')\s;]+)|url\(\s*["']?([^"')\s]+\.(?:woff2?|[ot]tf)[^"')\s]*)/g;

/** Copies files of the server at `origin` into `scratch`, where the site's folder at `home` finds them. */
function createMirror(origin: string, home: URL, scratch: string) {
  const asked = new Set<string>();

  /** Gives a file's bytes the first time that it is asked for, if the server has it. */
  async function copy(url: URL, accept = '*/*'): Promise<Buffer | undefined> {
    const address = url.pathname + url.search;
    const file = join(scratch, ...url.pathname.slice(home.pathname.length).split('/').map(decodeSegment));
    const isOurs = url.origin === home.origin && url.pathname.startsWith(home.pathname);
    if (!isOurs || asked.has(address) || url.pathname.endsWith('/') || !isInside(scratch, file))
      return undefined;
    asked.add(address);
    const { ok, status, read, drop } = await ask(new URL(origin + address), accept);
    if (!ok) {
      await drop();
      if (status < 500) return undefined;
      throw new BuildError(
        `${origin}${address} answered ${status}. See the server's log, and run this again.`,
      );
    }
    const bytes = await read();
    if (existsSync(file) && !readFileSync(file).equals(bytes)) {
      throw new BuildError(
        `${url.pathname} is a different file for each query, and files are told apart by their paths. Give each a path of its own.`,
      );
    }
    writeContent(file, bytes);
    return bytes;
  }

  async function copyNamedIn(css: string, from: URL) {
    for (const [, sheet, font = ''] of css.matchAll(IN_CSS)) {
      if (sheet) await copySheet(sheet, from);
      else if (URL.canParse(font, from)) await copy(new URL(font, from));
    }
  }

  async function copySheet(href: string, from: URL) {
    const url = URL.canParse(href, from) ? new URL(href, from) : undefined;
    // Vite's server answers with a script unless it is asked for CSS.
    const css = url && (await copy(url, 'text/css'));
    if (css) await copyNamedIn(css.toString(), url);
  }

  async function copyStyles({ elements, url }: Page) {
    for (const element of elements) {
      if (element.tagName === 'style') await copyNamedIn(textOf(element), url);
      else if (/stylesheet/i.test(attributeOf(element, 'rel') ?? ''))
        await copySheet(attributeOf(element, 'href') ?? '', url);
    }
  }
  return { copy, copyStyles };
}

/**
 * Checks a server's pages as if they were in a folder. Only the check can tell which files they need, as a model may
 * name further ones, so it is run until it looks for nothing that is new.
 */
export async function checkMirrored(
  pages: PageSource[],
  origin: string,
  scratch: string,
  options: SiteOptions,
  log: Log,
) {
  const open = () => openFolder([scratch], options.base);
  const mirror = createMirror(origin, open().home, scratch);
  for (;;) {
    const folder = open();
    const wanted: URL[] = [];
    const locate: Folder['locate'] = (reference, from) => {
      if (URL.canParse(reference, from)) wanted.push(new URL(reference, from));
      return folder.locate(reference, from);
    };
    const checked = await checkPages(pages, { ...folder, locate }, options, log);
    let hasGrown = false;
    for (const url of wanted) if (await mirror.copy(url)) hasGrown = true;
    if (hasGrown) continue;
    for (const { page } of checked.stories) await mirror.copyStyles(page);
    // A folder remembers its listings.
    return { folder: open(), ...checked };
  }
}
