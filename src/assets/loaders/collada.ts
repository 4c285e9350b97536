import { ColladaLoader } from 'three/addons/loaders/ColladaLoader.js';
import type { Loader } from '../loader.ts';
import { parseOlderFormat } from './convert.ts';

const loadCollada: Loader = async (file) => {
  const text = (await file.text()).trim();
  return parseOlderFormat(file, () => {
    const scene = new ColladaLoader().parse(text, '')?.scene;
    if (!scene) throw new Error('the XML is not well formed');
    // three.js calls clips by their ids, and turns only Z_UP upright.
    const [library = '<none/>'] = /<library_animation_clips.*<\/library_animation_clips>/s.exec(text) ?? [];
    const clips = new DOMParser().parseFromString(library, 'application/xml');
    for (const clip of scene.animations)
      clip.name = clips.getElementById(clip.name)?.getAttribute('name') ?? clip.name;
    return /<up_axis>\s*(\w+)/.exec(text)?.[1] === 'X_UP' ? scene.rotateZ(Math.PI / 2) : scene;
  });
};

export default loadCollada;
