import { Fault } from '../../assets/fault.ts';
import { whyBlank } from '../../assets/loaders/gltf-blank.ts';
import { PLAIN_POINTER, targetOf } from '../../assets/loaders/gltf-pointer-targets.ts';
import { nameOf, type Part } from '../../markup/names.ts';
import type { GltfJson } from './gltf-source.ts';

const prefixed = (prefix: string, names: string) => names.split(' ').map((name) => `${prefix}_${name}`);

/** The extensions that the runtime shows, or that hold nothing to show. */
export const SHOWN_EXTENSIONS = [
  ...prefixed('KHR', 'draco_mesh_compression lights_punctual mesh_quantization meshopt_compression'),
  ...prefixed('KHR', 'animation_pointer node_visibility texture_basisu texture_transform xmp xmp_json_ld'),
  ...prefixed(
    'KHR_materials',
    'anisotropy clearcoat diffuse_roughness dispersion emissive_strength ior iridescence',
  ),
  ...prefixed('KHR_materials', 'pbrSpecularGlossiness sheen specular transmission unlit variants volume'),
  ...prefixed('EXT', 'materials_bump mesh_gpu_instancing meshopt_compression texture_avif texture_webp'),
];

/** What a visitor misses, for the extensions of Khronos that are not shown. */
const MISSED = new Map(
  Object.entries({
    KHR_gaussian_splatting: 'its Gaussian splats show as plain points. Export the scan as a mesh',
    KHR_interactivity: 'its behaviours do not run. Tell them as steps',
    KHR_materials_diffuse_transmission:
      'no light shines through its thin surfaces. Export it without, to see the same in your tool',
  }),
);

const TRIANGLES = 4;

function aboutExtensions({ extensionsUsed = [], extensionsRequired = [] }: GltfJson): string[] {
  return [...new Set([...extensionsUsed, ...extensionsRequired])]
    .filter((name) => !SHOWN_EXTENSIONS.includes(name))
    .map((name) => {
      const missed = MISSED.get(name) ?? 'what that adds is not shown. Export it without';
      return `it ${extensionsRequired.includes(name) ? 'needs' : 'uses'} ${name}, which is not supported: ${missed}.`;
    });
}

function aboutPointers({ animations = [] }: GltfJson): string[] {
  const [first, ...others] = new Set(
    animations
      .flatMap(({ channels }) => channels)
      .flatMap(({ target }): string[] => Object(target.extensions?.KHR_animation_pointer).pointer ?? [])
      .filter((pointer) => !PLAIN_POINTER.test(pointer) && !targetOf(pointer)),
  );
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  return first
    ? [`its KHR_animation_pointer names ${first}${more}, which no clip can change here. Export it without.`]
    : [];
}

function aboutInstances({ nodes = [], meshes = [] }: GltfJson, parts: readonly Part[]): string[] {
  const part = parts.find(({ index }) => {
    const { extensions, mesh = -1 } = nodes[index] ?? {};
    const isThin = meshes[mesh]?.primitives.some(({ mode = TRIANGLES }) => mode < TRIANGLES);
    return extensions?.EXT_mesh_gpu_instancing && isThin;
  });
  const problem = 'repeats points or lines by EXT_mesh_gpu_instancing, so it shows only once';
  return part ? [`"${nameOf(part)}" ${problem}. Export it with its instances as nodes.`] : [];
}

/** What the runtime will not show of a glTF. */
export function remarksOn(json: GltfJson, parts: readonly Part[], path: string): Fault[] {
  const unsupported = [...aboutExtensions(json), ...aboutPointers(json), ...aboutInstances(json, parts)];
  const roots = parts.filter(({ parent }) => !parent).map(({ index }) => index);
  const blank = whyBlank(json, roots);
  return unsupported
    .map((problem) => new Fault('unsupported', path, problem))
    .concat(blank ? new Fault('empty', path, blank) : []);
}
