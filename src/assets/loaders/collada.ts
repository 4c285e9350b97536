import { ColladaLoader } from 'three/addons/loaders/ColladaLoader.js';
import type { Loader } from '../loader.ts';
import { parseOlderFormat } from './older-formats.ts';

const loadCollada: Loader = async (file) => {
  const text = (await file.text()).trim();
  if (!text.includes('</COLLADA>')) throw new Error('the document does not end');
  return parseOlderFormat(file, (manager) => {
    const collada = new ColladaLoader(manager).parse(text, '');
    if (!collada) throw new Error('the XML is not well formed');
    return collada.scene;
  });
};

export default loadCollada;
