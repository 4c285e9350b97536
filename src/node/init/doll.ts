import type { Material } from '@gltf-transform/core';
import {
  type BufferGeometry,
  LatheGeometry,
  SphereGeometry,
  SplineCurve,
  TorusGeometry,
  Vector2,
} from 'three';
import { startModel } from './modelling.ts';

/** The doll's outline from foot to crown, as radius and height. */
const OUTLINE = [
  [0.36, 0],
  [0.46, 0.16],
  [0.54, 0.48],
  [0.53, 0.8],
  [0.44, 1.08],
  [0.375, 1.26],
  [0.375, 1.46],
  [0.3, 1.68],
  [0.15, 1.79],
  [0, 1.81],
];
const POINTS = 72;
/** The points of the outline at which the doll opens, and at which its scarf begins. */
const [SEAM, SCARF] = [22, 36];
const WALL = 0.95;

/** The starter's nesting doll, hollow, in two parts. */
export function doll(): Promise<Uint8Array> {
  const { material, part, write } = startModel();
  const paint = (name: string, color: string) => material(name, color, 0, 0.38);
  const [coral, plum, cream] = [
    paint('Coral', '#ff7a4d'),
    paint('Plum', '#8d4a86'),
    paint('Cream', '#ffe9d2'),
  ];
  const [wood, ink] = [paint('Wood', '#d9b382'), paint('Ink', '#2a1c26')];
  const gold = material('Gold', '#e6b66e', 1, 0.3);
  const outline = new SplineCurve(OUTLINE.map(([radius, height]) => new Vector2(radius, height))).getPoints(
    POINTS,
  );
  const [seam, scarf] = [outline[SEAM], outline[SCARF]] as [Vector2, Vector2];

  const turned = (points: Vector2[]) => new LatheGeometry(points, 56);
  const lining = (points: Vector2[]) =>
    points.map(({ x, y }) => new Vector2(x * WALL, seam.y + (y - seam.y) * WALL)).reverse();
  const band = ({ x, y }: Vector2) =>
    new TorusGeometry(x - 0.008, 0.022, 10, 56).rotateX(Math.PI / 2).translate(0, y, 0);
  /** A flat bead on the doll's front. */
  const bead = (radius: number, x: number, y: number, z: number, depth = 0.4) =>
    new SphereGeometry(radius, 24, 16).scale(1, 1, depth).translate(x, y, z);
  type Piece = [BufferGeometry, Material];

  const lower = [new Vector2(), ...outline.slice(0, SEAM + 1)];
  const petals = [0, 1, 2, 3, 4].map((index): Piece => {
    const angle = (index * 2 * Math.PI) / 5;
    return [
      bead(0.07, 0.11 * Math.sin(angle), 0.42 + 0.11 * Math.cos(angle), 0.515 + 0.017 * Math.cos(angle)),
      cream,
    ];
  });
  part('bottom_part', [
    [turned(lower), coral],
    [turned(lining(lower)), wood],
    [band(seam), gold],
    [bead(0.055, 0, 0.42, 0.54), gold],
    ...petals,
  ]);
  part('top_part', [
    [turned(outline.slice(SEAM, SCARF + 1)), coral],
    [turned(outline.slice(SCARF)), plum],
    [turned(lining(outline.slice(SEAM))), wood],
    [band(scarf), gold],
    [bead(0.245, 0, 1.44, 0.27, 0.62), cream],
    ...[-1, 1].flatMap((side): Piece[] => [
      [bead(0.026, side * 0.085, 1.48, 0.41), ink],
      [bead(0.04, side * 0.13, 1.39, 0.388), coral],
    ]),
    [new TorusGeometry(0.045, 0.009, 8, 16, Math.PI).rotateZ(Math.PI).translate(0, 1.39, 0.413), ink],
  ]);
  return write();
}
