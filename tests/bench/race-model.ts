import sharp from 'sharp';
import { TorusKnotGeometry } from 'three';
import { io, modelOf } from '../support/models.ts';

const PARTS = 12;
const TEXTURE_PIXELS = 2048;

function seeded(seed) {
  let state = seed * 7919 + 13;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Mottled paint with a fine grain, which like a photograph has detail at every scale. */
async function paint(random) {
  const layer = (size) => {
    const raw = { width: size, height: size, channels: 3 };
    const noise = Buffer.from(Uint8Array.from({ length: size * size * 3 }, () => random() * 255));
    return sharp(noise, { raw }).resize(TEXTURE_PIXELS, TEXTURE_PIXELS, { kernel: 'cubic' }).raw().toBuffer();
  };
  const [broad, middle, fine] = await Promise.all([layer(8), layer(96), layer(1024)]);
  const mixed = broad.map(
    (value, at) => 0.66 * value + 0.2 * middle[at - (at % 3)] + 0.14 * fine[at - (at % 3)],
  );
  const raw = { width: TEXTURE_PIXELS, height: TEXTURE_PIXELS, channels: 3 };
  return sharp(mixed, { raw }).jpeg({ quality: 76 }).toBuffer();
}

/** A GLB as a tool would export it: 12 different parts, 58,000 triangles, float vertices, one 2048 px JPEG. */
export async function raceModel(seed) {
  const random = seeded(seed);
  const parts = Array.from({ length: PARTS }, (_, index) => {
    const [p, q] = [
      [2, 3],
      [3, 2],
      [2, 5],
      [3, 4],
    ][index % 4];
    const geometry = new TorusKnotGeometry(0.4 + 0.1 * random(), 0.13 + 0.05 * random(), 121, 20, p, q);
    geometry.rotateX(6 * random()).rotateY(6 * random());
    const at = [(index % 3) - 1, (Math.floor(index / 3) % 2) - 0.5, Math.floor(index / 6) - 0.5].map(
      (value) => 1.3 * value,
    );
    return { name: `Part ${index + 1}`, color: 'grey', geometry, at };
  });
  const document = modelOf(parts);
  const root = document.getRoot();
  root.listMeshes().forEach((mesh, index) => {
    const uv = document.createAccessor().setType('VEC2').setArray(parts[index].geometry.attributes.uv.array);
    mesh.listPrimitives()[0].setAttribute('TEXCOORD_0', uv.setBuffer(root.listBuffers()[0]));
  });
  const texture = document
    .createTexture('Paint')
    .setMimeType('image/jpeg')
    .setImage(await paint(random));
  root
    .listMaterials()[0]
    .setBaseColorFactor([1, 1, 1, 1])
    .setBaseColorTexture(texture)
    .setRoughnessFactor(0.45)
    .setMetallicFactor(0.2);
  return Buffer.from(await io.writeBinary(document));
}
