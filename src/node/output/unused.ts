import { posix } from 'node:path';
import { parse } from 'parse5';
import { bytesOf, type Files } from '../content.ts';
import { elementsIn, textOf } from '../pages/elements.ts';
import { decodeHtml } from '../pages/encoding.ts';
import { isHtml } from '../pages/list-files.ts';

const TEXT = /\.(html?|css|m?js|json|webmanifest|xml|svg|gltf|mtl|dae)$/i;
const JSON_START = 20;

/** The text in which a file could link to another. What a page only shows as text is no link. */
function referencesIn(path: string, bytes: Buffer, names: string[]): string {
  if (/\.glb$/i.test(path) && bytes.length > JSON_START)
    return bytes.toString('utf8', JSON_START, JSON_START + bytes.readUInt32LE(12));
  const text = isHtml(path) ? decodeHtml(bytes) : bytes.toString();
  if (!isHtml(path) || !names.some((name) => text.includes(name))) return text;
  return elementsIn(parse(text, { scriptingEnabled: false }))
    .flatMap((element) => [
      ...element.attrs.map(({ value }) => value),
      /^(script|style)$/.test(element.tagName) ? textOf(element) : '',
    ])
    .join('\n');
}

/** The replaced sources that nothing in the site names any more. One with a download link, say, stays. */
export function unusedAmong(replaced: Set<string>, files: Files): string[] {
  const spellings = (path: string) => [...new Set([posix.basename(path), encodeURI(posix.basename(path))])];
  const unused = new Map([...replaced].map((path) => [path, spellings(path)]));
  const readers = new Set([...files.keys()].filter((path) => !replaced.has(path)));
  for (const reader of readers) {
    const content = files.get(reader);
    if (unused.size === 0) break;
    if (!content || !(TEXT.test(reader) || /\.glb$/i.test(reader))) continue;
    const text = referencesIn(reader, bytesOf(content), [...unused.values()].flat());
    for (const [path, names] of unused) {
      if (!names.some((name) => text.includes(name))) continue;
      unused.delete(path);
      readers.add(path);
    }
  }
  return [...unused.keys()];
}
