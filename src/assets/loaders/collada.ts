import { ColladaLoader } from 'three/addons/loaders/ColladaLoader.js';
import type { Loader } from '../loader.ts';
import { parseOlderFormat } from './older-formats.ts';

const loadCollada: Loader = async (file) => {
  const text = (await file.text()).trim();
  if (!text.includes('</COLLADA>')) throw new Error('the document does not end');
  return parseOlderFormat(file, () => {
    const collada = new ColladaLoader().parse(text, '');
    if (!collada) throw new Error('the XML is not well formed');
    // three.js turns only Z_UP upright.
    return /<up_axis>\s*(\w+)/.exec(text)?.[1] === 'X_UP'
      ? collada.scene.rotateZ(Math.PI / 2)
      : collada.scene;
  });
};

export default loadCollada;
