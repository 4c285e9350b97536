import type * as gltf from '@gltf-transform/core';
import type { BufferAttribute, InterleavedBufferAttribute, MeshStandardMaterial } from 'three';
import type { Drawable } from '../../../assets/model.ts';

type Attribute = BufferAttribute | InterleavedBufferAttribute;
type Change = (value: number, component: number, index: number) => number;

const MODES: Record<string, gltf.GLTF.MeshPrimitiveMode> = {
  Points: 0,
  LineSegments: 1,
  LineLoop: 2,
  Line: 3,
};
const TYPES = ['SCALAR', 'SCALAR', 'VEC2', 'VEC3', 'VEC4'] as const;

/** A function that writes the geometry of something that is drawn with one material. */
export function createPrimitives(document: gltf.Document) {
  const accessors = new Map<Attribute, gltf.Accessor>();

  function write(
    attribute: Attribute,
    size: number,
    change?: Change,
    Values: typeof Float32Array | typeof Uint16Array | typeof Uint32Array = Float32Array,
  ) {
    const known = accessors.get(attribute);
    if (known) return known;
    const values = new Values(attribute.count * size);
    for (let index = 0, at = 0; index < attribute.count; index++) {
      for (let component = 0; component < size; component++) {
        const value = attribute.getComponent(index, component) || 0;
        values[at++] = change ? change(value, component, index) : value;
      }
    }
    const accessor = document
      .createAccessor()
      .setType(TYPES[size] ?? 'SCALAR')
      .setArray(values);
    accessors.set(attribute, accessor);
    return accessor;
  }

  return (object: Drawable): gltf.Primitive => {
    const { geometry } = object;
    const { position, normal, uv, color, skinIndex, skinWeight } = geometry.attributes;
    const material = object.material as MeshStandardMaterial;
    const primitive = document.createPrimitive().setMode(MODES[object.type] ?? 4);
    // A parser leaves an attribute short where only some faces have it.
    const set = (
      name: string,
      attribute: Attribute | undefined,
      ...how: [number, Change?, typeof Uint16Array?]
    ) => {
      if (!attribute?.count || !position) return;
      const full =
        attribute.count === position.count
          ? attribute
          : Object.create(attribute, { count: { value: position.count } });
      primitive.setAttribute(name, write(full, ...how));
    };
    set('POSITION', position, 3);
    // Without normals, glTF is shaded flat.
    if ('isMesh' in object && !material.flatShading) set('NORMAL', normal, 3);
    set('TEXCOORD_0', uv, 2, (value, component) => (component ? 1 - value : value));
    if (material.vertexColors) set('COLOR_0', color, color?.itemSize ?? 3);
    if ('skeleton' in object) {
      set('JOINTS_0', skinIndex, 4, undefined, Uint16Array);
      set('WEIGHTS_0', skinWeight, 4);
    }
    if (geometry.index) primitive.setIndices(write(geometry.index, 1, undefined, Uint32Array));
    const relative: Change = (value, component, index) =>
      value - (position?.getComponent(index, component) ?? 0);
    for (const target of geometry.morphAttributes.position ?? []) {
      const moves = write(target, 3, geometry.morphTargetsRelative ? undefined : relative);
      primitive.addTarget(document.createPrimitiveTarget(target.name).setAttribute('POSITION', moves));
    }
    return primitive;
  };
}
