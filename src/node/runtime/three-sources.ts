import type { Plugin } from 'vite';

/** One of three.js's `.glsl.js` modules, with its shaders exactly as they are in three.js's published build. */
export const stripShaderComments = (code: string) =>
  code.replace(/\/\* glsl \*\/`([^`]*)`/g, (_, glsl: string) =>
    JSON.stringify(
      glsl
        .trim()
        .replace(/[ \t]*\/\/.*\n|[ \t]*\/\*[\s\S]*?\*\//g, '')
        .replace(/\n{2,}/g, '\n'),
    ),
  );

/**
 * Bundles three.js from its sources, so that a class which only a lazy chunk uses goes into that chunk. The published
 * build is two modules, and a bundler never splits a module.
 */
export const threeSources = (): Plugin => ({
  name: 'scrollstage:three-sources',
  config: () => ({ resolve: { alias: [{ find: /^three$/, replacement: 'three/src/Three.js' }] } }),
  transform: {
    filter: { id: /\/src\/renderers\/shaders\/\w+\/\w+\.glsl\.js$/ },
    handler: stripShaderComments,
  },
});
