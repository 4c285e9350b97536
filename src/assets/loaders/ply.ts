import { Mesh, MeshPhongMaterial, Points, PointsMaterial, SRGBColorSpace, TextureLoader } from 'three';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { Fault } from '../fault.ts';
import type { Loader } from '../loader.ts';
import { decodeText } from '../text.ts';
import { mendCommas } from './decimal-commas.ts';
import { fetchTextures } from './fetch-textures.ts';
import { runParser, type SourceFile } from './run-parser.ts';

/** More than any header takes. */
const HEADER_BYTES = 2 ** 16;
/** Properties that only Gaussian splats have, plain or compressed. */
const SPLATS = /^\s*property\s+\w+\s+(f_dc_0|packed_rotation)\b/m;

export async function parsePly(file: SourceFile) {
  const bytes = await file.blob.arrayBuffer();
  const [header = ''] = decodeText(new Uint8Array(bytes.slice(0, HEADER_BYTES))).split('end_header', 1);
  if (SPLATS.test(header)) {
    const problem = 'this PLY holds Gaussian splats, which cannot be shown. Export the scan as a mesh.';
    throw new Fault('unsupported', file.url, problem);
  }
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
    data = new TextEncoder().encode(mendCommas(text.replaceAll('\u00a0', ' '), /end_header.*/s)).buffer;
  }
  return runParser(() => {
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
}

const loadPly: Loader = async (file) => fetchTextures(file, await parsePly(file));

export default loadPly;
