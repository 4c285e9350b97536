import { MTLLoader } from 'three/addons/loaders/MTLLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { Fault, warn } from '../fault.ts';
import type { AssetFile, Loader } from '../loader.ts';
import { openPath, parseOlderFormat } from './older-formats.ts';

async function openLibrary(file: AssetFile, path: string) {
  try {
    const library = await openPath(file, path);
    const text = await library.text();
    if (/^\s*newmtl\s/im.test(text)) return { library, text };
    throw new Fault('wrong-content', library.url, 'what came defines no material. Check the path.');
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    warn(file.url, `shown without its materials "${path}": ${error.problem}`);
    return undefined;
  }
}

const loadObj: Loader = async (file) => {
  const text = await file.text();
  // A line may list several libraries, and a name may hold spaces.
  const paths = [...text.matchAll(/^[ \t]*mtllib[ \t]+(.+)/gm)].flatMap(([, list = '']) =>
    list.trim().split(/(?<=\.mtl)\s+/i),
  );
  const opened = await Promise.all([...new Set(paths)].map((path) => openLibrary(file, path)));
  const libraries = opened.filter((library) => library !== undefined);
  return parseOlderFormat(libraries[0]?.library ?? file, (manager) => {
    const loader = new OBJLoader(manager);
    const definitions = libraries.map((library) => library.text).join('\n');
    if (definitions) loader.setMaterials(new MTLLoader(manager).parse(definitions, ''));
    return loader.parse(text);
  });
};

export default loadObj;
