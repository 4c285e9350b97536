import type { AssetFile } from '../loader.ts';
import { HEAD_BYTES, isBinaryStl } from '../sniff.ts';
import { decodeText } from '../text.ts';

/** A file of a format that has a binary and a text form. The text form, known by `mark`, comes as plain UTF-8. */
export async function bytesOrText(file: AssetFile, mark: RegExp): Promise<ArrayBuffer> {
  const bytes = await file.blob.arrayBuffer();
  const head = new Uint8Array(bytes).subarray(0, HEAD_BYTES);
  if (isBinaryStl(head, bytes.byteLength) || !mark.test(decodeText(head))) return bytes;
  return new TextEncoder().encode((await file.text()).trimStart()).buffer;
}
