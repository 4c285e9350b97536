// The recorded places are those of these models, so they stay as they are.
import { SphereGeometry } from 'three';
import { BLUE, imageOf, RED } from '../../support/media.ts';
import { glb, glbOf, modelOf } from '../../support/models.ts';

const clips = [
  {
    name: 'Lift',
    part: 'Lid',
    times: [0, 2],
    values: [
      [0, 0.8, 0],
      [0, 2, 0],
    ],
  },
  {
    name: 'Swing',
    part: 'Lid',
    path: 'rotation',
    values: [
      [0, 0, 0, 1],
      [0, Math.SQRT1_2, 0, Math.SQRT1_2],
    ],
  },
];

/** A red base with a yellow rod through it, under a green lid that holds two blue screws. Both clips move the lid. */
export const casket = () =>
  glbOf(
    [
      { name: 'Base', color: 'red', size: [3, 1, 2] },
      { name: 'Rod', color: 'yellow', size: [5, 0.3, 0.3], at: [0.5, 0, 0.4] },
      { name: 'Lid', color: 'green', size: [3, 0.4, 2], at: [0, 0.8, 0] },
      { name: 'Screw:1', parent: 'Lid', color: 'blue', size: [0.3, 1, 0.3], at: [-1, 0.2, 0.6] },
      { name: 'Screw:2', parent: 'Lid', color: 'blue', size: [0.3, 1, 0.3], at: [1, 0.2, 0.6] },
    ],
    { clips },
  );

/** The same in 257 primitives, which are batched: the base and the lid are tiles, and 16 screws share one mesh. */
export function tiledCasket() {
  const tiles = (parent, color, height) =>
    Array.from({ length: 120 }, (_, at) => ({
      name: `${parent} tile ${at}`,
      parent,
      color,
      size: [0.25, height, 0.2],
      at: [0.25 * (at % 12) - 1.375, 0, 0.2 * Math.floor(at / 12) - 0.9],
    }));
  const screws = Array.from({ length: 16 }, (_, at) => ({
    name: `Screw:${at + 1}`,
    parent: 'Lid',
    color: 'blue',
    geometry: new SphereGeometry(0.17, 24, 16),
    at: [0.36 * (at % 8) - 1.26, 0.35, at < 8 ? 0.7 : 0.3],
  }));
  const document = modelOf(
    [
      { name: 'Base' },
      { name: 'Rod', color: 'yellow', size: [5, 0.3, 0.3], at: [0.5, 0, 0.4] },
      { name: 'Lid', at: [0, 0.8, 0] },
      ...tiles('Base', 'red', 1),
      ...tiles('Lid', 'green', 0.4),
      ...screws,
    ],
    { clips },
  );
  const [first, ...others] = document.getRoot().listNodes().slice(-screws.length);
  for (const node of others) {
    node.getMesh().dispose();
    node.setMesh(first.getMesh());
  }
  return glb(document);
}

const ballOf = () => new SphereGeometry(1, 192, 112);
export const BALL_TRIANGLES = ballOf().index.count / 3;

const noise = (x, y) => Array(3).fill(Math.floor(Math.abs(Math.sin(x * 91_711 + y * 7919) * 43_758) % 256));
/** Too fine for the small copy in the model, beside enough noise to make the texture worth deferring. */
const stripes = (x, y) => (x < 0.125 ? [BLUE, RED][Math.floor(x * 256) % 2] : noise(x, y));

/** A green, dimpled ball that counts as heavy, over a board whose red and blue stripes only a full texture shows. */
export async function heavyBall() {
  const geometry = ballOf();
  const { position, uv } = geometry.attributes;
  for (let at = 0; at < position.count; at++) {
    const [around, down] = [2 * Math.PI * uv.getX(at), Math.PI * uv.getY(at)];
    const radius = 1 + 0.02 * Math.sin(12 * around) * Math.sin(12 * down) * Math.sin(down);
    position.setXYZ(at, radius * position.getX(at), radius * position.getY(at), radius * position.getZ(at));
  }
  const document = modelOf([
    { name: 'Board', color: 'grey', size: [3, 0.6, 0.1], at: [0, -1.5, 0] },
    { name: 'Tile', color: 'white', size: [0.5, 0.5, 0.5], at: [-1.3, 0.9, 0] },
    { name: 'Ball', color: 'green', geometry },
  ]);
  async function addTexture(mesh, image, uvOf) {
    const [primitive] = mesh.listPrimitives();
    const corners = primitive.getAttribute('POSITION');
    const uvs = Array.from({ length: corners.getCount() }, (_, at) => uvOf(corners.getElement(at, [])));
    primitive.setAttribute(
      'TEXCOORD_0',
      corners.clone().setType('VEC2').setArray(Float32Array.from(uvs.flat())),
    );
    const texture = document
      .createTexture()
      .setMimeType('image/png')
      .setImage(await image);
    primitive.getMaterial().setBaseColorFactor([1, 1, 1, 1]).setBaseColorTexture(texture);
  }
  const [board, tile] = document.getRoot().listMeshes();
  await addTexture(board, imageOf(stripes, 'png', 4096, 8), ([x]) => [x > 0 ? 0.12 : 0.005, 0.5]);
  // Repeated so often that each class of screen needs another size of it.
  await addTexture(tile, imageOf(noise, 'png', 4096, 8), ([x, y, z]) => [7 * (x + z), 7 * (y + z)]);
  return glb(document);
}
