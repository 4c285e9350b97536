import type { Document, Mesh, Primitive } from '@gltf-transform/core';
import { Box3, Matrix4, Vector3 } from 'three';
import { radiusOf, WHOLE_SPAN } from './magnification.ts';
import type { Surface } from './near-surfaces.ts';
import { placementsOf } from './placements.ts';
import { materialsOf, readGeometry } from './primitives.ts';
import { type Geometry, positionsOf, TRIANGLES } from './vertices.ts';

/** A mesh with its geometry, and how large it is shown. Lengths are in its own units. */
export interface Shape {
  primitives: { primitive: Primitive; geometry: Geometry; size: number }[];
  box: Box3;
  /** What fills the stage when the whole model does. */
  span: number;
  deforms: boolean;
  /** How often it is drawn. */
  copies: number;
  /** The model's axes as the mesh has them, where it is turned: dimensions are measured along those. */
  axes: Vector3[];
}

const OWN_AXES = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
/** Those of eight placements. A mesh with more is a small part, which is never simplified far. */
const MAX_AXES = 24;

function addAxes({ axes }: Shape, { elements }: Matrix4) {
  for (let row = 0; row < 3 && axes.length < MAX_AXES; row++) {
    const axis = new Vector3(elements[row], elements[row + 4], elements[row + 8]).normalize();
    const isKnown = (other: Vector3) => Math.abs(other.dot(axis)) > 1 - 1e-12;
    if (![...OWN_AXES, ...axes].some(isKnown)) axes.push(axis);
  }
}

function readShape(mesh: Mesh): Shape {
  const box = new Box3();
  const primitives = mesh.listPrimitives().flatMap((primitive) => {
    const geometry = readGeometry(primitive);
    if (!geometry) return [];
    const own = new Box3().setFromArray(positionsOf(geometry));
    box.union(own);
    return { primitive, geometry, size: 2 * radiusOf(own) };
  });
  return { primitives, box, span: Infinity, deforms: false, copies: 0, axes: [] };
}

/** Reads every mesh that draws something. `scenes` has what fills the stage in each scene, and lists its surfaces. */
export function readShapes(document: Document) {
  const shapes = new Map(
    document
      .getRoot()
      .listMeshes()
      .map((mesh) => [mesh, readShape(mesh)]),
  );
  const scenes = placementsOf(document).map((placements) => {
    const placed = placements.map(({ mesh, ...rest }) => ({ shape: shapes.get(mesh) as Shape, ...rest }));
    const whole = placed.reduce(
      (all, { shape, matrix }) => all.union(shape.box.clone().applyMatrix4(matrix)),
      new Box3(),
    );
    const span = WHOLE_SPAN * radiusOf(whole);
    for (const { shape, matrix, deforms } of placed) {
      // Whatever its size at rest, a mesh that deforms may come to fill the stage.
      const most = deforms ? radiusOf(shape.box) : Infinity;
      shape.span = Math.min(shape.span, most, span / matrix.getMaxScaleOnAxis() || Infinity);
      shape.deforms ||= deforms;
      shape.copies++;
      addAxes(shape, matrix);
    }
    const centring = new Matrix4().makeTranslation(whole.getCenter(new Vector3()).negate());
    const surfaces = (): Surface[] =>
      placed.flatMap(({ shape, matrix }) =>
        shape.primitives
          .filter(({ geometry }) => geometry.mode === TRIANGLES)
          .map(({ primitive, geometry }) => ({
            geometry,
            matrix: centring.clone().multiply(matrix),
            isDoubleSided: materialsOf(primitive).some((material) => material.getDoubleSided()),
          })),
      );
    return { span, surfaces };
  });
  for (const shape of shapes.values()) if (shape.span === Infinity) shape.span = 2 * radiusOf(shape.box);
  return { shapes: [...shapes.values()].filter(({ primitives }) => primitives.length > 0), scenes };
}
