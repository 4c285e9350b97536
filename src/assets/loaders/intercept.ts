import { DataTextureLoader, Texture, TextureLoader } from 'three';
import { FLOATS_OR_DOUBLES } from './float64.ts';

/** Remarks that tell an author nothing: the model is turned upright. */
const NOISE = /Z-UP|TGA loader|Unexpected line/;

/**
 * Runs one of three.js's parsers that would fetch textures and write to the console by itself, and offers no
 * hook for either. It gets blank textures, which are listed with their paths, and its warnings are collected.
 * It would also round map coordinates to floats. `parse` is synchronous, so no other code sees the replaced methods.
 */
export function intercept<T>(parse: () => T) {
  const paths = new Map<Texture, string>();
  const remarks = new Set<string>();
  const blank = (path: string) => {
    const texture = new Texture();
    paths.set(texture, path);
    return texture;
  };
  const remark = (text: unknown, ...values: unknown[]) => {
    if (!NOISE.test(`${text}`)) remarks.add(`${text}`.replace(/%s/g, () => `${values.shift()}`));
  };
  const replacements: [owner: object, method: string, unknown][] = [
    [TextureLoader.prototype, 'load', blank],
    [DataTextureLoader.prototype, 'load', blank],
    [globalThis, 'Float32Array', FLOATS_OR_DOUBLES],
    [console, 'error', remark],
    [console, 'warn', remark],
  ];
  const originals = replacements.map(([owner, method]) => Reflect.get(owner, method));
  try {
    for (const [owner, method, replacement] of replacements) Reflect.set(owner, method, replacement);
    return { parsed: parse(), paths, remarks: [...remarks] };
  } finally {
    for (const [at, [owner, method]] of replacements.entries()) Reflect.set(owner, method, originals[at]);
  }
}
