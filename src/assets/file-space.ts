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

export interface Unit {
  /** Metres in one unit of the upright model. 1 where nobody says. */
  metresPerUnit: number;
  /** Whether the format or `data-file-unit` says so. */
  isKnown: boolean;
}

/** A model's unit. `fileUnit` is the scene's `data-file-unit`, in metres. */
export function unitOf({ scale, metres }: FileSpace, fileUnit?: number): Unit {
  const stated = fileUnit ?? metres;
  return { metresPerUnit: stated ? stated / scale : 1, isKnown: Boolean(stated) };
}
