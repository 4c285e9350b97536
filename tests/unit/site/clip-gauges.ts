/** Measures the exported watch at any moment of one clip. */
import type { Node } from '@gltf-transform/core';
import { MathUtils, Matrix4, Quaternion, Vector2, Vector3 } from 'three';
import { part, root, triangles } from './watch-gauges.ts';

function keysIn(clip: string, node: Node, path: string) {
  const sampler = root
    .listAnimations()
    .find((each) => each.getName() === clip)
    .listChannels()
    .find((channel) => channel.getTargetNode() === node && channel.getTargetPath() === path)
    ?.getSampler();
  return sampler && { times: sampler.getInput().getArray(), values: sampler.getOutput().getArray() };
}

/** The keys on both sides of a moment, and the way between them. */
function between({ times, values }, seconds: number) {
  const size = values.length / times.length;
  const last = Math.min(
    times.findLastIndex((time) => time <= seconds),
    times.length - 2,
  );
  const [from, to] = [last, last + 1].map((key) => [...values.slice(key * size, (key + 1) * size)]);
  return { from, to, share: MathUtils.inverseLerp(times[last], times[last + 1], seconds) };
}

/** From a part's own millimetres to the watch's. */
function matrixAt(node: Node | null, clip: string, seconds: number): Matrix4 {
  if (!node) return new Matrix4();
  const keys = keysIn(clip, node, 'rotation');
  const { from, to, share } = keys ? between(keys, seconds) : { from: node.getRotation(), share: 0 };
  const own = new Matrix4()
    .makeRotationFromQuaternion(new Quaternion(...from).slerp(new Quaternion(...(to ?? from)), share))
    .setPosition(new Vector3(...node.getTranslation()).multiplyScalar(1000));
  return matrixAt(node.getParentNode(), clip, seconds).multiply(own);
}

/** The turns that a part makes in a whole clip, anticlockwise about an axis. */
export function turnsIn(clip: string, name: string, axis = 'z'): number {
  const { times = [], values } = keysIn(clip, part(name), 'rotation') ?? {};
  let turns = 0;
  for (let key = 1; key < times.length; key++) {
    const [from, to] = [key - 1, key].map((at) => new Quaternion().fromArray(values, at * 4));
    const step = to.multiply(from.invert());
    turns += Math.atan(step[axis] / step.w) / Math.PI;
  }
  return turns;
}

/** A part's vertices, morphed and placed. */
export function pointsAt(name: string, clip: string, seconds: number): Vector3[] {
  const node = part(name);
  const [primitive] = node.getMesh().listPrimitives();
  const keys = keysIn(clip, node, 'weights');
  const { from = [], to, share } = keys ? between(keys, seconds) : {};
  const matrix = matrixAt(node, clip, seconds);
  const read = (owner, index) =>
    new Vector3().fromArray(owner.getAttribute('POSITION').getArray(), index * 3);
  return Array.from({ length: primitive.getAttribute('POSITION').getCount() }, (_, index) => {
    const point = read(primitive, index);
    from.forEach((weight, target) => {
      point.addScaledVector(
        read(primitive.listTargets()[target], index),
        MathUtils.lerp(weight, to[target], share),
      );
    });
    return point.multiplyScalar(1000).applyMatrix4(matrix);
  });
}

/** Where a plane across an axis cuts a rigid part, as a clip goes on. */
export function sectionIn(clip: string, name: string, level: number, axis = 'z') {
  const faces = triangles(part(name));
  return (seconds: number) => {
    const matrix = matrixAt(part(name), clip, seconds);
    return faces.flatMap((face) => {
      const corners = face.map((corner) => corner.clone().applyMatrix4(matrix));
      const ends = corners.flatMap((from, i) => {
        const to = corners[(i + 1) % 3];
        if (from[axis] > level === to[axis] > level) return [];
        const at = from.clone().lerp(to, MathUtils.inverseLerp(from[axis], to[axis], level));
        return [new Vector2(at.x, axis === 'z' ? at.y : at.z)];
      });
      return ends.length === 2 ? [ends] : [];
    });
  };
}
