import { BoxGeometry } from 'three';
import { glbOf } from './models.ts';

/** A case with a green lid on it. It has triangles enough that optimising makes it lighter. */
export const watchModel = (color = 'red', segments = 16) =>
  glbOf([
    { name: 'Case', color, geometry: new BoxGeometry(2, 1, 2, segments, segments, segments) },
    { name: 'Lid', color: 'green', geometry: new BoxGeometry(2, 0.2, 2), at: [0, 0.6, 0] },
  ]);
