import { Triangle, Vector3 } from 'three';
import { floatsOf, type Geometry, positionsOf, TRIANGLES, weld } from './vertices.ts';

/** In a smaller mesh, such normals cost less than the finer positions that flat shading needs. */
const MIN_TRIANGLES = 32_000;
/** The cosine of a degree. */
const ALIKE = 0.99985;
/** The share of the area that may differ: the floats of a sliver say little of its tilt. */
const UNLIKE_SHARE = 1e-4;

/**
 * Drops normals that only repeat each triangle's own tilt, as a scan gets them that was exported without any. It is
 * then lit as before, but its triangles share their vertices, and so can be simplified.
 */
export function withoutFaceNormals(geometry: Geometry): Geometry {
  const { mode, indices, attributes } = geometry;
  const given = attributes.get('NORMAL');
  const isRigid = [...attributes.keys()].every((name) => /^(POSITION|NORMAL|TEXCOORD|COLOR|_)/.test(name));
  if (!given || !isRigid || mode !== TRIANGLES || indices.length < 3 * MIN_TRIANGLES) return geometry;
  // A dense smooth mesh has such normals too, within a degree, but its triangles share their vertices once welded.
  if (geometry.count <= indices.length / 3 || weld(geometry).count <= indices.length / 3) return geometry;
  const [positions, normals] = [positionsOf(geometry), floatsOf(given)];
  const [triangle, tilt, normal] = [new Triangle(), new Vector3(), new Vector3()];
  const isAlike = (at: number) =>
    normal
      .fromArray(normals, 3 * (indices[at] as number))
      .normalize()
      .dot(tilt) > ALIKE;
  let [all, unlike] = [0, 0];
  for (let at = 0; at < indices.length; at += 3) {
    triangle.a.fromArray(positions, 3 * (indices[at] as number));
    triangle.b.fromArray(positions, 3 * (indices[at + 1] as number));
    triangle.c.fromArray(positions, 3 * (indices[at + 2] as number));
    triangle.getNormal(tilt);
    const area = triangle.getArea();
    all += area;
    if (!(isAlike(at) && isAlike(at + 1) && isAlike(at + 2))) unlike += area;
  }
  if (unlike > UNLIKE_SHARE * all) return geometry;
  return { ...geometry, attributes: new Map([...attributes].filter(([name]) => name !== 'NORMAL')) };
}
