import { BufferAttribute, type Object3D } from 'three';
import { descendants, isDrawable } from '../model.ts';
import { recentre } from './recentre.ts';

/** A list whose first vertex is nearer to the origin than this loses nothing that shows as floats. */
const NEAR = 256;

/** What a parser gets for `Float32Array`, so that it keeps every digit of map coordinates. */
export const FLOATS_OR_DOUBLES = new Proxy(Float32Array, {
  construct(Floats, given) {
    const [list] = given;
    const isLarge = Array.isArray(list) && list.slice(0, 3).some((value) => Math.abs(value) >= NEAR);
    return isLarge ? new Float64Array(list) : Reflect.construct(Floats, given);
  },
});

/** Turns a parser's doubles, which no GPU takes, into floats, once their distance from the origin is in a matrix. */
export function narrowDoubles(scene: Object3D): void {
  recentre(scene, scene.animations);
  for (const { geometry } of descendants(scene).filter(isDrawable)) {
    for (const attribute of [geometry.attributes, geometry.morphAttributes].flatMap((named) =>
      Object.values(named).flat(),
    ))
      if (attribute instanceof BufferAttribute && attribute.array instanceof Float64Array)
        attribute.array = new Float32Array(attribute.array);
  }
}
