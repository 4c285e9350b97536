import { Document, type Primitive, type Texture } from '@gltf-transform/core';
import { MeshoptSimplifier } from 'meshoptimizer';
import { writeCompressed } from './document.ts';
import { withoutFaceNormals } from './face-normals.ts';
import { denseOf, ERROR_PIXELS, isBlended, type Level, type Levels, levelsOf, totalOf } from './levels.ts';
import { markNearSurfaces } from './near-surfaces.ts';
import { markOutermost, roundPositions } from './positions.ts';
import {
  flatStepOf,
  type Need,
  PIXEL_STEP,
  positionStepOf,
  precisionOf,
  SCREENS,
  type Screen,
} from './precision.ts';
import { writeGeometry } from './primitives.ts';
import { gridOf, roundAttributes } from './round.ts';
import { readShapes, type Shape } from './shapes.ts';
import type { Image } from './textures.ts';
import { type Geometry, gpuBytesOf, reorder, TRIANGLES, weld } from './vertices.ts';

export interface Shrunk {
  /** For each screen, a file of one mesh, whose primitives replace the coarse copies. Absent if the model has none. */
  fine?: Record<Screen, Image>;
  /** How much of a texture's side spans the stage, where it is shown largest. Zero where that is in doubt. */
  repeats: Map<Texture, number>;
  /** About what the geometry takes of a phone's GPU. */
  phoneBytes: number;
}

/** Two surfaces are near if they lie within this many times the simplifier's error, which is a mean, or the grid. */
const NEAR = { simplified: 4, rounded: 2 };
/** A first picture is worth a file of its own with at most this share of the triangles, or this much less for the GPU. */
const COARSE_SHARE = 0.4;
const SPARED_BYTES = 3e6;
/** The grid of a coarse copy, as a share of the stage. */
const COARSE_STEP = 2 ** -10;

/** That of its texture coordinates, in steps of the usual grid. */
const COARSE_TEXCOORDS = 8;

const geometriesOf = ({ primitives }: Shape) => primitives.map(({ geometry }) => geometry);

/** Rounds and sorts a mesh's geometry, with the dense primitives as `level` has them. */
function finish(shape: Shape, level: Level, { magnification }: Need): Level {
  const primitives = shape.primitives.map((each) => ({
    ...each,
    geometry: level.get(each.primitive) ?? each.geometry,
  }));
  const step = positionStepOf(primitives, shape.span / magnification);
  const rounded = roundPositions(geometriesOf({ ...shape, primitives }), step, shape.axes);
  return new Map(
    primitives.map(({ primitive }, at) => {
      const geometry = rounded[at] as Geometry;
      return [primitive, isBlended(primitive) ? geometry : reorder(geometry)];
    }),
  );
}

/** A coarse copy is shown with small textures, and not for long, so it is rounded as for a view from afar. */
function roughen(primitive: Primitive, geometry: Geometry, span: number): Geometry {
  const { texcoordStep } = precisionOf(primitive, geometry, span, new Map());
  return roundAttributes(geometry, {
    directionBits: 8,
    texcoordStep: (semantic) => COARSE_TEXCOORDS * texcoordStep(semantic),
  });
}

/** Gives the dense primitives their coarse copies, each with its place in the finer files as `extras.detail`. */
async function writeCoarse(
  document: Document,
  shapes: Shape[],
  levels: Levels,
  need: Need,
): Promise<Record<Screen, Image>> {
  const dense = denseOf(shapes, need);
  const owners = shapes.filter(({ primitives }) =>
    primitives.some(({ primitive }) => levels.coarse.has(primitive)),
  );
  const files = new Map<Level, Image>();
  for (const level of new Set([levels.large, levels.small, levels.phone])) {
    const file = new Document();
    const mesh = file.createMesh();
    const finished = new Map(owners.flatMap((shape) => [...finish(shape, level, need)]));
    for (const { primitive } of dense)
      mesh.addPrimitive(writeGeometry(file, file.createPrimitive(), finished.get(primitive) as Geometry));
    files.set(level, { bytes: await writeCompressed(file), format: 'glb' });
  }
  // An author's own `detail` would be taken for ours.
  for (const { primitive } of shapes.flatMap(({ primitives }) => primitives))
    if ('detail' in primitive.getExtras())
      primitive.setExtras({ ...primitive.getExtras(), detail: undefined });
  dense.forEach(({ primitive, span, axes }, detail) => {
    const geometry = roughen(primitive, levels.coarse.get(primitive) as Geometry, span);
    const step = Math.min(gridOf(COARSE_STEP * span), flatStepOf(primitive, geometry));
    writeGeometry(document, primitive, reorder(roundPositions([geometry], step, axes)[0] as Geometry));
    primitive.setExtras({ ...primitive.getExtras(), detail });
  });
  const fileOf = (screen: Screen) => files.get(levels[screen]) as Image;
  return { phone: fileOf('phone'), small: fileOf('small'), large: fileOf('large') };
}

/**
 * Rounds and simplifies geometry as far as no step can show. The document is left with what the first picture needs.
 * No node, mesh or material is added, renamed, joined or removed.
 */
export async function shrinkGeometry(document: Document, need: Need): Promise<Shrunk> {
  await MeshoptSimplifier.ready;
  const { shapes, scenes } = readShapes(document);
  const repeats = new Map<Texture, number>();
  for (const { primitives, span } of shapes) {
    for (const each of primitives) {
      const precision = precisionOf(each.primitive, each.geometry, span / need.magnification, repeats);
      const rounded = roundAttributes(
        need.detail === 'whole' ? each.geometry : withoutFaceNormals(each.geometry),
        precision,
      );
      each.geometry = rounded.mode === TRIANGLES ? weld(rounded) : rounded;
    }
  }
  const dense = totalOf(denseOf(shapes, need).map(({ geometry }) => geometry));
  for (const { span, surfaces } of scenes) {
    markNearSurfaces(surfaces(), {
      simplified: dense && (NEAR.simplified * ERROR_PIXELS * span) / SCREENS.small,
      rounded: (NEAR.rounded * PIXEL_STEP * span) / need.magnification / SCREENS.large,
    });
  }
  for (const shape of shapes) markOutermost(geometriesOf(shape), shape.axes);

  const levels = levelsOf(shapes, need);
  const rest = totalOf(shapes.flatMap(geometriesOf)) - dense;
  const isStaged =
    rest + totalOf(levels.coarse.values()) < COARSE_SHARE * (rest + totalOf(levels.large.values())) ||
    gpuBytesOf(levels.large.values()) - gpuBytesOf(levels.coarse.values()) > SPARED_BYTES;
  const isLater = ({ primitive }: { primitive: Primitive }) => isStaged && levels.coarse.has(primitive);
  for (const shape of shapes.filter(({ primitives }) => !primitives.every(isLater)))
    for (const [primitive, geometry] of finish(shape, levels.large, need))
      writeGeometry(document, primitive, geometry);
  const onPhone = shapes
    .flatMap(({ primitives }) => primitives)
    .map(({ primitive, geometry }) => levels[isStaged ? 'phone' : 'large'].get(primitive) ?? geometry);
  return {
    repeats,
    phoneBytes: gpuBytesOf(onPhone),
    fine: isStaged ? await writeCoarse(document, shapes, levels, need) : undefined,
  };
}
