import sharp from 'sharp';
import { TorusKnotGeometry } from 'three';
import { glb, modelOf } from './models.ts';

/** Marbled colour with a little grain, as a photograph has. */
export function photograph(side, seed = 0) {
  const pixels = Buffer.alloc(side * side * 3);
  let noise = seed + 1;
  for (let at = 0; at < side * side; at++) {
    const [x, y] = [(at % side) / side, Math.floor(at / side) / side];
    const vein = Math.sin(40 * x + 6 * Math.sin(17 * y + seed) + 2 * Math.sin(90 * y));
    noise = (noise * 48271) % 2147483647;
    for (let channel = 0; channel < 3; channel++)
      pixels[at * 3 + channel] =
        120 + 45 * vein + 50 * Math.sin(9 * x * channel + 7 * y + seed) + (noise % 13);
  }
  return sharp(pixels, { raw: { width: side, height: side, channels: 3 } });
}

/** Gives every primitive of a document of `modelOf` its geometry's texture coordinates. */
export function addTexcoords(document, geometries) {
  document
    .getRoot()
    .listMeshes()
    .forEach((mesh, at) => {
      const [primitive] = mesh.listPrimitives();
      const uv = primitive
        .getAttribute('NORMAL')
        .clone()
        .setType('VEC2')
        .setArray(geometries[at].attributes.uv.array);
      primitive.setAttribute('TEXCOORD_0', uv);
    });
}

/** A GLB of `modelOf`'s grey parts, all painted with one JPEG. */
export async function paintedModel(parts, jpeg, { roughness = 0.35, metallic = 0 } = {}) {
  const document = modelOf(parts.map((part) => ({ color: 'grey', ...part })));
  addTexcoords(
    document,
    parts.map(({ geometry }) => geometry),
  );
  document
    .getRoot()
    .listMaterials()[0]
    .setBaseColorFactor([1, 1, 1, 1])
    .setBaseColorTexture(document.createTexture().setImage(jpeg).setMimeType('image/jpeg'))
    .setRoughnessFactor(roughness)
    .setMetallicFactor(metallic);
  return glb(document);
}

/** A row of painted knots, whose number and texture size a test can choose. */
export async function exportedModel({ seed = 0, parts = 12, side = 2048 } = {}) {
  const knots = Array.from({ length: parts }, (_, at) => ({
    name: `Knot ${at}`,
    geometry: new TorusKnotGeometry(0.4, 0.12 + (at + seed) / 400, 152, 16, 2, 3 + 2 * (at % 2)),
    at: [(at % 4) * 1.5, Math.floor(at / 4) * 1.5, 0],
  }));
  return paintedModel(knots, await photograph(side, seed).jpeg({ quality: 85 }).toBuffer());
}
