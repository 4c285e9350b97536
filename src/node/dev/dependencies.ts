import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ownFile } from '../own-code.ts';

/** The modules of GSAP that the library imports. */
const GSAP_MODULES = ['gsap/gsap-core', 'gsap/CSSPlugin', 'gsap/ScrollTrigger'];
export const DEPENDENCY = /^(three|gsap|lenis)(?=\/|$)/;

function entryOf(name: string, folder: string): string | undefined {
  try {
    return createRequire(join(folder, 'package.json')).resolve(name).replaceAll('\\', '/');
  } catch {
    return undefined;
  }
}

/**
 * Vite's dev server bundles a project's dependencies ahead, and then gives that bundle to every importer of the same
 * name, while the library's own are served as they are. This says what keeps the copies as a build has them.
 */
export function compareDependencies(root: string) {
  const isShared = (name: string) => entryOf(name, root) === entryOf(name, ownFile('.'));
  const apart = ['three', 'gsap', 'lenis'].filter((name) => !isShared(name));
  // Its addons import it by name too.
  const ownThree = `${dirname(dirname(entryOf('three', ownFile('.')) ?? ''))}/`;
  return {
    /** Bundled together with the project's `gsap`, or there would be two cores. */
    bundledAhead: apart.includes('gsap') ? [] : GSAP_MODULES,

    /** Whether an import is the library's, of a package of which the project has another copy. */
    needsOwnCopy: (id: string, importer: string) =>
      apart.includes(DEPENDENCY.exec(id)?.[0] ?? '') &&
      [ownFile('./'), ownThree].some((folder) => importer.startsWith(folder)),
  };
}
