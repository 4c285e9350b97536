import { readFileSync } from 'node:fs';
import { attributeOf, textOf } from '../pages/elements.ts';
import { type Page, READY_SCRIPT } from '../pages/page.ts';

type Resolve = (specifier: string, importer: string) => Promise<string | undefined>;

const IMPORT = /(?<!\bimport\s+type\s[^;'"]*)\b(?:from|import)\s*\(?\s*["']([^"'\n]+)["']/g;
const LIBRARY = /^scrollstage(\/auto)?$/;
const SOURCE = /\.([cm]?[jt]sx?|vue|svelte|astro)$/;

/** Whether a page's own scripts import the library, themselves or through the project's other modules. */
export async function mountsItself(page: Page, file: string, resolve: Resolve): Promise<boolean> {
  if (page.mounts) return true;
  const importsOf = (code: string) => [...code.matchAll(IMPORT)].map(([, specifier = '']) => specifier);
  const seen = new Set<string>();

  async function reaches(specifiers: string[], importer: string): Promise<boolean> {
    if (specifiers.some((specifier) => LIBRARY.test(specifier) || READY_SCRIPT.test(specifier))) return true;
    for (const specifier of specifiers) {
      // A package that cannot be resolved is for Vite to report.
      const found = await resolve(specifier, importer).catch(() => undefined);
      if (!found || seen.has(found) || !SOURCE.test(found) || found.includes('/node_modules/')) continue;
      seen.add(found);
      if (await reaches(importsOf(readFileSync(found, 'utf8')), found)) return true;
    }
    return false;
  }

  const scripts = page.elements.filter(
    (element) => element.tagName === 'script' && attributeOf(element, 'type') === 'module',
  );
  return reaches(
    scripts.flatMap(
      (script) => attributeOf(script, 'src')?.replace(/^(?![./]|\w+:)/, './') ?? importsOf(textOf(script)),
    ),
    file,
  );
}
