import type { Parts } from './parts.ts';

/** A function that says whether a model's coarse copies have been replaced since it last did. That counts as a change of pose. */
export function watchDetail(parts: Parts): () => boolean {
  const { attributes } =
    parts.primitives.find(({ object }) => object.geometry.userData.detail >= 0)?.object.geometry ?? {};
  let known = attributes?.position;
  return () => {
    if (attributes?.position === known) return false;
    known = attributes?.position;
    parts.version++;
    return true;
  };
}
