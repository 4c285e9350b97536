import { type BufferGeometry, Vector3 } from 'three';
import { memo } from '../../common/memo.ts';
import type { Primitive } from '../primitive.ts';
import { floatsOf } from '../vertices.ts';

/** How far the sums may be from a closed surface's. A scan with a few small holes still counts as a solid. */
const OPEN_AREA = 0.01;
const UNEVEN_VOLUME = 0.15;

const [a, b, c, normal] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];

/**
 * Sums over a surface: its area; its normals, weighted by area; and those times each coordinate. By the divergence
 * theorem, a closed surface has no normal left over, and the last nine are its volume times the identity. Unlike
 * matching edges, this needs no welding, and CAD's faces that meet at no common vertex pass.
 */
const sumsOf = memo(({ index, attributes }: BufferGeometry): Float64Array => {
  const sums = new Float64Array(13);
  if (!attributes.position) return sums;
  const positions = floatsOf(attributes.position);
  const corner = (at: number, out: Vector3) =>
    out.fromArray(positions, 3 * (index ? (index.array[at] as number) : at));
  const add = (at: number, weight: number) => {
    sums[at] = (sums[at] as number) + normal.x * weight;
    sums[at + 1] = (sums[at + 1] as number) + normal.y * weight;
    sums[at + 2] = (sums[at + 2] as number) + normal.z * weight;
  };
  for (let at = 0; at + 2 < (index ?? attributes.position).count; at += 3) {
    corner(at, a);
    normal.crossVectors(corner(at + 1, b).sub(a), corner(at + 2, c).sub(a));
    a.addScaledVector(b.add(c), 1 / 3);
    sums[0] = (sums[0] as number) + normal.length();
    add(1, 1);
    add(4, a.x);
    add(7, a.y);
    add(10, a.z);
  }
  return sums;
});

function isClosed(primitives: Primitive[]): boolean {
  const sums = new Float64Array(13);
  for (const { object } of primitives)
    sumsOf(object.geometry).forEach((value, at) => {
      sums[at] = (sums[at] as number) + value;
    });
  const [area = 0] = sums;
  normal.fromArray(sums, 1);
  // About a point of the surface, or a small hole would count for more the farther it is from the origin.
  const points = primitives[0]?.points() ?? [];
  const moments = sums
    .slice(4)
    .map((sum, at) => sum - (points[Math.floor(at / 3)] ?? 0) * normal.getComponent(at % 3));
  const volume = ((moments[0] as number) + (moments[4] as number) + (moments[8] as number)) / 3;
  const uneven = Math.hypot(...moments.map((moment, at) => moment - (at % 4 === 0 ? volume : 0)));
  return normal.length() < area * OPEN_AREA && uneven < Math.abs(volume) * UNEVEN_VOLUME;
}

/** Those of a part's primitives that enclose a volume, alone or together. */
export function closedOnes(primitives: Primitive[]): Primitive[] {
  if (primitives.length === 0 || isClosed(primitives)) return primitives;
  return primitives.length > 1 ? primitives.filter((primitive) => isClosed([primitive])) : [];
}
