import { Fault } from '../../assets/fault.ts';
import { whyBlank } from '../../assets/loaders/gltf-blank.ts';
import type { Part } from '../../markup/names.ts';
import type { GltfJson } from './gltf-source.ts';

const prefixed = (prefix: string, names: string) => names.split(' ').map((name) => `${prefix}_${name}`);

/** The extensions that the runtime shows, or that hold nothing to show. */
export const SHOWN_EXTENSIONS = [
  ...prefixed('KHR', 'draco_mesh_compression lights_punctual mesh_quantization meshopt_compression'),
  ...prefixed('KHR', 'texture_basisu texture_transform xmp xmp_json_ld'),
  ...prefixed(
    'KHR_materials',
    'anisotropy clearcoat diffuse_roughness dispersion emissive_strength ior iridescence',
  ),
  ...prefixed('KHR_materials', 'pbrSpecularGlossiness sheen specular transmission unlit variants volume'),
  ...prefixed('EXT', 'materials_bump meshopt_compression texture_avif texture_webp'),
];

/** What a visitor misses, for the extensions of Khronos that are not shown. */
const MISSED: Record<string, string> = {
  KHR_gaussian_splatting: 'its Gaussian splats cannot be shown. Export the scan as a mesh',
  KHR_interactivity: 'its behaviours do not run. Tell them as steps',
  KHR_materials_diffuse_transmission:
    'no light shines through its thin surfaces. Export it without, to see the same in your tool',
};

/** What the runtime will not show of a glTF. An extension that the file requires is a mistake, and any other a warning. */
export function remarksOn(json: GltfJson, parts: readonly Part[], path: string) {
  const [faults, warnings]: [Fault[], Fault[]] = [[], []];
  const { extensionsUsed = [], extensionsRequired = [] } = json;
  for (const name of new Set([...extensionsUsed, ...extensionsRequired])) {
    if (SHOWN_EXTENSIONS.includes(name)) continue;
    const isNeeded = extensionsRequired.includes(name) || name === 'KHR_gaussian_splatting';
    const missed = MISSED[name] ?? 'what that adds is not shown. Export it without';
    const problem = `it ${isNeeded ? 'needs' : 'uses'} ${name}, which is not supported: ${missed}.`;
    (isNeeded ? faults : warnings).push(new Fault('unsupported', path, problem));
  }
  const roots = parts.filter(({ parent }) => !parent).map(({ index }) => index);
  const blank = whyBlank(json, roots);
  if (blank) warnings.push(new Fault('empty', path, blank));
  return { faults, warnings };
}
