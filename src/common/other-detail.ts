const others = new WeakMap<object, object>();

/** Keeps a geometry's coarse copy for the frames that a slow GPU draws in a hurry. */
export function pairDetails(fine: object, coarse: object): void {
  others.set(fine, coarse).set(coarse, fine);
}

/** Gives a mesh the coarse copy of its geometry, if that has one. A second call undoes it. */
export function swapDetail(object: object): void {
  const mesh = object as { geometry: object };
  const other = others.get(mesh.geometry);
  if (other) mesh.geometry = other;
}
