import { posix } from 'node:path';
import type { Plugin } from 'vite';

/** Parts of the renderer that the built-in scenes never use, each with all that it is asked while it is not in use. */
const STAND_INS: Record<string, string> = {
  WebXRManager: `enabled = false; isPresenting = false; getEnvironmentBlendMode() {} setAnimationLoop() {}
    addEventListener() {} removeEventListener() {} dispose() {}`,
  WebGLShadowMap: 'enabled = false; render() {}',
  WebGLUniformsGroups: 'dispose() {}',
  WebGLOutput: '',
};

/** Shaders for what no built-in scene draws: shadow maps, backgrounds, sprites, and materials that loaders replace. */
const UNUSED_SHADERS =
  /\/(ShaderLib\/(background|backgroundCube|depth|distance|linedashed|mesh(lambert|matcap|normal|phong)|shadow|sprite)|ShaderChunk\/(shadowma|lights_(lambert|phong)_|lightprobes_|alphahash_|logdepthbuf_|batching_)\w+)\.glsl\.js$/;

/** The decoder's second copy, for browsers without WebAssembly SIMD: those are older than the library runs on. */
const SCALAR_MESHOPT = /(?<=var wasm_base =\s*)'[^']+'/;

/** Takes comments and needless spaces out of a shader. Directives keep their lines, and their spaces. */
function squeeze(glsl: string): string {
  const lines = glsl
    .replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const squeezed = lines.map((line) =>
    line.startsWith('#')
      ? `\n${line}\n`
      : line.replace(/\s*([(){}[\],;=*/<>?:]|(?<=\w )[-+](?= \w))\s*/g, '$1').replace(/[^;{}]$/, '$& '),
  );
  // Chunks are joined as they are, so each must end its last line.
  return `${squeezed.join('')}\n`.replace(/\n+/g, '\n');
}

/**
 * Bundles three.js from its sources. Its published build is two modules, so the classes that only an FBX file or
 * a backdrop needs would load with every scene. This is for the script that the command adds, whose three.js no
 * author's code can reach; a Vite project keeps its own as it is.
 */
export const slimThree = (): Plugin => ({
  name: 'scrollstage:slim-three',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^three$/ },
    handler(_, importer) {
      return this.resolve('three/src/Three.js', importer);
    },
  },
  load: {
    filter: { id: new RegExp(`/three/src/renderers/\\w+/(${Object.keys(STAND_INS).join('|')})\\.js$`) },
    handler(id) {
      const name = posix.basename(id, '.js');
      return `export class ${name} { ${STAND_INS[name]} }`;
    },
  },
  transform: {
    filter: { id: /\/three\/src\/.*\.glsl\.js$|\/meshopt_decoder\.module\.js$/ },
    handler: (code, id) =>
      code
        .replace(SCALAR_MESHOPT, "''")
        .replace(/\/\* glsl \*\/`([^`$]*)`/g, (_, glsl) =>
          JSON.stringify(UNUSED_SHADERS.test(id) ? '' : squeeze(glsl)),
        ),
  },
});
