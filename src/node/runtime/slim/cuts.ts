/** An edit to the modules whose paths include `file`. */
export interface Cut {
  file: string;
  find: RegExp;
  put: string;
}

/** Finds names among a module's imports, with the whole statement if it has no other. */
export const importsOf = (names: string[]) =>
  new RegExp(`^import \\{ (${names.join('|')}) \\} .*|(?<=^import \\{[^}]*)\\b(${names.join('|')}),`, 'gm');

/** Parts of the renderer that the built-in scenes never use, each with all that it is asked while it is not in use. */
const STAND_INS = {
  WebXRManager:
    'getEnvironmentBlendMode() {} setAnimationLoop() {} addEventListener() {} removeEventListener() {} dispose() {}',
  WebGLShadowMap: 'enabled = false; render() {}',
  WebGLUniformsGroups: 'dispose() {}',
  WebGLOutput: '',
};

/** Classes that the renderer is never given. Loaders replace the Lambert and Phong materials that they make. */
export const NEVER_DRAWN =
  `ArrayCamera BatchedMesh ExternalTexture Fog FogExp2 FramebufferTexture GLBufferAttribute
  HTMLTexture LOD LightProbe LightProbeGrid LineDashedMaterial MeshDepthMaterial MeshDistanceMaterial
  MeshLambertMaterial MeshMatcapMaterial MeshNormalMaterial MeshPhongMaterial NodeMaterial RectAreaLight ShadowMaterial
  Sprite SpriteMaterial SunLight WebGL3DRenderTarget WebGLArrayRenderTarget`.split(/\s+/);

/** Features of a program or a material that are never turned on. Their shader chunks are left out too. */
const NEVER_ON =
  `alphaHash alphaToCoverage batching batchingColor displacementMap displacementMapUv dithering fog
  fogExp2 lightMap lightMapUv logarithmicDepthBuffer matcap retroreflection shadowMapEnabled useDepthPacking
  useFog`.split(/\s+/);

const RENDERER = '/three/src/renderers/';
const GLTF_LOADER = '/three/examples/jsm/loaders/GLTFLoader.js';

/** What no built-in scene or loader can reach. A test that is known to fail lets the bundler drop its branch. */
export const CUTS: Cut[] = [
  ...Object.entries(STAND_INS).map(([name, body]) => ({
    file: `/${name}.js`,
    find: /^.*$/s,
    put: `export class ${name} { ${body} }`,
  })),
  {
    file: RENDERER,
    find: new RegExp(`\\b[\\w.]+\\.is(${NEVER_DRAWN.join('|')})\\b(?! = )`, 'g'),
    put: 'undefined',
  },
  { file: RENDERER, find: /\b[\w.]*(xr\.(enabled|isPresenting)|\.castShadow)\b(?! = )/g, put: 'false' },
  { file: RENDERER, find: /\b(output|_nodesHandler) !== null|\bfog && material\.fog/g, put: 'false' },
  {
    file: `${RENDERER}webgl/`,
    find: new RegExp(`\\b(parameters|material)\\.(${NEVER_ON.join('|')})(?![\\w.]| = )`, 'g'),
    put: 'false',
  },
  { file: `${RENDERER}webgl/WebGLBackground.js`, find: /\bbackground\.is(Cube)?Texture/g, put: 'false' },
  { file: `${RENDERER}webgl/WebGLBackground.js`, find: importsOf(['BoxGeometry', 'PlaneGeometry']), put: '' },
  // Our loader fetches all buffers and images itself.
  { file: GLTF_LOADER, find: /\bnew (File|Texture|ImageBitmap)Loader\(/g, put: 'new Loader(' },
  { file: GLTF_LOADER, find: /\bthis\.fileLoader\.setResponseType\(.*/, put: '' },
  // All that it asks of the animation system for a model without clips.
  {
    file: GLTF_LOADER,
    find: /\bPropertyBinding\.sanitizeNodeName(\(.*\))/,
    put: String.raw`$1.replace(/\s/g, '_').replace(/[[\].:/]/g, '')`,
  },
  // The decoder's second copy, for browsers without WebAssembly SIMD: those are older than the library runs on.
  { file: '/meshopt_decoder.module.js', find: /(?<=var wasm_base =\s*)'[^']+'/, put: "''" },
];
