import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import type { Loader } from '../loader.ts';
import { bytesOrText } from './bytes-or-text.ts';
import { parseOlderFormat } from './older-formats.ts';

const loadFbx: Loader = async (file) => {
  const bytes = await bytesOrText(file, /^\s*(;|FBXHeaderExtension)/);
  return parseOlderFormat(file, (manager) => new FBXLoader(manager).parse(bytes, ''));
};

export default loadFbx;
