import sharp from 'sharp';
import { Box3, Vector3 } from 'three';
import { bearing, ORIGIN, type Point, polar, rotate, TURN_RAD } from '../shape/point.ts';
import type { Solid } from '../shape/solid.ts';

/** A decorative grain, drawn as a normal map and a grey tone. */
export interface Pattern {
  name: string;
  pixels: number;
  /** `plate` spans the whole movement, `disc` fits the part, `polar` runs round it and out from its axis. */
  mapping: 'plate' | 'disc' | 'polar';
  repeat?: Point;
  /** The lean of the normal and the brightness at a place in the unit square. */
  sample: (u: number, v: number) => [lean: Point, tone: number];
}

const PLATE_SPAN_MM = 48;
const STRIPE_SLANT_RAD = 0.55;

/** Smooth noise from -1 to 1 that repeats after `period` whole steps. */
function grain(at: number, period = 4096): number {
  const hash = (step: number) => {
    const mixed = Math.imul((((step % period) + period) % period) + 1, 0x9e3779b1);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8) / 2 ** 23 - 1;
  };
  const step = Math.floor(at);
  return hash(step) + (hash(step + 1) - hash(step)) * (at - step);
}

export const GENEVA_STRIPES: Pattern = {
  name: 'Geneva stripes',
  pixels: 128,
  mapping: 'plate',
  repeat: [22, 22],
  sample(u, v) {
    const scratch = grain((v + 0.45 * (u - 0.15) ** 2) * 64, 64);
    return [[0.36 * (u - 0.5), 0.02 * scratch], 0.88 + 0.1 * Math.sin(2.2 * u) + 0.008 * scratch];
  },
};

export const PERLAGE: Pattern = {
  name: 'Perlage',
  pixels: 128,
  mapping: 'plate',
  repeat: [16, 16],
  sample(u, v) {
    // Each spot is ground over the ones before it, so the last that covers a place is the one that shows.
    const spots = [-1, 0, 1, 2, 3].flatMap((row) =>
      [-1, 0, 1, 2].map((column): Point => [u - column / 2 - (row % 2 ? 0.25 : 0), v - row / 2]),
    );
    const spot = spots.findLast((each) => Math.hypot(...each) < 0.39) ?? ORIGIN;
    const [radius, angle] = [Math.hypot(...spot), bearing(ORIGIN, spot)];
    const scratch = grain(radius * 70);
    return [
      polar(0.05 * scratch + 0.3 * radius, -angle),
      0.86 + 0.11 * Math.cos(2 * angle + 1) + 0.03 * scratch,
    ];
  },
};

export const CIRCULAR_GRAIN: Pattern = {
  name: 'Circular grain',
  pixels: 256,
  mapping: 'disc',
  sample(u, v) {
    const radius = Math.hypot(u - 0.5, v - 0.5);
    return [polar(0.25 * radius + 0.035 * grain(radius * 190), Math.atan2(0.5 - v, u - 0.5)), 1];
  },
};

export const SUNRAY: Pattern = {
  name: 'Sunray',
  pixels: 256,
  mapping: 'disc',
  sample(u, v) {
    const angle = Math.atan2(0.5 - v, u - 0.5) + 1.6 * Math.hypot(u - 0.5, v - 0.5);
    const scratch = grain((angle / TURN_RAD) * 300, 300);
    const sheen = Math.sin(2 * angle);
    return [polar(0.16 * sheen + 0.03 * scratch, angle + Math.PI / 2), 0.85 + 0.12 * sheen + 0.035 * scratch];
  },
};

export const BARLEYCORN: Pattern = {
  name: 'Barleycorn',
  pixels: 64,
  mapping: 'polar',
  repeat: [24, 16],
  sample(u, v) {
    // Two families of wavy cuts, half a wave apart, leave rows of grains between them.
    const wave = 0.25 * Math.cos(TURN_RAD * u) + 0.25;
    const [nearest = 0] = [v - wave, v + wave - 1, v - wave - 1, v + wave].sort(
      (a, b) => Math.abs(a) - Math.abs(b),
    );
    const wall = Math.tanh(nearest * 25) * Math.max(0, 1 - 2 * Math.abs(nearest));
    const family = [v - wave, v - wave - 1].includes(nearest) ? 1 : -1;
    return [
      [-0.22 * wall * family * Math.sin(TURN_RAD * u), 0.34 * wall],
      0.8 + 0.2 * Math.tanh(Math.abs(nearest) * 12),
    ];
  },
};

/** Coordinates stay within 0 to 1 so that they can be quantised; the material does the repeating. */
export function textureCoordinates({ mapping }: Pattern, solid: Solid): number[] {
  // A pattern lies across a solid's thinnest way: Z in the watch, Y in a case that lies flat.
  const size = new Box3().setFromPoints(solid.map(({ position }) => position)).getSize(new Vector3());
  const plan = solid.map(({ position: { x, y, z } }): Point => [x, size.y < size.z ? -z : y]);
  const reach = plan.reduce((most, point) => Math.max(most, Math.hypot(...point)), 0);
  return plan.flatMap(([x, y]) => {
    // Mirroring at half a turn spares the mesh a seam.
    if (mapping === 'polar') return [Math.abs(Math.atan2(y, x)) / Math.PI, Math.hypot(x, y) / reach];
    const [u, v] = rotate([x, y], mapping === 'plate' ? STRIPE_SLANT_RAD : 0);
    const span = mapping === 'plate' ? PLATE_SPAN_MM : 2 * reach;
    return [0.5 + u / span, 0.5 - v / span];
  });
}

/** Draws one of a pattern's two maps as a PNG. */
export function drawPattern({ pixels, sample }: Pattern, map: 'normal' | 'tone'): Promise<Uint8Array> {
  const values = Array.from({ length: pixels ** 2 }, (_, index) => {
    const [[x, y], tone] = sample(
      ((index % pixels) + 0.5) / pixels,
      (Math.floor(index / pixels) + 0.5) / pixels,
    );
    return map === 'tone' ? [tone, tone, tone] : [x, y, Math.sqrt(1 - x * x - y * y)].map((n) => (n + 1) / 2);
  });
  const bytes = Uint8ClampedArray.from(values.flat(), (value) => value * 255);
  return sharp(bytes, { raw: { width: pixels, height: pixels, channels: 3 } })
    .png({ compressionLevel: 9, adaptiveFiltering: true })
    .toBuffer();
}
