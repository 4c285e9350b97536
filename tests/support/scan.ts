import { Document } from '@gltf-transform/core';
import sharp from 'sharp';
import { BufferAttribute, BufferGeometry } from 'three';
import { seeded } from '../../src/scenes/backdrop/seeded.ts';
import { glb } from './models.ts';

/** Waves from the size of the whole down to that of a chisel's marks, each lower than the one before. */
const WAVES = (() => {
  const random = seeded(5);
  return Array.from({ length: 18 }, (_, at) => {
    const frequency = 2 * 1.3 ** at;
    const direction = [random() - 0.5, random() - 0.5, random() - 0.5];
    const [x, y, z] = direction.map((part) => (part * frequency) / Math.hypot(...direction));
    return { x, y, z, phase: 7 * random(), height: 0.16 / frequency ** 1.15 };
  });
})();

/** A weathered boulder of about so many triangles, with normals and one texture seam. */
export function scanGeometry(triangles) {
  const rows = Math.round(Math.sqrt(triangles / 4));
  const columns = 2 * rows;
  const count = (rows + 1) * (columns + 1);
  const [positions, texcoords] = [new Float32Array(3 * count), new Float32Array(2 * count)];
  for (let vertex = 0; vertex < count; vertex++) {
    const [row, column] = [Math.floor(vertex / (columns + 1)), vertex % (columns + 1)];
    const [polar, azimuth] = [(Math.PI * row) / rows, (2 * Math.PI * (column % columns)) / columns];
    const ring = row % rows === 0 ? 0 : Math.sin(polar);
    const [x, y, z] = [ring * Math.sin(azimuth), Math.cos(polar), ring * Math.cos(azimuth)];
    let radius = 1;
    for (const wave of WAVES)
      radius += wave.height * Math.sin(wave.x * x + wave.y * y + wave.z * z + wave.phase);
    positions.set([radius * x, radius * y, radius * z], 3 * vertex);
    texcoords.set([column / columns, row / rows], 2 * vertex);
  }
  const indices = new Uint32Array(6 * rows * columns);
  for (let quad = 0; quad < rows * columns; quad++) {
    const top = quad + Math.floor(quad / columns);
    const bottom = top + columns + 1;
    indices.set([top, bottom, top + 1, top + 1, bottom, bottom + 1], 6 * quad);
  }
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('uv', new BufferAttribute(texcoords, 2))
    // The first and the last triangle have no area, and the only use of a vertex that so gets no normal.
    .setIndex(new BufferAttribute(indices.slice(3, -3), 1));
  geometry.computeVertexNormals();
  return geometry;
}

/** Stone, with detail at every scale down to four texels. */
async function stone(side) {
  const random = seeded(11);
  const layer = (size) => {
    const noise = Buffer.from(Uint8Array.from({ length: size * size * 3 }, () => random() * 255));
    return sharp(noise, { raw: { width: size, height: size, channels: 3 } })
      .resize(side, side, { kernel: 'cubic' })
      .raw()
      .toBuffer();
  };
  const [broad, middle, fine] = await Promise.all([layer(12), layer(side / 32), layer(side / 4)]);
  const mixed = broad.map((value, at) => {
    const first = at - (at % 3);
    return (
      [90, 75, 55][at % 3] + 0.12 * value + 0.15 * broad[first] + 0.16 * middle[first] + 0.1 * fine[first]
    );
  });
  return sharp(mixed, { raw: { width: side, height: side, channels: 3 } })
    .jpeg({ quality: 85 })
    .toBuffer();
}

/** A glTF document as a scanner's software exports it: one mesh without a name, and a JPEG of `side` pixels, if any. */
export async function scanOf(triangles, side = 0) {
  const { attributes, index } = scanGeometry(triangles);
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, { array }) =>
    document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const material = document.createMaterial().setMetallicFactor(0).setRoughnessFactor(0.7);
  if (side)
    material.setBaseColorTexture(
      document
        .createTexture()
        .setImage(await stone(side))
        .setMimeType('image/jpeg'),
    );
  else material.setBaseColorFactor([0.5, 0.4, 0.3, 1]);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', attributes.position))
    .setAttribute('NORMAL', accessor('VEC3', attributes.normal))
    .setAttribute('TEXCOORD_0', accessor('VEC2', attributes.uv))
    .setIndices(accessor('SCALAR', index))
    .setMaterial(material);
  const node = document.createNode().setMesh(document.createMesh().addPrimitive(primitive));
  document.getRoot().setDefaultScene(document.createScene().addChild(node));
  return document;
}

/** The same as a GLB file. */
export const scan = async (triangles, side) => glb(await scanOf(triangles, side));
