/** Shaders for what no built-in scene draws: shadow maps, backgrounds, sprites, and materials that loaders replace. */
const UNUSED_SHADERS =
  /\/(ShaderLib\/(background|backgroundCube|depth|distance|linedashed|mesh(lambert|matcap|normal|phong)|shadow|sprite)|ShaderChunk\/(shadowma|fog_|dithering_|lights_(lambert|phong)_|lightprobes_|alphahash_|logdepthbuf_|batching_)\w+)\.glsl\.js$/;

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

/** One of three.js's `.glsl.js` modules, with its shaders squeezed or left out. */
export const slimShaders = (code: string, id: string) =>
  code.replace(/\/\* glsl \*\/`([^`$]*)`/g, (_, glsl) =>
    JSON.stringify(UNUSED_SHADERS.test(id) ? '' : squeeze(glsl)),
  );
