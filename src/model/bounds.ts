import { Box3, type Matrix4, Sphere } from 'three';
import type { Sheet } from './parts.ts';

const bounds = new Box3();

export type Cloud = ReturnType<typeof createCloud>;

/** Points that are gathered to be measured. It keeps its room when cleared, so that a frame can use it. */
export function createCloud() {
  let data = new Float64Array(0);
  let length = 0;
  const addSheet = (sheet: Sheet) => cloud.addPoints(sheet.points(), sheet.matrix);

  const cloud = {
    isEmpty: () => length === 0,

    clear() {
      length = 0;
      return cloud;
    },

    /** Adds points, given as x, y and z, where `matrix` puts them. */
    addPoints(points: Float32Array, { elements }: Matrix4) {
      if (length + points.length > data.length) {
        const old = data;
        data = new Float64Array(2 * (length + points.length));
        data.set(old);
      }
      for (let axis = 0; axis < 3; axis++) {
        const x = elements[axis] as number;
        const y = elements[axis + 4] as number;
        const z = elements[axis + 8] as number;
        const shift = elements[axis + 12] as number;
        for (let at = 0; at < points.length; at += 3) {
          data[length + at + axis] =
            x * (points[at] as number) +
            y * (points[at + 1] as number) +
            z * (points[at + 2] as number) +
            shift;
        }
      }
      length += points.length;
      return cloud;
    },

    /** Adds points that span these sheets where they are now. */
    add(sheets: readonly Sheet[]) {
      sheets.forEach(addSheet);
      return cloud;
    },

    box(out = new Box3()): Box3 {
      for (let axis = 0; axis < 3; axis++) {
        let least = Infinity;
        let most = -Infinity;
        for (let at = axis; at < length; at += 3) {
          least = Math.min(least, data[at] as number);
          most = Math.max(most, data[at] as number);
        }
        out.min.setComponent(axis, least);
        out.max.setComponent(axis, most);
      }
      return out;
    },

    /** The sphere about the middle of the points' box that holds them all. */
    sphere(out = new Sphere()): Sphere {
      const { x, y, z } = cloud.box(bounds).getCenter(out.center);
      let farthest = 0;
      for (let at = 0; at < length; at += 3) {
        const squared =
          ((data[at] as number) - x) ** 2 +
          ((data[at + 1] as number) - y) ** 2 +
          ((data[at + 2] as number) - z) ** 2;
        farthest = Math.max(farthest, squared);
      }
      out.radius = Math.sqrt(farthest);
      return out;
    },
  };
  return cloud;
}

export const cloudOf = (sheets: readonly Sheet[]) => createCloud().add(sheets);
