import { type BufferAttribute, type InterleavedBufferAttribute, Matrix4, type SkinnedMesh } from 'three';
import type { Drawable } from '../assets/model.ts';

type Attribute = BufferAttribute | InterleavedBufferAttribute;

const decoded = new WeakMap<Attribute, Float32Array>();
const bone = new Matrix4();

export const isDeforming = (object: Drawable) =>
  'skeleton' in object || Boolean(object.morphTargetInfluences?.length);

/** An attribute as plain floats, however it is packed. three.js's own getters make an object of every number. */
export function floatsOf(attribute: Attribute): Float32Array {
  const { array, count, itemSize } = attribute;
  if (array instanceof Float32Array && array.length === count * itemSize) return array;
  let floats = decoded.get(attribute);
  if (floats) return floats;
  floats = new Float32Array(count * itemSize);
  for (let at = 0; at < floats.length; at++)
    floats[at] = attribute.getComponent(Math.floor(at / itemSize), at % itemSize);
  decoded.set(attribute, floats);
  return floats;
}

/** Adds `weight` times the points of `from` that `vertices` lists to those in `out`. */
function addWeighted(out: Float32Array, from: Float32Array, vertices: Uint32Array, weight: number) {
  for (let at = 0; at < out.length; at++) {
    const source = 3 * (vertices[(at / 3) | 0] as number) + (at % 3);
    out[at] = (out[at] as number) + weight * (from[source] as number);
  }
}

/** Moves the points in `out`, which are those that `vertices` lists, with their bones. */
function createSkin(mesh: SkinnedMesh, vertices: Uint32Array, out: Float32Array) {
  const { bones, boneInverses } = mesh.skeleton;
  const joints = floatsOf(mesh.geometry.getAttribute('skinIndex'));
  const weights = floatsOf(mesh.geometry.getAttribute('skinWeight'));
  const matrices = new Float64Array(16 * bones.length);
  const keep = ({ matrixWorld }: (typeof bones)[number], index: number) => {
    bone.multiplyMatrices(mesh.bindMatrixInverse, matrixWorld).multiply(boneInverses[index] as Matrix4);
    matrices.set(bone.multiply(mesh.bindMatrix).elements, 16 * index);
  };
  return () => {
    bones.forEach(keep);
    for (let at = 0; at < vertices.length; at++) {
      const first = 4 * (vertices[at] as number);
      const x = out[3 * at] as number;
      const y = out[3 * at + 1] as number;
      const z = out[3 * at + 2] as number;
      for (let axis = 0; axis < 3; axis++) {
        let sum = 0;
        for (let slot = first; slot < first + 4; slot++) {
          if (weights[slot] === 0) continue;
          const row = 16 * (joints[slot] as number) + axis;
          const turned =
            (matrices[row] as number) * x +
            (matrices[row + 4] as number) * y +
            (matrices[row + 8] as number) * z;
          sum += (weights[slot] as number) * (turned + (matrices[row + 12] as number));
        }
        out[3 * at + axis] = sum;
      }
    }
  };
}

/** A function that gives x, y and z of some vertices as morphs and skin have them now, in an array that it reuses. */
export function followVertices(object: Drawable, vertices: Uint32Array): () => Float32Array {
  const { geometry, morphTargetInfluences: influences = [] } = object;
  const rest = floatsOf(geometry.getAttribute('position'));
  const targets = (geometry.morphAttributes.position ?? []).map(floatsOf);
  const out = new Float32Array(3 * vertices.length);
  const isSkinned = 'skeleton' in object && geometry.hasAttribute('skinIndex');
  const skin = isSkinned ? createSkin(object as unknown as SkinnedMesh, vertices, out) : undefined;
  return () => {
    let ofRest = 1;
    out.fill(0);
    for (let target = 0; target < targets.length; target++) {
      const weight = influences[target];
      if (!weight) continue;
      addWeighted(out, targets[target] as Float32Array, vertices, weight);
      if (!geometry.morphTargetsRelative) ofRest -= weight;
    }
    addWeighted(out, rest, vertices, ofRest);
    skin?.();
    return out;
  };
}

/** The same for all of an object's vertices. */
export const followAllVertices = (object: Drawable) =>
  followVertices(object, Uint32Array.from(Array(object.geometry.getAttribute('position').count).keys()));
