import { type Accessor, type Document, type Material, Primitive } from '@gltf-transform/core';
import type { MappingList } from '@gltf-transform/extensions';
import { listTextureInfoByMaterial } from '@gltf-transform/functions';
import { packings } from './compression.ts';
import { type Attribute, FLOAT, type Geometry, select, TRIANGLES } from './vertices.ts';

const { TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;
/** Index 65,535 would restart a strip in WebGL 2. */
const SHORT_INDICES_UP_TO = 0xffff;

/** A primitive's material, and those of its variants. */
export function materialsOf(primitive: Primitive): Material[] {
  const mappings = primitive.getExtension<MappingList>('KHR_materials_variants')?.listMappings() ?? [];
  return [primitive, ...mappings].flatMap((owner) => owner.getMaterial() ?? []);
}

function listTriangles(indices: Uint32Array, mode: number): Uint32Array {
  if (mode === TRIANGLES) return indices.subarray(0, indices.length - (indices.length % 3));
  const list = new Uint32Array(3 * Math.max(0, indices.length - 2));
  for (let at = 0; at < indices.length - 2; at++) {
    const odd = mode === TRIANGLE_STRIP ? at % 2 : 0;
    list[3 * at] = indices[mode === TRIANGLE_FAN ? 0 : at] as number;
    list[3 * at + 1] = indices[at + 1 + odd] as number;
    list[3 * at + 2] = indices[at + 2 - odd] as number;
  }
  return list;
}

const attributeOf = (accessor: Accessor): Attribute => ({
  array: accessor.getArray() ?? new Float32Array(),
  type: accessor.getType(),
  size: accessor.getElementSize(),
  componentType: accessor.getComponentType(),
  normalized: accessor.getNormalized(),
});

/** What a primitive draws, without the attributes that no material reads. Nothing if it draws nothing. */
export function readGeometry(primitive: Primitive): Geometry | undefined {
  const count = primitive.getAttribute('POSITION')?.getCount() ?? 0;
  const given = primitive.getIndices()?.getArray();
  const listed = given ? new Uint32Array(given) : new Uint32Array(count).map((_, at) => at);
  const mode = Math.min(primitive.getMode(), TRIANGLES) as Geometry['mode'];
  const indices = mode === TRIANGLES ? listTriangles(listed, primitive.getMode()) : listed;
  if (count === 0 || indices.length === 0) return undefined;
  if (indices.some((vertex) => vertex >= count)) throw new Error('an index names a vertex that is not there');

  if (primitive.listAttributes().some((each) => each.getComponentType() > FLOAT))
    throw new Error('its floats are not of 32 bits');

  const isMapped = materialsOf(primitive).some(
    (material) =>
      listTextureInfoByMaterial(material).length > 0 || material.getExtension('KHR_materials_anisotropy'),
  );
  const attributes = new Map<string, Attribute>();
  [primitive, ...primitive.listTargets()].forEach((owner, at) => {
    for (const semantic of owner.listSemantics()) {
      if (!isMapped && /^(TEXCOORD|TANGENT)/.test(semantic)) continue;
      attributes.set(
        at ? `${at - 1}/${semantic}` : semantic,
        attributeOf(owner.getAttribute(semantic) as Accessor),
      );
    }
  });
  const geometry = select({ mode, indices, count, attributes, marks: new Uint8Array() }, indices);
  if (geometry.attributes.get('POSITION')?.array.some((value: number) => !Number.isFinite(value)))
    throw new Error('a position is not a finite number');
  return geometry;
}

/** Makes a primitive draw a geometry. The accessors that it had stay in the document. */
export function writeGeometry(document: Document, primitive: Primitive, geometry: Geometry): Primitive {
  for (const owner of [primitive, ...primitive.listTargets()])
    for (const semantic of owner.listSemantics()) owner.setAttribute(semantic, null);
  const targets = primitive.listTargets();
  for (const [name, { array, type, normalized, packing }] of geometry.attributes) {
    const accessor = document.createAccessor().setType(type).setArray(array).setNormalized(normalized);
    if (packing) packings.set(accessor, packing);
    const [, target, semantic = name] = /^(\d+)\/(.+)/.exec(name) ?? [];
    (targets[Number(target)] ?? primitive).setAttribute(semantic, accessor);
  }
  const { mode, indices, count } = geometry;
  const array = count > SHORT_INDICES_UP_TO ? indices : new Uint16Array(indices);
  const isInOrder = mode !== TRIANGLES && indices.length === count;
  return primitive.setMode(mode).setIndices(isInOrder ? null : document.createAccessor().setArray(array));
}
