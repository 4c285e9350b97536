import { readFileSync } from 'node:fs';
import { type Page, READY_SCRIPT } from '../pages/page.ts';
import { type OpenModule, pageImports } from './page-imports.ts';

type Resolve = (specifier: string, importer: string) => Promise<string | undefined>;

const LIBRARY = /^scrollstage(\/auto|\/react)?$/;
const SOURCE = /\.([cm]?[jt]sx?|vue|svelte|astro)$/;

/** Whether the scripts of a page in a Vite project import the library. */
export async function mountsItself(page: Page, file: string, resolve: Resolve): Promise<boolean> {
  if (page.mounts) return true;
  const open: OpenModule = async (specifier, importer) => {
    // A package that cannot be resolved is for Vite to report.
    const id = await resolve(specifier, importer).catch(() => undefined);
    const isOwn = id && SOURCE.test(id) && !id.includes('/node_modules/');
    return isOwn ? { id, code: readFileSync(id, 'utf8') } : undefined;
  };
  return pageImports(
    page,
    file,
    open,
    (specifier) => LIBRARY.test(specifier) || READY_SCRIPT.test(specifier),
  );
}
