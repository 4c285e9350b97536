import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import type { Loader } from '../loader.ts';
import { isBinaryStl } from '../sniff.ts';
import { bareMesh } from './bare-mesh.ts';
import { bytesOrText } from './bytes-or-text.ts';

const loadStl: Loader = async (file) => {
  const bytes = await bytesOrText(file, /^\s*solid/i);
  // The parser trusts the facet count in a binary header, and would allocate gigabytes for a damaged one.
  const isWhole = isBinaryStl(new Uint8Array(bytes), bytes.byteLength, true);
  if (!isWhole && !/endsolid/i.test(new TextDecoder().decode(bytes.slice(-512))))
    throw new Error('it does not end');
  const geometry = new STLLoader().parse(bytes);
  // Many exporters leave the normals at zero; flat shading needs none.
  const mesh = bareMesh(geometry.deleteAttribute('normal'), true);
  mesh.name = geometry.userData.groupNames?.length === 1 ? geometry.userData.groupNames[0] : '';
  return mesh;
};

export default loadStl;
