import { attributeOf, type Element, textOf } from '../pages/elements.ts';
import type { Page } from '../pages/page.ts';

/** The module that a specifier names, if it is one of the site's own. `importer` is the id of another, or the page's. */
export type OpenModule = (
  specifier: string,
  importer: string,
) => Promise<{ id: string; code: string } | undefined>;

const IMPORT = /(?<!\bimport\s+type\s[^;'"]*)\b(?:from|import)\s*\(?\s*["']([^"'\n]+)["']/g;
const importsOf = (code: string) => [...code.matchAll(IMPORT)].map(([, specifier = '']) => specifier);

export const isScript = (element: Element, type: string) =>
  element.tagName === 'script' && attributeOf(element, 'type') === type;

/** Whether a page's module scripts import something, themselves or through the site's other modules. */
export function pageImports(
  page: Page,
  pageId: string,
  open: OpenModule,
  isWanted: (specifier: string) => boolean,
): Promise<boolean> {
  const seen = new Set<string>();

  async function reaches(specifiers: string[], importer: string): Promise<boolean> {
    if (specifiers.some(isWanted)) return true;
    for (const specifier of specifiers) {
      const module = await open(specifier, importer);
      if (!module || seen.has(module.id)) continue;
      seen.add(module.id);
      if (await reaches(importsOf(module.code), module.id)) return true;
    }
    return false;
  }

  const specifiers = page.elements
    .filter((element) => isScript(element, 'module'))
    .flatMap(
      (script) => attributeOf(script, 'src')?.replace(/^(?![./]|\w+:)/, './') ?? importsOf(textOf(script)),
    );
  return reaches(specifiers, pageId);
}
