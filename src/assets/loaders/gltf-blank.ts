import type { GltfJson } from './gltf-json.ts';

const FAINTEST = 1 / 255;

/** Why nothing of a glTF's scene would show, if that is so. `roots` are the scene's top nodes. */
export function whyBlank({ nodes = [], meshes = [], materials = [], animations }: GltfJson, roots: number[]) {
  const shownMeshes = (index: number): number[] => {
    const { mesh, scale, children = [], extensions } = nodes[index] ?? {};
    const isHidden = extensions?.KHR_node_visibility?.visible === false || scale?.every((side) => side === 0);
    return isHidden ? [] : children.flatMap(shownMeshes).concat(mesh ?? []);
  };
  const isClear = ({ material = -1 }) => {
    const { alphaMode, alphaCutoff = 0.5, pbrMetallicRoughness } = materials[material] ?? {};
    const alpha = pbrMetallicRoughness?.baseColorFactor?.[3] ?? 1;
    return alphaMode === 'MASK' ? alpha < alphaCutoff : alphaMode === 'BLEND' && alpha < FAINTEST;
  };
  // A clip may bring it into view.
  if (animations?.length || meshes.length === 0) return undefined;
  const primitives = roots.flatMap(shownMeshes).flatMap((mesh) => meshes[mesh]?.primitives ?? []);
  if (!primitives.every(isClear)) return undefined;
  return primitives.length > 0
    ? 'nothing shows, since all its materials are fully transparent. Raise their alpha and export it again.'
    : 'nothing shows, since all its parts are hidden or have no size. Show them and export it again.';
}
