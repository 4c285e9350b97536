import { environment } from '../markup/files.ts';
import type { Use } from './check/uses.ts';
import { setAttribute } from './pages/edits.ts';
import { attributeOf } from './pages/elements.ts';
import type { Edit } from './pages/encoding.ts';
import { type Folder, linkFrom } from './pages/folder.ts';
import type { Page } from './pages/page.ts';

export const isAlias = ({ written }: Use, page: Page) =>
  Boolean(page.options.assets?.aliases?.[written.text]);

/** Root-relative URLs become relative. */
function uprooted({ written: { text } }: Use, page: Page, { home }: Folder): string {
  const root = linkFrom(page.path, page.assetsUrl, home).replace(/([^/])$/, '$1/');
  const rooted = new RegExp(`(?<=^|[\\s,])${home.pathname.replace(/\W/g, '\\$&')}(?!/)`, 'g');
  return text.replace(rooted, () => root);
}

/** Every URL names the CDN. */
function inFull({ key, written: { text } }: Use, page: Page, folder: Folder): string {
  const link = (reference: string) =>
    folder.link(page.path, page.assetsUrl, new URL(reference, page.assetsUrl));
  // A URL would escape the braces of a range, so only what comes before them is resolved.
  const [, before, range] = /^([^{]*)(\{.*)$/s.exec(text) ?? [];
  if (range) return link(`${before}_`).slice(0, -1) + range;
  return key === 'env' ? environment(text).map(link).join(', ') : link(text);
}

/** Makes the URLs of files that are shipped as they are hold wherever the site is put. */
export function relink(use: Use, page: Page, folder: Folder): Edit[] {
  const { element, attribute, text } = use.written;
  if (use.remote || use.files.length === 0 || isAlias(use, page)) return [];
  const linked = (folder.isCdn ? inFull : uprooted)(use, page, folder);
  return linked === text ? [] : [setAttribute(element, attribute, linked)];
}

/** The `data-format` attributes that named the format of a model that has been converted, and must now say `glb`. */
export function outdatedFormats({ key, models, written: { element, attribute } }: Use): string[] {
  if (key !== 'src' || !models[0]?.converted) return [];
  const has = (name: string) => attributeOf(element, name) !== undefined;
  const isMobile = attribute.endsWith('-mobile');
  const stated = {
    'data-format': !isMobile && has('data-format'),
    'data-format-mobile': isMobile
      ? has('data-format') || has('data-format-mobile')
      : has('data-format-mobile') && !has('data-src-mobile'),
  };
  return Object.entries(stated).flatMap(([name, is]) => (is ? name : []));
}
