import type { Accessor, Document, Material, Primitive, TypedArrayConstructor } from '@gltf-transform/core';
import type { MappingList } from '@gltf-transform/extensions';
import { listTextureInfoByMaterial } from '@gltf-transform/functions';

/** Gives an accessor new values, of another type. */
export function convert(
  accessor: Accessor,
  Type: TypedArrayConstructor,
  change: (value: number, component: number) => number,
): Accessor {
  const [old, size] = [accessor.getArray() ?? [], accessor.getElementSize()];
  const values = new Type(old.length);
  for (let at = 0; at < old.length; at++) values[at] = change(old[at] ?? 0, at % size);
  return accessor.setArray(values);
}

/** A primitive's material, and those of its variants. */
export function materialsOf(primitive: Primitive): Material[] {
  const mappings = primitive.getExtension<MappingList>('KHR_materials_variants')?.listMappings() ?? [];
  return [primitive, ...mappings].flatMap((wearer) => wearer.getMaterial() ?? []);
}

/** Steps across the unit square, so that no texture moves by more than a quarter of a texel. */
export function stepsOfTexcoords(document: Document): number {
  if (document.hasExtension('KHR_texture_transform')) return 2 ** 16;
  const sides = document
    .getRoot()
    .listTextures()
    .flatMap((texture) => texture.getSize() ?? [4096]);
  return Math.min(2 ** Math.ceil(Math.log2(2 * Math.max(2048, ...sides))), 2 ** 16);
}

const fitsUnit = (accessor: Accessor) =>
  accessor.getMin([]).every((value) => value >= 0) && accessor.getMax([]).every((value) => value <= 1);

/** Drops the attributes that no material reads, and rounds the others to what can be seen. */
export function quantizeAttributes(primitive: Primitive, texcoordSteps: number, filtered: boolean): void {
  const isMapped = materialsOf(primitive).some(
    (material) =>
      listTextureInfoByMaterial(material).length > 0 || material.getExtension('KHR_materials_anisotropy'),
  );
  for (const semantic of primitive.listSemantics()) {
    const accessor = primitive.getAttribute(semantic) as Accessor;
    const [kind] = semantic.split('_');
    if (!isMapped && (kind === 'TEXCOORD' || kind === 'TANGENT')) {
      for (const owner of [primitive, ...primitive.listTargets()]) owner.setAttribute(semantic, null);
    } else if (!(accessor.getArray() instanceof Float32Array)) {
      // It is quantised already.
    } else if (kind === 'NORMAL' || kind === 'TANGENT') {
      // The filter rounds them once more, so it gets them finer.
      const [Type, steps, unit] = filtered ? [Int16Array, 1057, 31] : [Int8Array, 127, 1];
      convert(accessor, Type, (value) => Math.round(Math.max(-1, Math.min(1, value)) * steps) * unit);
      accessor.setNormalized(true);
    } else if (kind === 'TEXCOORD' || kind === 'COLOR') {
      const steps = kind === 'COLOR' ? 2 ** 12 : texcoordSteps;
      const snap = (value: number) => Math.round(value * steps) / steps;
      if (!fitsUnit(accessor)) convert(accessor, Float32Array, snap);
      else
        convert(accessor, Uint16Array, (value) => Math.min(snap(value) * 2 ** 16, 0xffff)).setNormalized(
          true,
        );
    }
  }
}
