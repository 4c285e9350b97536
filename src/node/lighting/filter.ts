import { Vector3 } from 'three';
import { levelSizes } from '../../assets/lighting-file.ts';
import { packLighting } from './pack.ts';

/** Writes the linear light that comes from a unit direction in the world into `out`. */
export type Radiance = (direction: Vector3, out: Vector3) => void;

const SHARPEST_SIZE = 128;
const SUBSAMPLES = [0.25, 0.75];
/** A source texel is split while it covers more than this share of its angle from the lobe's core. */
const SPLIT_RATIO = 0.35;

/** three.js mirrors x when it samples a cube texture that it did not render, so the faces are mirrored too. */
function directionOf(face: number, x: number, y: number, size: number, out: Vector3): Vector3 {
  const u = (2 * x) / size - 1;
  const v = (2 * y) / size - 1;
  const sign = face % 2 === 0 ? 1 : -1;
  if (face < 2) return out.set(-sign, -v, -sign * u);
  return face < 4 ? out.set(-u, sign, sign * v) : out.set(-sign * u, -v, sign);
}

/** A patch of the sky: where it is, its solid angle, its light times that angle, and its four quarters. */
interface Patch {
  direction: Vector3;
  area: number;
  energy: Vector3;
  quarters: Patch[];
}

function measure(radiance: Radiance, face: number, x: number, y: number, size: number): Patch {
  const direction = directionOf(face, x + 0.5, y + 0.5, size, new Vector3());
  const patch: Patch = { direction, area: 0, energy: new Vector3(), quarters: [] };
  if (size === SHARPEST_SIZE) {
    const [sample, light] = [new Vector3(), new Vector3()];
    patch.area = (2 / size) ** 2 / direction.length() ** 3;
    for (const dx of SUBSAMPLES) {
      for (const dy of SUBSAMPLES) {
        radiance(directionOf(face, x + dx, y + dy, size, sample).normalize(), light);
        patch.energy.addScaledVector(light, patch.area / SUBSAMPLES.length ** 2);
      }
    }
  } else {
    for (let corner = 0; corner < 4; corner++) {
      const quarter = measure(radiance, face, 2 * x + (corner & 1), 2 * y + (corner >> 1), 2 * size);
      patch.quarters.push(quarter);
      patch.area += quarter.area;
      patch.energy.add(quarter.energy);
    }
  }
  direction.normalize();
  return patch;
}

/** Adds a patch's light under the GGX lobe around `normal` to `sum`, and returns the weight that it had. */
function gather(patch: Patch, normal: Vector3, alpha: number, sum: Vector3): number {
  const cosine = patch.direction.dot(normal);
  const reach = Math.min(alpha * alpha, 0.1) + 2 * (1 - cosine);
  if (patch.quarters.length > 0 && patch.area > SPLIT_RATIO ** 2 * Math.min(reach, 0.5)) {
    let weight = 0;
    for (const quarter of patch.quarters) weight += gather(quarter, normal, alpha, sum);
    return weight;
  }
  if (cosine <= 0) return 0;
  const lobe = cosine / (1 + alpha * alpha + (alpha * alpha - 1) * cosine) ** 2;
  sum.addScaledVector(patch.energy, lobe);
  return lobe * patch.area;
}

function sharpest(patch: Patch, x: number, y: number, half: number): Patch {
  const quarter = patch.quarters[(x & half ? 1 : 0) + (y & half ? 2 : 0)];
  return quarter ? sharpest(quarter, x, y, half >> 1) : patch;
}

/** Filters an environment for every roughness, as three.js would in the browser, into a `.lighting` file. */
export function filterLighting(radiance: Radiance): Uint8Array {
  const sky = [0, 1, 2, 3, 4, 5].map((face) => measure(radiance, face, 0, 0, 1));
  const sizes = levelSizes(SHARPEST_SIZE);
  const texels: number[] = [];
  const [normal, sum] = [new Vector3(), new Vector3()];
  sizes.forEach((size, level) => {
    const roughness = 1 - Math.sqrt(1 - level / (sizes.length - 1));
    sky.forEach((whole, face) => {
      for (let texel = 0; texel < size * size; texel++) {
        const [x, y] = [texel % size, Math.floor(texel / size)];
        if (level === 0) {
          const patch = sharpest(whole, x, y, size >> 1);
          sum.copy(patch.energy).divideScalar(patch.area);
        } else {
          directionOf(face, x + 0.5, y + 0.5, size, normal).normalize();
          sum.set(0, 0, 0);
          sum.divideScalar(
            sky.reduce((weight, patch) => weight + gather(patch, normal, roughness ** 2, sum), 0),
          );
        }
        texels.push(...sum);
      }
    });
  });
  return packLighting(SHARPEST_SIZE, texels);
}
