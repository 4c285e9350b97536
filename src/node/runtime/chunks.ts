import { posix } from 'node:path';
import type { Rolldown } from 'vite';
import { ownFile } from '../own-code.ts';

/** A script of the bundle: the scripts that it cannot run without, and the modules in it, by their short names. */
export interface Chunk {
  path: string;
  imports: string[];
  modules: string[];
}

/** What a page needs to know of a bundle. Paths are the site's. */
export interface Runtime {
  chunks: Chunk[];
  /** The built-in lighting. */
  studio?: string;
  /** The script that mounts a page, and its stylesheet, where the build is to add them. `three` is `scrollstage/three`. */
  entry?: { script: string; stylesheet: string; three?: string };
}

const HOME = `${posix.dirname(ownFile('index.ts'))}/`;

/** `render/renderer` for a module of the library's, `three/build/three.core` for a package's. */
function shortName(id: string): string {
  const name = id.startsWith(HOME)
    ? id.slice(HOME.length)
    : (id.split('/node_modules/').slice(1).at(-1) ?? '');
  return name.replace(/\.[jt]s$/, '');
}

const named = (pattern: RegExp) => (id: string) => pattern.test(shortName(id));

/**
 * Few requests for the usual story, and nothing that a page does not need: three.js stays out of the first script,
 * and every loader but glTF's stays a chunk of its own. A group takes in what its modules import.
 */
export const CODE_SPLITTING: Rolldown.CodeSplittingOptions = {
  groups: [
    {
      name: 'scrollstage',
      // With the small modules that a flipbook shares with the models, or it would fetch their chunks for them.
      test: (id) =>
        id.includes('vite/preload-helper') ||
        named(/^(index|story\/mount|markup\/.*|assets\/decode-image|common\/pixel-ratio)$/)(id),
      priority: 4,
    },
    { name: 'render', test: named(/^render\/renderer$/), priority: 3 },
    {
      name: 'parts',
      // three.js's light and points are all that a backdrop shares with the glTF loader. `Spherical` would be a chunk alone.
      test: named(
        /^(assets\/(share|loaders\/lighting)|model\/((?!css-color|movers|transforms|carry)[\w-]+|batches\/batch(es)?)|three\/src\/.*\/(DirectionalLight|Points|Spherical))$/,
      ),
      priority: 2,
    },
    // With the features that every model scene has.
    {
      name: 'model',
      test: named(/^scenes\/model\/(model|features\/(appearance|camera|shading|picking))$/),
      priority: 1,
    },
    { name: 'gltf', test: named(/^assets\/loaders\/gltf$|\/meshopt_decoder\.module$/), priority: 1 },
  ],
};

export function describeBundle(output: (Rolldown.OutputChunk | Rolldown.OutputAsset)[]): Runtime {
  const chunks = output.flatMap((file) =>
    file.type === 'chunk'
      ? [
          {
            path: file.fileName,
            imports: file.imports,
            modules: file.moduleIds.map(shortName).filter(Boolean),
          },
        ]
      : [],
  );
  // A chunk that only passes a grouped module on holds no module itself.
  for (const file of output) {
    const facade = file.type === 'chunk' && file.facadeModuleId && shortName(file.facadeModuleId);
    if (facade) chunks.find(({ path }) => path === file.fileName)?.modules.push(facade);
  }
  const isStudio = (file: (typeof output)[number]) =>
    file.type === 'asset' && file.names.includes('studio.lighting');
  return { chunks, studio: output.find(isStudio)?.fileName };
}

/** The scripts that hold these modules, with all that they import. */
export function scriptsFor({ chunks }: Runtime, modules: string[]): string[] {
  const paths = new Set(
    chunks.filter((chunk) => modules.some((name) => chunk.modules.includes(name))).map(({ path }) => path),
  );
  for (const path of paths)
    for (const imported of chunks.find((chunk) => chunk.path === path)?.imports ?? []) paths.add(imported);
  return [...paths].filter((path) => chunks.some((chunk) => chunk.path === path));
}
