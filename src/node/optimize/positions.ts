import { type Accessor, type Document, type Mesh, Node, type vec3 } from '@gltf-transform/core';
import { convert, materialsOf } from './attributes.ts';

/** A vertex moves by at most 1/16,000 of its mesh's size: under a pixel even where the part is seen ten times enlarged. */
const GRID_STEPS = 2 ** 13;
/** Floats gain less from a coarse grid, and bones may magnify its error. */
const FLOAT_GRID_STEPS = 2 ** 15;

function boundsOf(positions: Accessor[]) {
  const [lows, highs] = [
    positions.map((each) => each.getMinNormalized([])),
    positions.map((each) => each.getMaxNormalized([])),
  ];
  const low = [0, 1, 2].map((axis) => Math.min(...lows.map((each) => each[axis] ?? 0))) as vec3;
  const size = Math.max(...highs.flatMap((high) => high.map((value, axis) => value - (low[axis] ?? 0))));
  return { low, size };
}

/** Bones, morph targets, instances and a volume's thickness all count in the mesh's own units. */
function keepsItsUnits(mesh: Mesh, nodes: Node[]): boolean {
  return (
    nodes.some((node) => node.getSkin() || node.getExtension('EXT_mesh_gpu_instancing')) ||
    mesh
      .listPrimitives()
      .some(
        (primitive) =>
          primitive.listTargets().length > 0 ||
          materialsOf(primitive).some((material) => material.getExtension('KHR_materials_volume')),
      )
  );
}

/**
 * Snaps a mesh's positions to a grid. Where it can, it stores them as whole numbers, and moves the mesh to a new
 * child that scales them back: the node's own pivot, index and children then stay as they were.
 */
export function quantizePositions(document: Document, mesh: Mesh): void {
  const nodes = mesh.listParents().filter((parent) => parent instanceof Node);
  const positions = mesh.listPrimitives().flatMap((primitive) => primitive.getAttribute('POSITION') ?? []);
  const { low, size } = boundsOf(positions);
  if (!(size > 0 && size < Infinity) || positions.some((each) => each.getComponentSize() < 4)) return;
  if (keepsItsUnits(mesh, nodes)) {
    const step = 2 ** Math.floor(Math.log2(size / FLOAT_GRID_STEPS));
    for (const each of positions) convert(each, Float32Array, (value) => Math.round(value / step) * step);
    return;
  }
  const step = size / GRID_STEPS;
  for (const each of positions)
    convert(each, Uint16Array, (value, axis) => Math.round((value - (low[axis] ?? 0)) / step));
  for (const node of nodes) {
    const holder = document.createNode().setExtras({ holdsMesh: true }).setMesh(mesh);
    node.setMesh(null).addChild(holder.setTranslation(low).setScale([step, step, step]));
  }
}
