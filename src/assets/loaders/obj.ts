import { MTLLoader } from 'three/addons/loaders/MTLLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { Fault, warn } from '../fault.ts';
import type { AssetFile, Loader } from '../loader.ts';
import { mendCommas } from './decimal-commas.ts';
import { fetchTextures } from './fetch-textures.ts';
import { isBlenders, tidyLibrary } from './mtl.ts';
import { librariesIn, readPath } from './paths.ts';
import { runParser } from './run-parser.ts';

const NUMERIC = /^[ \t]*v[tn]?[ \t].*/gm;

/** `libraries` are the tidied texts of its MTL files. */
export function parseObj(text: string, libraries: string[]) {
  const definitions = libraries.join('\n');
  const parse = () => {
    const loader = new OBJLoader();
    if (definitions) loader.setMaterials(new MTLLoader().parse(definitions, ''));
    return loader.parse(mendCommas(text, NUMERIC));
  };
  return runParser(parse, { isLinear: isBlenders(definitions) });
}

const readLibrary = async (library: AssetFile) => ({ library, text: tidyLibrary(await library.text()) });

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
  const definitions = libraries.map((library) => library.text);
  return fetchTextures(file, parseObj(text, definitions), libraries[0]?.library);
};

export default loadObj;
