import { type Box3, Vector3 } from 'three';

/** At this many times its size from the origin, a GPU's floats are off by about a pixel of a shape that fills the stage. */
const FAR = 4096;
const point = new Vector3();

/** Whether vertices in this box are too far from their origin to be drawn as they are, as on a map. */
export function isFar(box: Box3 | null): boolean {
  const size = box?.getSize(point).length();
  return !!size && (box as Box3).min.length() > FAR * size;
}
