import { dataOf } from '../common/user-data.ts';
import type { Parts } from './parts.ts';

/** A function that says whether a model's coarse copies have been replaced since it last did. That counts as a change of pose. */
export function watchDetail(parts: Parts): () => boolean {
  const { attributes } =
    parts.primitives.find(({ object }) => dataOf(object.geometry).detail !== undefined)?.object.geometry ??
    {};
  let known = attributes?.position;
  return () => {
    if (attributes?.position === known) return false;
    known = attributes?.position;
    parts.version++;
    parts.poseVersion++;
    return true;
  };
}
