import type { Accessor, Node, Primitive } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import { Box3, Matrix4, Quaternion, Vector3 } from 'three';
import { readDocument } from '../optimize/document.ts';
import type { ModelFile } from './model-file.ts';

type PrimitiveBox = { index: number; material?: string; box: Box3 };

const worldOf = (node: Node) => new Matrix4().fromArray(node.getWorldMatrix());

/** Where a node's mesh is drawn: once, or once for each instance. */
function placesOf(node: Node): Matrix4[] {
  const instances = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
  const count = instances?.listAttributes()[0]?.getCount();
  if (!instances || !count) return [worldOf(node)];
  return Array.from({ length: count }, (_, index) => {
    const read = (name: string, usual: number[]) =>
      instances.getAttribute(name)?.getElement(index, usual) ?? usual;
    const own = new Matrix4().compose(
      new Vector3().fromArray(read('TRANSLATION', [0, 0, 0])),
      new Quaternion().fromArray(read('ROTATION', [0, 0, 0, 1])),
      new Vector3().fromArray(read('SCALE', [1, 1, 1])),
    );
    return own.premultiply(worldOf(node));
  });
}

function bonesOf(node: Node): Matrix4[] | undefined {
  const inverses = node.getSkin()?.getInverseBindMatrices();
  return node
    .getSkin()
    ?.listJoints()
    .map((joint, index) =>
      inverses
        ? worldOf(joint).multiply(new Matrix4().fromArray(inverses.getElement(index, [])))
        : worldOf(joint),
    );
}

/** Visits each vertex that is drawn, where it is at rest, once for each copy of its mesh. The point is reused. */
export function visitVertices(
  node: Node,
  primitive: Primitive,
  visit: (point: Vector3, vertex: number, copy: number) => void,
) {
  const [places, bones] = [placesOf(node), bonesOf(node)];
  const [positions, joints, weights] = ['POSITION', 'JOINTS_0', 'WEIGHTS_0'].map((name) =>
    primitive.getAttribute(name),
  );
  if (!positions) return;
  const [point, moved, sum, values] = [new Vector3(), new Vector3(), new Vector3(), [0, 0, 0]];
  const used = new Uint8Array(positions.getCount()).fill(primitive.getIndices() ? 0 : 1);
  for (const index of primitive.getIndices()?.getArray() ?? []) used[index] = 1;
  for (let index = 0; index < used.length; index++) {
    if (!used[index]) continue;
    point.fromArray(positions.getElement(index, values));
    if (bones && joints) {
      const shares = (weights as Accessor).getElement(index, []) as number[];
      sum.setScalar(0);
      for (const [at, joint] of joints.getElement(index, []).entries())
        sum.addScaledVector(moved.copy(point).applyMatrix4(bones[joint] as Matrix4), shares[at] ?? 0);
      visit(sum, index, 0);
    } else
      for (let copy = 0; copy < places.length; copy++)
        visit(moved.copy(point).applyMatrix4(places[copy] as Matrix4), index, copy);
  }
}

/** The primitives of a part's own mesh, each with the node that places it. */
export function drawnBy(nodes: Node[], index: number) {
  const own = nodes[index] as Node;
  return [own, ...own.listChildren().filter((child) => child.getExtras().holdsMesh)].flatMap((node) =>
    (node.getMesh()?.listPrimitives() ?? []).map((primitive) => ({ node, primitive })),
  );
}

/**
 * The box of each primitive at rest, with its part's index and its material, in the model's units and before any
 * `data-up`. A part with no mesh has its own place for a box, and no material.
 */
export async function boundsByPrimitive(model: ModelFile): Promise<PrimitiveBox[]> {
  const nodes = (await readDocument(model)).getRoot().listNodes();
  return model.outline.parts.flatMap(({ index }): PrimitiveBox | PrimitiveBox[] => {
    const boxes = drawnBy(nodes, index).map(({ node, primitive }) => {
      const box = new Box3();
      visitVertices(node, primitive, (point) => box.expandByPoint(point));
      return { index, material: primitive.getMaterial()?.getName() ?? '', box };
    });
    const origin = new Vector3().setFromMatrixPosition(worldOf(nodes[index] as Node));
    return boxes.length > 0 ? boxes : { index, material: undefined, box: new Box3(origin, origin) };
  });
}

/** The same for each part's own mesh, by its index. */
export async function boundsByPart(model: ModelFile): Promise<Map<number, Box3>> {
  const boxes = new Map(model.outline.parts.map(({ index }) => [index, new Box3()]));
  for (const { index, material, box } of await boundsByPrimitive(model))
    if (material !== undefined) boxes.get(index)?.union(box);
  return boxes;
}
