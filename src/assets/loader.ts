import type { Texture, WebGLRenderer } from 'three';
import type { Model } from './model.ts';
import type { Script } from './script.ts';

/** A downloaded file, as a loader gets it. */
export interface AssetFile {
  /** Absolute, after redirects. */
  url: string;
  blob: Blob;
  /** Decoded whatever its encoding, with `\n` for line ends. */
  text(): Promise<string>;
  /** Downloads a file that this one refers to. Its progress and its lifetime count as this one's. */
  sibling(reference: string): Promise<AssetFile>;
  /** Aborts when the last user has left: release then what the loader made. */
  signal: AbortSignal;
  script: Script;
  /** Throws if a model of this many parts is past the limit, so that a loader can stop early. */
  checkParts?(count: number): void;
  /** For what the GPU can take. */
  renderer(): Promise<WebGLRenderer>;
}

/**
 * Turns a file into an asset, once for all its users. For a model it gives an `Object3D` or a `ModelSource`,
 * for a texture a `Texture`; three.js resources in those are freed with the last user.
 */
export type Loader = (file: AssetFile) => unknown;

/** What can be asked for, and what comes. */
export interface Assets {
  /** An instance of the user's own. Geometry and textures are shared. */
  model: Model;
  /** From an image, a video, or a lighting format. */
  texture: Texture;
  audio: AudioBuffer;
  /** Already added to `document.fonts`. */
  font: FontFace;
  /** Parsed JSON, or whatever a custom loader gives. */
  data: unknown;
  /** The bytes as they came. */
  file: AssetFile;
}

export type Load = <K extends keyof Assets>(
  kind: K,
  name: string,
  options?: { format?: string; signal?: AbortSignal },
) => Promise<Assets[K]>;

/** Gives one user what it needs of an asset, for as long as its signal lasts. */
export type Instantiate = (signal: AbortSignal) => unknown;
