import { MTLLoader } from 'three/addons/loaders/MTLLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { Fault, warn } from '../fault.ts';
import type { AssetFile, Loader } from '../loader.ts';
import { parseOlderFormat } from './convert.ts';
import { librariesIn, readPath } from './paths.ts';

/** Options of a texture map that three.js would take for a part of its file name. */
const UNREAD_OPTIONS = /[ \t]-(blend[uv]|boost|cc|clamp|imfchan|texres|type)[ \t]+\S+/g;

async function readLibrary(library: AssetFile) {
  const text = await library.text();
  if (!/^\s*newmtl\s/im.test(text)) throw new Error('it defines no material');
  return { library, text: text.replace(UNREAD_OPTIONS, '').replace(/\t/g, ' ') };
}

const loadObj: Loader = async (file) => {
  const text = await file.text();
  const opening = librariesIn(text).map((path) =>
    readPath(file, path, readLibrary).catch((error) => {
      if (!(error instanceof Fault)) throw error;
      warn(file.url, `shown without its materials "${path}": ${error.message}`);
      return [];
    }),
  );
  const libraries = (await Promise.all(opening)).flat();
  const parse = () => {
    const loader = new OBJLoader();
    const definitions = libraries.map((library) => library.text).join('\n');
    if (definitions) loader.setMaterials(new MTLLoader().parse(definitions, ''));
    return loader.parse(text);
  };
  return parseOlderFormat(file, parse, libraries[0]?.library);
};

export default loadObj;
