import { MeshoptSimplifier } from 'meshoptimizer';
import { BufferAttribute, BufferGeometry, type Vector3 } from 'three';
import { AXES, hullOf } from '../../model/bounding-points.ts';
import { roundAttribute } from './round.ts';
import { type Attribute, addMark, type Geometry, MARK, positionsOf } from './vertices.ts';

/** Gives all vertices of these geometries that lie in one place the same marks, so that no seam opens. */
function shareMarks(geometries: Geometry[], marks: Uint8Array[]): void {
  const positions = new Float32Array(3 * geometries.reduce((sum, { count }) => sum + count, 0));
  let total = 0;
  const starts = geometries.map((geometry) => {
    positions.set(positionsOf(geometry), 3 * total);
    total += geometry.count;
    return total - geometry.count;
  });
  const firsts = MeshoptSimplifier.generatePositionRemap(positions, 3);
  const shared = new Uint8Array(total);
  const placeOf = (at: number, vertex: number) => firsts[(starts[at] as number) + vertex] as number;
  marks.forEach((own, at) => {
    for (let vertex = 0; vertex < own.length; vertex++)
      addMark(shared, placeOf(at, vertex), own[vertex] as number);
  });
  marks.forEach((own, at) => {
    for (let vertex = 0; vertex < own.length; vertex++) own[vertex] = shared[placeOf(at, vertex)] as number;
  });
}

const directionsWith = (axes: Vector3[]) => [...AXES, ...axes.flatMap((axis) => axis.toArray())];

/** Marks the vertices of one mesh by which the runtime frames and measures it. */
export function markOutermost(geometries: Geometry[], axes: Vector3[]): void {
  for (const geometry of geometries) {
    // The vertices are in the order of their first use, as the runtime meets them.
    const points = new BufferGeometry().setAttribute(
      'position',
      new BufferAttribute(positionsOf(geometry), 3),
    );
    for (const vertex of hullOf(points, directionsWith(axes))) addMark(geometry.marks, vertex, MARK.FINE);
  }
  shareMarks(
    geometries,
    geometries.map(({ marks }) => marks),
  );
}

/** A geometry's marks, with more for the vertices that rounding to `step` would carry as far out as an outermost one. */
function marksFor(geometry: Geometry, step: number, directions: number[]): Uint8Array {
  const positions = positionsOf(geometry);
  const marks = geometry.marks.slice();
  const rounded = positions.map((value) => Math.round(value / step) * step);
  const held = positions.filter((_, at) => geometry.marks[Math.floor(at / 3)]);
  for (let axis = 0; axis < directions.length; axis += 3) {
    const [x = 0, y = 0, z = 0] = directions.slice(axis, axis + 3);
    const along = (points: Float32Array, at: number) =>
      x * (points[at] as number) + y * (points[at + 1] as number) + z * (points[at + 2] as number);
    // A flat face may have many such vertices, but one coordinate is all that counts for them.
    const axes = (x ? 1 : 0) | (y ? 2 : 0) | (z ? 4 : 0);
    let [least, most] = [Infinity, -Infinity];
    for (let at = 0; at < held.length; at += 3) {
      least = Math.min(least, along(held, at));
      most = Math.max(most, along(held, at));
    }
    for (let at = 0; at < rounded.length; at += 3) {
      const reached = along(rounded, at);
      if (reached <= least || reached >= most) addMark(marks, at / 3, axes);
    }
  }
  return marks;
}

/** Rounds the positions of one mesh to one grid, in its own units. A `step` of zero leaves them alone. */
export function roundPositions(geometries: Geometry[], step: number, axes: Vector3[]): Geometry[] {
  if (step === 0) return geometries;
  const marks = geometries.map((geometry) => marksFor(geometry, step, directionsWith(axes)));
  shareMarks(geometries, marks);
  const given = geometries.map(({ attributes }) => attributes.get('POSITION') as Attribute);
  const rounded = given.map((attribute, at) => roundAttribute(attribute, step, marks[at]));
  // If only some were rounded, they would part from their neighbours.
  if (rounded.some(({ packing }) => !packing)) return geometries;
  return geometries.map((geometry, at) => ({
    ...geometry,
    attributes: new Map(geometry.attributes).set('POSITION', rounded[at] as Attribute),
  }));
}
