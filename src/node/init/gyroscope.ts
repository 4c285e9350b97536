import type { Material, Node } from '@gltf-transform/core';
import {
  type BufferGeometry,
  CylinderGeometry,
  LatheGeometry,
  Quaternion,
  SphereGeometry,
  TorusGeometry,
  Vector2,
  Vector3,
} from 'three';
import { startModel } from './modelling.ts';

const QUARTER = Math.PI / 2;
const KEYS = 12;
const SECONDS = 4;
/** The stand's outline, as radius and height. */
const FOOT = [
  [0, -2.05],
  [0.85, -2.05],
  [0.88, -2.02],
  [0.88, -1.95],
  [0.85, -1.92],
  [0.5, -1.86],
  [0.22, -1.76],
  [0.11, -1.6],
  [0.08, -1.42],
  [0, -1.42],
];

const rod = (radius: number, length: number) => new CylinderGeometry(radius, radius, length, 24);
const hoop = (radius: number, tube: number, arc?: number) => new TorusGeometry(radius, tube, 20, 96, arc);

/** The starter's model: a rotor in two rings, on a stand, with the clip "Tumble". */
export function gyroscope(): Promise<Uint8Array> {
  const { document, accessor, material, part, write } = startModel();
  const brass = material('Brass', '#e6b66e', 1, 0.3);
  const steel = material('Steel', '#d5d8de', 1, 0.32);
  const coral = material('Coral', '#ff7a4d', 0, 0.35);
  const ivory = material('Ivory', '#efe4d4', 0, 0.45);
  const pins = (reach: number, turn: number): [BufferGeometry, Material][] =>
    [-1, 1].flatMap((side) => [
      [
        rod(0.028, 0.2)
          .translate(0, side * (reach + 0.1), 0)
          .rotateZ(turn),
        steel,
      ],
      [new SphereGeometry(0.085, 24, 16).translate(0, side * (reach + 0.2), 0).rotateZ(turn), brass],
    ]);

  part('Stand', [
    [
      new LatheGeometry(
        FOOT.map(([radius, height]) => new Vector2(radius, height)),
        64,
      ),
      ivory,
    ],
  ]);
  part('Fork', [[hoop(1.4, 0.06, Math.PI).rotateZ(Math.PI), ivory]]);
  const outer = part('Outer ring', [[hoop(1.2, 0.05), brass], ...pins(1.2, QUARTER)]);
  const inner = part('Inner ring', [[hoop(1, 0.045), steel], ...pins(1, 0)], outer);
  const rotor = part('Rotor', [], inner);
  const spokes = [0, 1, 2].map((index): [BufferGeometry, Material] => [
    rod(0.035, 1.3).rotateX((index * Math.PI) / 3),
    brass,
  ]);
  part('Rim', [[hoop(0.7, 0.13).rotateY(QUARTER), coral]], rotor);
  part('Hub', [[new SphereGeometry(0.16, 32, 20), brass], ...spokes], rotor);
  part('Axle', [[rod(0.03, 2).rotateZ(QUARTER), steel]], rotor);

  const clip = document.createAnimation('Tumble');
  const shares = Array.from({ length: KEYS + 1 }, (_, key) => key / KEYS);
  const times = accessor(
    'SCALAR',
    Float32Array.from(shares, (share) => share * SECONDS),
  );
  function turn(node: Node, axis: Vector3, from: number, to: number) {
    const keys = shares.map((share) =>
      new Quaternion().setFromAxisAngle(axis, from + (to - from) * share).toArray(),
    );
    const sampler = document
      .createAnimationSampler()
      .setInput(times)
      .setOutput(accessor('VEC4', Float32Array.from(keys.flat())));
    const channel = document.createAnimationChannel().setSampler(sampler).setTargetPath('rotation');
    clip.addSampler(sampler).addChannel(channel.setTargetNode(node.setRotation(keys[0] ?? [0, 0, 0, 1])));
  }
  turn(outer, new Vector3(1, 0, 0), -0.3, -1);
  turn(inner, new Vector3(0, 1, 0), -0.6, 2.1);
  turn(rotor, new Vector3(1, 0, 0), 0, 4 * Math.PI);
  return write();
}
