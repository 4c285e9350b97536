import sharp from 'sharp';
import { TorusKnotGeometry } from 'three';
import { seeded } from '../../src/scenes/backdrop/seeded.ts';
import { paintedModel } from '../support/exported-model.ts';

const PARTS = 12;
const TEXTURE_PIXELS = 2048;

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
  const random = seeded(seed * 7919 + 13);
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
    return { name: `Part ${index + 1}`, geometry, at };
  });
  return paintedModel(parts, await paint(random), { roughness: 0.45, metallic: 0.2 });
}
