import { BufferGeometry, type Material, type Mesh } from 'three';

/**
 * Makes a mesh with several materials into one mesh for each, the others as children of the first, so that
 * a material can be named, faded and measured alone. They share their vertices.
 */
export function splitByMaterial(mesh: Mesh, materials: Material[]): void {
  const whole = mesh.geometry;
  const limit = (whole.index ?? whole.getAttribute('position')).count;
  const pieces = materials.flatMap((material, slot) => {
    const indices: number[] = [];
    for (const { start, count, materialIndex } of whole.groups) {
      if (materialIndex !== slot) continue;
      for (let at = start; at < Math.min(start + count, limit); at++)
        indices.push(whole.index?.getX(at) ?? at);
    }
    if (indices.length === 0) return [];
    const { attributes, morphAttributes, morphTargetsRelative } = whole;
    const geometry = Object.assign(new BufferGeometry(), {
      attributes,
      morphAttributes,
      morphTargetsRelative,
    });
    return [{ geometry: geometry.setIndex(indices), material }];
  });
  Object.assign(mesh, pieces[0] ?? { material: materials[0] });
  for (const piece of pieces.slice(1)) {
    const child = Object.assign(mesh.clone(false), piece, { name: '' });
    child.position.set(0, 0, 0);
    child.quaternion.identity();
    child.scale.set(1, 1, 1);
    mesh.add(child);
  }
}
