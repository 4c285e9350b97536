import type { BufferGeometry, Mesh, Object3D } from 'three';

const others = new WeakMap<BufferGeometry, BufferGeometry>();

/** Keeps a coarse copy for as long as its geometry lasts, for the frames that a slow GPU draws in a hurry. */
export function pairDetails(fine: BufferGeometry, coarse: BufferGeometry): void {
  others.set(fine, coarse).set(coarse, fine);
  fine.addEventListener('dispose', () => coarse.dispose());
}

/** Gives an object the coarse copy of its geometry, if that has one. A second call undoes it. */
export function swapDetail(object: Object3D): void {
  const other = others.get((object as Mesh).geometry);
  if (other) (object as Mesh).geometry = other;
}
