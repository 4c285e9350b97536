import { Points, PointsMaterial } from 'three';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import type { Loader } from '../loader.ts';
import { bareMesh } from './bare-mesh.ts';
import { bytesOrText } from './bytes-or-text.ts';
import { POINT_PIXELS } from './older-formats.ts';

const GREY = 0x8a867f;

const loadPly: Loader = async (file) => {
  const geometry = new PLYLoader().parse(await bytesOrText(file, /^format\s+ascii/m));
  if (geometry.index) return bareMesh(geometry, !geometry.hasAttribute('normal'));
  const vertexColors = geometry.hasAttribute('color');
  const color = vertexColors ? 0xffffff : GREY;
  return new Points(
    geometry,
    new PointsMaterial({ color, vertexColors, size: POINT_PIXELS, sizeAttenuation: false }),
  );
};

export default loadPly;
