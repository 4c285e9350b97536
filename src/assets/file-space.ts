import type { Up } from '../markup/values.ts';

/**
 * How a model's space came from its file's. A loader leaves it in `scene.userData.fileSpace`, and a converted file
 * in its scene's `extras`, which three.js puts in the same place. Without one, a file is glTF: Y up, in metres.
 */
export interface FileSpace {
  /** The file's axis that has been turned to Y. */
  up: Up;
  /** The model's units in one of the file's. */
  scale: number;
  /** Metres in one of the file's units, if the file says. */
  metres?: number;
}

export const GLTF_SPACE: FileSpace = { up: 'y', scale: 1, metres: 1 };

/** Metres in one unit of the upright model, unless nobody says. `fileUnit` is the scene's `data-file-unit`. */
export function metresPerUnit({ scale, metres }: FileSpace, fileUnit?: number): number | undefined {
  const stated = fileUnit ?? metres;
  return stated && stated / scale;
}
