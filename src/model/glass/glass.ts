import type { Material, MeshPhysicalMaterial } from 'three';
import { dataOf } from '../../common/user-data.ts';
import type { View } from '../../render/view.ts';
import type { Batch, Batches } from '../batches/batch.ts';
import { sphereOf } from '../bounds.ts';
import { type ColorContext, followColor, PAGE_COLOR } from '../css-color.ts';
import type { Parts } from '../parts.ts';
import { createRefraction } from './refracting.ts';
import { asThinGlass } from './thin.ts';

/** Glass that is smoother than this, and thinner than this share of the model's radius, neither blurs nor bends. */
const SMOOTH = 0.2;
const THIN = 0.02;
/** How much less of a shadow clear glass casts. Dark glass casts nearly all of it. */
const CLEARNESS = 0.8;

const isGlass = (material: Material): material is MeshPhysicalMaterial =>
  (material as MeshPhysicalMaterial).transmission > 0;

function isThin(material: MeshPhysicalMaterial, scale: number): boolean {
  const { roughness, thickness, transmissionMap, metalnessMap, metalness } = material;
  const varies = transmissionMap || (metalnessMap && metalness > 0) || dataOf(material).isAnimated;
  return !varies && roughness <= SMOOTH && thickness * scale < THIN;
}

/**
 * Makes transmission right on a transparent canvas, where three.js alone would show a pale slab. Thin, smooth glass
 * is blended, which is quick and shows all that lies behind it. Other glass refracts a picture of the opaque parts.
 */
export function withGlass(batches: Batches, parts: Parts, view: View, context: ColorContext): Batches {
  const page = followColor(context, PAGE_COLOR);
  const { radius } = sphereOf(parts.primitives);
  let refract: ReturnType<typeof createRefraction> | undefined;

  function treat(batch: Batch): Batch {
    const { material, members } = batch;
    if (!isGlass(material) || !('isMesh' in (members[0]?.primitive.object ?? {}))) return batch;
    const scale = members[0]?.primitive.matrix.getMaxScaleOnAxis() ?? 1;
    const thin = isThin(material, scale / radius)
      ? asThinGlass(material, scale, page, parts.factors.has(material))
      : undefined;
    if (!thin) refract ??= createRefraction(view, page, context.signal);
    return {
      members,
      material: thin?.material ?? material,
      createMesh(own) {
        const mesh = batch.createMesh(own);
        // The others lay down its depth, or count its faces for a cut.
        if (own.type !== material.type) return mesh;
        dataOf(mesh).clearness = CLEARNESS * material.transmission * Math.sqrt(Math.max(...material.color));
        if (thin) thin.dress(mesh, batch.createMesh);
        else refract?.(mesh);
        return mesh;
      },
    };
  }
  return { ...batches, list: batches.list.map(treat) };
}
