/** Measures the exported watch, knowing nothing of the code that built it. */
import { type Node, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { MathUtils, Matrix4, Quaternion, Vector2, Vector3 } from 'three';

type Segment = [Vector2, Vector2];

export const io = new NodeIO().registerExtensions(ALL_EXTENSIONS);
export const file = await io.read('public/models/watch.glb');
export const root = file.getRoot();
export const channels = root
  .listAnimations()
  .flatMap((clip) => (clip.getName().startsWith('Run ') ? clip.listChannels() : []));

/** Moments through a span, none of them on a round number. */
export const spread = (count: number, from: number, to: number) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * (i + 0.37)) / count);

export function part(name: string): Node {
  const node = root.listNodes().find((each) => each.getName() === name);
  if (!node) throw new Error(`The watch has no part named "${name}".`);
  return node;
}

/** A part's triangles in its own frame, in millimetres. */
export function triangles(node: Node): Vector3[][] {
  return (node.getMesh()?.listPrimitives() ?? []).flatMap((primitive) => {
    const positions = primitive.getAttribute('POSITION')?.getArray() ?? [];
    const points = Array.from(primitive.getIndices()?.getArray() ?? [], (index) =>
      new Vector3().fromArray(positions, index * 3).multiplyScalar(1000),
    );
    return Array.from({ length: points.length / 3 }, (_, i) => points.slice(i * 3, i * 3 + 3));
  });
}

export function keysOf(name: string) {
  const sampler = channels.find((channel) => channel.getTargetNode() === part(name))?.getSampler();
  return {
    times: [...(sampler?.getInput()?.getArray() ?? [])],
    values: [...(sampler?.getOutput()?.getArray() ?? [])],
  };
}

/** The degrees that a part has turned anticlockwise by a time, with its clip looping. */
export function turning(name: string): (seconds: number) => number {
  const { times, values } = keysOf(name);
  if (!times.length) return () => 0;
  const angles = [0];
  for (let i = 1; i < times.length; i++) {
    const [from, to] = [i - 1, i].map((key) => new Quaternion().fromArray(values, key * 4)) as [
      Quaternion,
      Quaternion,
    ];
    const step = to.multiply(from.invert());
    angles.push((angles.at(-1) ?? 0) + MathUtils.radToDeg(2 * Math.atan(step.z / step.w)));
  }
  const period = times.at(-1) ?? 1;
  return (seconds) => {
    const next = times.findIndex((time) => time > seconds % period);
    const share = MathUtils.inverseLerp(times[next - 1] ?? 0, times[next] ?? 0, seconds % period);
    return (
      Math.floor(seconds / period) * (angles.at(-1) ?? 0) +
      MathUtils.lerp(angles[next - 1] ?? 0, angles[next] ?? 0, share)
    );
  };
}

export const centreOf = (name: string) =>
  new Vector2().fromArray(part(name).getWorldTranslation()).multiplyScalar(1000);

/** Where the plane at `z` cuts a part at rest. */
function section(name: string, z: number): Segment[] {
  const world = new Matrix4().fromArray(part(name).getWorldMatrix()).setPosition(0, 0, 0);
  const centre = centreOf(name);
  return triangles(part(name)).flatMap((corners) => {
    const [a, b] = corners.flatMap((from, i) => {
      const to = corners[(i + 1) % 3] ?? from;
      if (from.z > z === to.z > z) return [];
      const { x, y } = from
        .clone()
        .lerp(to, (z - from.z) / (to.z - from.z))
        .applyMatrix4(world);
      return [new Vector2(x, y).add(centre)];
    });
    return a && b ? [[a, b] as Segment] : [];
  });
}

/** That section as time passes, turned by the part that carries it. */
export function running(name: string, carrier: string, z: number): (seconds: number) => Segment[] {
  const [cut, turn, pivot] = [section(name, z), turning(carrier), centreOf(carrier)];
  return (seconds) => {
    const angle = MathUtils.degToRad(turn(seconds));
    return cut.map(([a, b]) => [a.clone().rotateAround(pivot, angle), b.clone().rotateAround(pivot, angle)]);
  };
}

/** The least distance between two sections that come within a millimetre: zero if they cross. */
export function gap(one: Segment[], other: Segment[]): number {
  const side = ([a, b]: Segment, p: Vector2) => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
  const reach = ([a, b]: Segment, p: Vector2) => {
    const way = b.clone().sub(a);
    const share = MathUtils.clamp(p.clone().sub(a).dot(way) / (way.lengthSq() || 1), 0, 1);
    return way.multiplyScalar(share).add(a).distanceTo(p);
  };
  let least = Infinity;
  for (const s of one) {
    for (const t of other.filter(([start]) => start.distanceToSquared(s[0]) < 1)) {
      if (side(s, t[0]) * side(s, t[1]) < 0 && side(t, s[0]) * side(t, s[1]) < 0) return 0;
      least = Math.min(least, reach(s, t[0]), reach(t, s[0]));
    }
  }
  return least;
}

export function measureTeeth(name: string, z: number) {
  const centre = centreOf(name);
  const radii = section(name, z).map((ends) => ends.map((end) => end.distanceTo(centre)));
  const tip = Math.max(...radii.flat());
  const crossings = radii.filter(([a = 0, b = 0]) => a > tip - 0.16 !== b > tip - 0.16);
  return { count: crossings.length / 2, tip };
}
