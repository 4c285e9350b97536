import { keepOneScene } from '../../assets/loaders/gltf-json.ts';
import type { Part } from '../../markup/names.ts';
import type { GltfJson } from './gltf-source.ts';
import type { ModelFile } from './model-file.ts';

const TRIANGLES = 4;

/** What the runtime will find in the scene that the URL picks, read from the JSON alone. */
export function outlineGltf(
  json: GltfJson,
  url: string,
): Pick<ModelFile, 'outline' | 'triangles' | 'clipSeconds'> {
  const { nodes = [], meshes = [], materials = [], accessors = [], animations = [] } = json;
  const chosen = { scene: json.scene, scenes: json.scenes, nodes };
  keepOneScene(chosen, url);
  const parts: Part[] = [];
  const seen = new Set<number>();
  let triangles = 0;

  function visit(index: number, parent?: Part) {
    const node = nodes[index];
    if (!node || seen.has(index)) throw new Error(`node ${index} is missing, or has two parents`);
    seen.add(index);
    const part: Part =
      node.extras?.holdsMesh && parent
        ? parent
        : { index, name: node.name ?? '', mesh: '', materials: [], parent };
    if (part !== parent) parts.push(part);
    const mesh = meshes[node.mesh ?? -1];
    part.mesh ||= mesh?.name ?? '';
    const [perInstance = -1] = Object.values<number>(
      Object(node.extensions?.EXT_mesh_gpu_instancing).attributes ?? {},
    );
    const copies = accessors[perInstance]?.count ?? 1;
    for (const { material = -1, indices, attributes, mode = TRIANGLES } of mesh?.primitives ?? []) {
      const name = materials[material]?.name ?? '';
      if (!part.materials.includes(name)) part.materials.push(name);
      const corners = accessors[indices ?? attributes.POSITION ?? -1]?.count ?? 0;
      if (mode >= TRIANGLES)
        triangles += copies * (mode === TRIANGLES ? Math.floor(corners / 3) : corners - 2);
    }
    for (const child of node.children ?? []) visit(child, part);
  }
  for (const index of chosen.scenes?.[0]?.nodes ?? []) visit(index);

  const cameras = parts
    .toSorted((a, b) => a.index - b.index)
    .flatMap(({ index, name }) => {
      const camera = json.cameras?.[nodes[index]?.camera ?? -1];
      return camera ? [name || (camera.name ?? '')] : [];
    });
  const variants: { name?: string }[] = Object(json.extensions?.KHR_materials_variants).variants ?? [];
  const names = (named: { name?: string }[]) => named.map(({ name }) => name ?? '');
  return {
    outline: { parts, cameras, clips: names(animations), variants: names(variants) },
    triangles,
    clipSeconds: animations.map(({ samplers }) =>
      samplers.reduce((longest, { input }) => Math.max(longest, accessors[input]?.max?.[0] ?? 0), 0),
    ),
  };
}
