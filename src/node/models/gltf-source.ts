import type { GLTF } from '@gltf-transform/core';
import { Fault } from '../../assets/fault.ts';
import type { BuildNote } from '../../assets/loaders/gltf-json.ts';
import { parseJson } from '../../assets/loaders/gltf-json.ts';
import { decodeText } from '../../assets/text.ts';

export type GltfJson = GLTF.IGLTF;

const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

/** Splits a `.glb` or `.gltf` into its JSON and its embedded buffer. */
export function parseGltf(bytes: Buffer, url: string): { json: GltfJson; binary?: Buffer } {
  const outdated = new Fault('unsupported', url, 'this is glTF 1. Export it again as glTF 2.0.');
  if (bytes.toString('latin1', 0, 4) !== 'glTF') {
    const json = parseJson<GltfJson>(decodeText(bytes));
    if (String(json.asset.version).startsWith('1')) throw outdated;
    return { json };
  }
  if (bytes.readUInt32LE(4) < 2) throw outdated;
  const length = bytes.readUInt32LE(8);
  if (length > bytes.length) {
    const problem = `the file has only ${bytes.length} of its ${length} bytes. Export or copy it again.`;
    throw new Fault('truncated', url, problem);
  }
  const start = HEADER_BYTES + CHUNK_HEADER_BYTES;
  const end = start + bytes.readUInt32LE(HEADER_BYTES);
  return {
    json: parseJson(bytes.toString('utf8', start, end)),
    binary: bytes.subarray(end + CHUNK_HEADER_BYTES, length),
  };
}

/** The files that a model which the build has optimised fetches after its first picture, on one screen or another. */
export function laterFilesOf({ images = [], extras }: GltfJson): string[] {
  const { geometry, small }: BuildNote = Object(extras).scrollstage ?? {};
  return [
    geometry,
    ...images.map((image) => image.extras?.detail),
    ...Object.values(small?.files ?? {}),
  ].filter((uri) => typeof uri === 'string');
}

/** Changes a `.glb`'s JSON text in place. The text must keep its length. */
export function editGlbText(glb: Uint8Array, edit: (text: string) => string): void {
  const bytes = Buffer.from(glb.buffer, glb.byteOffset, glb.byteLength);
  const start = HEADER_BYTES + CHUNK_HEADER_BYTES;
  bytes.write(
    edit(bytes.toString('latin1', start, start + bytes.readUInt32LE(HEADER_BYTES))),
    start,
    'latin1',
  );
}
