import { unknownName } from '../../markup/check-names.ts';
import { findNamed } from '../../markup/names.ts';
import { Fault, warn } from '../fault.ts';
import type { AssetFile } from '../loader.ts';

type Named = { name?: string };

/** What the build notes in a model that it has optimised. Paths start from the model. */
export interface BuildNote {
  /** A file of one mesh, whose primitive `n` replaces the coarse copy that has `n` as its `extras.detail`. */
  geometry?: string;
  /** For screens whose shorter side has at most so many pixels: the file to fetch in place of another. */
  small?: { pixels: number; files: Record<string, string> };
}

/** The little of glTF's JSON that is read here. three.js reads the rest. */
export interface GltfJson {
  asset?: { version?: string };
  extras?: { scrollstage?: BuildNote };
  scene?: number;
  scenes?: (Named & { nodes?: number[] })[];
  nodes?: (Named & {
    children?: number[];
    mesh?: number;
    camera?: number;
    scale?: number[];
    extras?: { holdsMesh?: boolean };
    extensions?: { KHR_node_visibility?: { visible?: boolean } };
  })[];
  meshes?: (Named & { primitives?: { material?: number; mode?: number }[] })[];
  materials?: {
    alphaMode?: string;
    alphaCutoff?: number;
    pbrMetallicRoughness?: { baseColorFactor?: number[] };
  }[];
  cameras?: Named[];
  skins?: unknown[];
  animations?: (Named & { channels: { target: { node?: number } }[] })[];
  buffers?: { uri?: string; byteLength?: number }[];
  images?: (Named & { uri?: string; bufferView?: number; extras?: { detail?: string } })[];
  extensionsUsed?: string[];
  extensions?: { KHR_materials_variants?: { variants?: Named[] } };
}

const GLB_MAGIC = 0x46546c67;
const GLB_JSON_START = 20;

/** Refuses what is JSON but would put the model nowhere. Decimal commas make a list longer. */
export function parseJson<Json>(text: string): Json {
  const json = JSON.parse(text);
  if (json.accessors?.some(({ type = '', max = [] }) => type === 'VEC3' && max.length > 3))
    throw new Error('a vector has too many numbers');
  for (const { translation, rotation, scale, matrix } of json.nodes ?? []) {
    if ([translation, rotation, scale, matrix].flat().some((value) => typeof value === 'string'))
      throw new Error('a node has text for a number');
  }
  return json;
}

/** The file's JSON, and the file in the form that three.js takes. Refuses what three.js would misread. */
export async function readGltf(file: AssetFile): Promise<{ json: GltfJson; data: ArrayBuffer | string }> {
  const bytes = await file.blob.arrayBuffer();
  const header = new DataView(bytes);
  const isBinary = bytes.byteLength >= GLB_JSON_START && header.getUint32(0, true) === GLB_MAGIC;
  const outdated = new Fault('unsupported', file.url, 'this is glTF 1. Export it again as glTF 2.0.');
  if (isBinary && header.getUint32(4, true) < 2) throw outdated;
  if (isBinary && header.getUint32(8, true) > bytes.byteLength) {
    const problem = `only ${bytes.byteLength} of its ${header.getUint32(8, true)} bytes came. Upload the file again.`;
    throw new Fault('truncated', file.url, problem);
  }
  const text = isBinary
    ? new TextDecoder().decode(new Uint8Array(bytes, GLB_JSON_START, header.getUint32(12, true)))
    : await file.text();
  const json = parseJson<GltfJson>(text);
  if (String(json.asset?.version).startsWith('1')) throw outdated;
  if (json.extensionsUsed?.includes('KHR_materials_pbrSpecularGlossiness')) {
    const remedy =
      'Run "scrollstage build", which converts them, or export with metallic-roughness materials.';
    warn(
      file.url,
      `its specular-glossiness materials are retired and may show without their colours. ${remedy}`,
    );
  }
  return { json, data: isBinary ? bytes : text };
}

/**
 * Drops all but the scene in use (the URL's fragment, else the file's default), so that nothing is fetched for
 * the others. Returns the indices of its nodes.
 */
export function keepOneScene(json: GltfJson, url: string): Set<number> {
  const { scenes = [], nodes = [] } = json;
  const wanted = decodeURIComponent(new URL(url).hash.slice(1));
  const names = scenes.map(({ name }) => name ?? '');
  const chosen = wanted ? findNamed(wanted, names).matches[0] : (json.scene ?? 0);
  if (chosen === undefined) throw new Fault('not-found', url, unknownName('scene', wanted, names));
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  const scene = scenes[chosen] ?? { nodes: [...nodes.keys()].filter((index) => !children.has(index)) };
  Object.assign(json, { scenes: [scene], scene: 0 });
  const used = new Set<number>();
  // Nodes that hold one another overflow the stack here, and are reported as damage. three.js would wait for ever.
  const visit = (index: number) => {
    used.add(index);
    nodes[index]?.children?.forEach(visit);
  };
  scene.nodes?.forEach(visit);
  for (const animation of json.animations ?? []) {
    animation.channels = animation.channels.filter(({ target }) => used.has(target.node ?? -1));
  }
  return used;
}
