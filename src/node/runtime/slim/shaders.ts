/** Shaders for what no built-in scene draws: shadow maps, backgrounds, sprites, and materials that loaders replace. */
const UNUSED_SHADERS =
  /\/(ShaderLib\/(background|backgroundCube|depth|distance|linedashed|mesh(lambert|matcap|normal|phong)|shadow|sprite)|ShaderChunk\/(shadowma|fog_|dithering_|displacementmap_|lightmap_|envmap_(pars_|fragment|vertex)|lights_(lambert|phong)_|lightprobes_|alphahash_|logdepthbuf_|batching_)\w*)\.glsl\.js$/;

/** A condition that cannot hold, since it begins with a feature that no built-in scene turns on. */
const NEVER_TRUE =
  /^#if(def)?[ (]+(defined[ (]+)?(NUM_(RECT_AREA|SUN|HEMI)_LIGHTS|NUM_LIGHT_PROBE_GRIDS|USE_(SHADOWMAP|LIGHT_PROBES|BATCHING\w*|LIGHTMAP|DISPLACEMENTMAP|RETROREFLECTION|REVERSED_DEPTH_BUFFER)|ALPHA_TO_COVERAGE)\b[^|]*$/;
/** The library maps tones in one way. */
const OTHER_TONE_MAPPINGS = /^vec3 ReinhardToneMapping.*?(?=^vec3 NeutralToneMapping)/ms;

/** Empties the branches that `NEVER_TRUE` opens. */
function dropDeadBranches(lines: string[]): string[] {
  let depth = 0;
  return lines.flatMap((line) => {
    if (depth === 0) {
      depth = Number(NEVER_TRUE.test(line));
      return depth ? '#if 0' : line;
    }
    if (line.startsWith('#if')) depth++;
    else if (line.startsWith('#endif') || (depth === 1 && line.startsWith('#el'))) depth--;
    return depth === 0 ? line : [];
  });
}

/** Takes comments and needless spaces out of a shader. Directives keep their lines, and their spaces. */
function squeeze(glsl: string): string {
  const lines = glsl
    .replace(OTHER_TONE_MAPPINGS, '')
    .replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const squeezed = dropDeadBranches(lines).map((line) =>
    line.startsWith('#')
      ? `\n${line}\n`
      : line.replace(/\s*([(){}[\],;=*/<>?:]|(?<=\w )[-+](?= \w))\s*/g, '$1').replace(/[^;{}]$/, '$& '),
  );
  // Chunks are joined as they are, so each must end its last line.
  return `${squeezed.join('')}\n`.replaceAll('#if 0\n\n#endif', '').replace(/\n+/g, '\n');
}

/** One of three.js's `.glsl.js` modules, with its shaders squeezed or left out. */
export const slimShaders = (code: string, id: string) =>
  code.replace(/\/\* glsl \*\/`([^`$]*)`/g, (_, glsl) =>
    JSON.stringify(UNUSED_SHADERS.test(id) ? '' : squeeze(glsl)),
  );
