import { type Material, Matrix4 } from 'three';
import { cloneMaterial } from '../../assets/clone-material.ts';
import type { Drawable } from '../../assets/model.ts';
import type { Batch } from '../../model/batches/batch.ts';
import type { ColorContext } from '../../model/css-color.ts';
import { withGlass } from '../../model/glass/glass.ts';
import type { Parts } from '../../model/parts.ts';
import type { View } from '../../render/view.ts';

/** A mesh that draws the same triangles in the same place, as a child of this one. */
const copyOf = (object: Drawable, material: Material) =>
  Object.assign(object.clone(false) as Drawable, {
    material,
    matrix: new Matrix4(),
    matrixAutoUpdate: false,
    morphTargetInfluences: object.morphTargetInfluences,
  });

/** Draws a backdrop model's glass as a model scene does, so that the page shows through it. */
export function replaceGlass(parts: Parts, view: View, context: ColorContext): void {
  const shown = parts.primitives.filter(({ object }) => object.layers.mask);
  const list = shown.map((primitive): Batch => {
    const { object } = primitive;
    const { material } = object;
    return { members: [{ primitive, material }], material, createMesh: (own) => copyOf(object, own) };
  });
  const glazed = withGlass({ list, update() {} }, parts, view, context).list;
  for (const [at, { object }] of shown.entries()) {
    const batch = glazed[at];
    if (!batch || batch === list[at]) continue;
    const mesh = batch.createMesh(Object.assign(cloneMaterial(batch.material), { premultipliedAlpha: true }));
    object.add(mesh).layers.disableAll();
  }
}
