import { type BufferGeometry, Mesh, MeshStandardMaterial } from 'three';

const CLAY = 0xb9b4ab;

/** A mesh for a format that has no materials. */
export function bareMesh(geometry: BufferGeometry, flatShading: boolean): Mesh {
  const vertexColors = geometry.hasAttribute('color');
  const color = vertexColors ? 0xffffff : CLAY;
  return new Mesh(geometry, new MeshStandardMaterial({ color, vertexColors, flatShading, roughness: 0.55 }));
}
