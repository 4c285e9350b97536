/** What a loader leaves on a model's objects, geometries, materials and textures. */
interface LoaderData {
  /** A node's name, before the loader made it fit for clips. */
  name?: string;
  originalName?: string;
  /** It belongs to the store, so a view does not dispose it. */
  shared?: boolean;
  /** A clip changes this material, or this object's visibility. */
  isAnimated?: boolean;
  /** Where a light shines, in its own space. */
  direction?: number[];
  /** On a coarse geometry: the index of the fine one that replaces it. */
  detail?: number;
  /** On a geometry that was moved to the origin: does the same to its finer one. */
  recentre?(geometry: object): void;
  /** On a model's root: a `FileSpace`, which `assets/file-space.ts` describes. */
  fileSpace?: { up: `${'' | '-'}${'x' | 'y' | 'z'}`; scale?: number; metres?: number };
}

/** What the passes after the colour pass read from a mesh in a view. */
interface MeshData {
  /** The index of the part that it draws. */
  part?: number;
  /** How much it hides, from 0 to 1: for the shadow and the G-buffer. */
  opacity?: number;
  /** The share of its material's own opacity that is drawn. */
  fade?: number;
  /** How much light its glass lets through. */
  clearness?: number;
  /** How far it is highlighted, from 0 to 1. */
  lit?: number;
  isBlended?: boolean;
  /** It shows the ground shadow. */
  isGround?: boolean;
  /** Its role in filling a cut: it counts faces in the stencil buffer, or is the filling. */
  section?: 'counter' | 'face';
  /** Its row in the G-buffer's table of opacities and highlights. */
  surfaceClass?: number;
}

export type UserData = LoaderData & MeshData;

/** three.js's `userData`, with the types of what this library keeps there. */
export const dataOf = (owner: { userData: object }): UserData => owner.userData;
