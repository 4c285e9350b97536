import { Mesh, MeshPhongMaterial, Points, PointsMaterial, SRGBColorSpace, TextureLoader } from 'three';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import type { Loader } from '../loader.ts';
import { decodeText } from '../text.ts';
import { parseOlderFormat } from './convert.ts';

/** More than any header takes. */
const HEADER_BYTES = 2 ** 16;

const loadPly: Loader = async (file) => {
  const bytes = await file.blob.arrayBuffer();
  const [header = ''] = decodeText(new Uint8Array(bytes.slice(0, HEADER_BYTES))).split('end_header', 1);
  const counts = [...header.matchAll(/^\s*element\s+(\w+)\s+(\d+)/gm)].map(([, name, count]) => ({
    name,
    count: Number(count),
  }));
  let data = bytes;
  if (/^\s*format\s+ascii/m.test(header)) {
    const text = (await file.text()).trim().replace(/end_header[ \t]+/, 'end_header');
    // three.js would show as much as there is of a file that is cut short.
    const rows = text.slice(text.indexOf('end_header')).split(/\n\s*/).length - 1;
    if (rows < counts.reduce((sum, { count }) => sum + count, 0)) throw new Error('it does not end');
    data = new TextEncoder().encode(text).buffer;
  }
  return parseOlderFormat(file, () => {
    const geometry = new PLYLoader().parse(data);
    const vertexColors = geometry.hasAttribute('color');
    if (!counts.some(({ name, count }) => name === 'face' && count > 0)) {
      return new Points(geometry, new PointsMaterial({ vertexColors }));
    }
    // Scanners name their texture in a comment.
    const path = geometry.hasAttribute('uv') && /^comment\s+TextureFile\s+(.+)/im.exec(header)?.[1];
    const map = path ? Object.assign(new TextureLoader().load(path), { colorSpace: SRGBColorSpace }) : null;
    return new Mesh(
      geometry,
      new MeshPhongMaterial({ vertexColors, map, flatShading: !geometry.hasAttribute('normal') }),
    );
  });
};

export default loadPly;
