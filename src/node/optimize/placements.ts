import type { Document, Mesh, Node } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import { Matrix4, Quaternion, Vector3 } from 'three';

/** One place where a mesh is drawn, at rest. */
export interface Placement {
  mesh: Mesh;
  matrix: Matrix4;
  /** Bones, morph targets or a clip may change its size or shape. */
  deforms: boolean;
}

function instancesOf(node: Node): Matrix4[] {
  const instancing = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
  const count = instancing?.listAttributes()[0]?.getCount();
  if (!instancing || count === undefined) return [new Matrix4()];
  const [translation, rotation, scale] = ['TRANSLATION', 'ROTATION', 'SCALE'].map((name) =>
    instancing.getAttribute(name),
  );
  return Array.from({ length: count }, (_, at) =>
    new Matrix4().compose(
      new Vector3().fromArray(translation?.getElement(at, []) ?? [0, 0, 0]),
      new Quaternion().fromArray(rotation?.getElement(at, []) ?? [0, 0, 0, 1]),
      new Vector3().fromArray(scale?.getElement(at, []) ?? [1, 1, 1]),
    ),
  );
}

/** A skinned mesh goes where its bones take it, whatever its node says. The first bone stands for them. */
function skinMatrixOf(node: Node): Matrix4 | undefined {
  const skin = node.getSkin();
  const [bone] = skin?.listJoints() ?? [];
  const bind = skin?.getInverseBindMatrices()?.getElement(0, []) ?? new Matrix4().elements;
  return bone && new Matrix4().fromArray(bone.getWorldMatrix()).multiply(new Matrix4().fromArray(bind));
}

/** The placements in each scene of a document. */
export function placementsOf(document: Document): Placement[][] {
  const root = document.getRoot();
  const channels = root.listAnimations().flatMap((clip) => clip.listChannels());
  const scaled = new Set(
    channels.flatMap((each) => (each.getTargetPath() === 'scale' ? each.getTargetNode() : [])),
  );
  // A pointer may scale any node.
  const mayAllScale = document.hasExtension('KHR_animation_pointer');
  const scenes = root.listScenes().map((scene) => scene.listChildren());
  if (scenes.length === 0) scenes.push(root.listNodes().filter((node) => !node.getParentNode()));

  return scenes.map((tops) => {
    const placements: Placement[] = [];
    function visit(node: Node, above: Matrix4, isScaledAbove: boolean) {
      const world = new Matrix4().fromArray(node.getMatrix()).premultiply(above);
      const isScaled = isScaledAbove || scaled.has(node);
      const mesh = node.getMesh();
      if (mesh) {
        const skinned = skinMatrixOf(node);
        const morphs = mesh.listPrimitives().some((primitive) => primitive.listTargets().length > 0);
        const deforms = isScaled || morphs || skinned !== undefined;
        for (const instance of instancesOf(node))
          placements.push({ mesh, matrix: instance.premultiply(skinned ?? world), deforms });
      }
      for (const child of node.listChildren()) visit(child, world, isScaled);
    }
    for (const node of tops) visit(node, new Matrix4(), mayAllScale);
    return placements;
  });
}
