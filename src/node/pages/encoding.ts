import { isUtf8 } from 'node:buffer';

/** Puts `text`, which is ASCII, in place of a range of a page's characters. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

const PRESCANNED_BYTES = 1024;

function declaredEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, PRESCANNED_BYTES).replace(/<!--.*?-->/gs, '');
  const label = /<meta[^>]+charset\s*=\s*["']?\s*([\w:.-]+)/i.exec(head)?.[1];
  try {
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    return label && new TextDecoder(label).encoding.replace(/^utf-16.*/, 'utf-8');
  } catch {
    // Browsers ignore a label that they do not know.
    return undefined;
  }
}

/** As a browser decides: by the byte-order mark, else the `<meta>`, else what the bytes look like. */
export function encodingOf(bytes: Buffer): string {
  const [a, b, c] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return 'utf-16be';
  return declaredEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
}

/** Streaming, because some releases of Node otherwise read Windows-1252 as Latin-1. */
export const decodeHtml = (bytes: Buffer) =>
  new TextDecoder(encodingOf(bytes)).decode(bytes, { stream: true });

/** Makes edits in a page's own encoding. All its other bytes stay as they are, so its text cannot change. */
export function applyEdits(bytes: Buffer, edits: Edit[]): Buffer {
  const encoding = encodingOf(bytes);
  const decoder = new TextDecoder(encoding);
  const mark = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?/.exec(bytes.toString('latin1', 0, 3))?.[0].length ?? 0;
  decoder.decode(bytes.subarray(0, mark), { stream: true });
  let [byte, character] = [mark, 0];

  function seek(offset: number): number {
    while (character < offset && byte < bytes.length) {
      // Half as many bytes as characters are missing cannot overshoot, even with a character left pending.
      const end = byte + Math.max(1, Math.floor((offset - character) / 2) - 2);
      character += decoder.decode(bytes.subarray(byte, end), { stream: true }).length;
      byte = end;
    }
    return byte;
  }

  const pieces: Buffer[] = [];
  let kept = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    const added = Buffer.from(text, encoding.startsWith('utf-16') ? 'utf16le' : 'latin1');
    pieces.push(bytes.subarray(kept, seek(start)), encoding === 'utf-16be' ? added.swap16() : added);
    kept = seek(end);
  }
  return Buffer.concat([...pieces, bytes.subarray(kept)]);
}
