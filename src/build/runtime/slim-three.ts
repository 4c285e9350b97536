import type { Plugin } from 'vite';

/** All that the renderer asks of WebXR while no headset is in use, which with this script is always. */
const WITHOUT_XR = `export class WebXRManager {
  enabled = false;
  isPresenting = false;
  getEnvironmentBlendMode() {}
  setAnimationLoop() {}
  addEventListener() {}
  removeEventListener() {}
  dispose() {}
}`;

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
  load: { filter: { id: /\/three\/src\/renderers\/webxr\/WebXRManager\.js$/ }, handler: () => WITHOUT_XR },
  transform: {
    filter: { id: /\/three\/src\/.*\.glsl\.js$/ },
    handler: (code) => code.replace(/\/\* glsl \*\/`([^`$]*)`/g, (_, glsl) => JSON.stringify(squeeze(glsl))),
  },
});
