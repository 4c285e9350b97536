import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import type { Loader } from '../loader.ts';
import { parseOlderFormat } from './older-formats.ts';

const SLASH = 0x2f;

/** three.js drops the folders of a texture's path if they end in backslashes, so those are turned round in place. */
function keepFolders(bytes: Uint8Array): void {
  const text = new TextDecoder('latin1').decode(bytes);
  for (const { 0: path, index } of text.matchAll(/(?<=RelativeFilename(?:S.{4}|:\s*"))[^"\0\n]+/gs)) {
    for (const slash of path.matchAll(/\\/g)) bytes[index + slash.index] = SLASH;
  }
}

const loadFbx: Loader = async (file) => {
  const isBinary = (await file.blob.slice(0, 7).text()) === 'Kaydara';
  const text = isBinary ? '' : (await file.text()).trim();
  if (!isBinary && !/^Connections:.*^\}/ms.test(text)) throw new Error('it does not end');
  const bytes = isBinary ? new Uint8Array(await file.blob.arrayBuffer()) : new TextEncoder().encode(text);
  keepFolders(bytes);
  return parseOlderFormat(file, () => new FBXLoader().parse(bytes.buffer, ''));
};

export default loadFbx;
