// Writes the built-in lighting: `npm run studio`. The camera is on +Z; the studio turns with it.
import { writeFileSync } from 'node:fs';
import { MathUtils, Vector3 } from 'three';
import { filterLighting } from './filter.ts';

const { degToRad, lerp, smoothstep } = MathUtils;

/** A soft box: where it stands and its half-sizes, in degrees, how bright it is and how soft its edge. */
function softBox(azimuth: number, polar: number, width: number, height: number, power: number, soft: number) {
  const centre = new Vector3().setFromSphericalCoords(1, degToRad(polar), degToRad(azimuth));
  const across = new Vector3(0, 1, 0).cross(centre).normalize();
  const up = centre.clone().cross(across);
  return (direction: Vector3) => {
    const depth = direction.dot(centre);
    if (depth <= 0) return 0;
    const inside = (axis: Vector3, half: number) =>
      1 - smoothstep(Math.abs(direction.dot(axis)) / depth / Math.tan(degToRad(half)), 1 - soft, 1 + soft);
    return power * inside(across, width) * inside(up, height);
  };
}

/** The walls glow about the horizon, which is what an upright, flat part reflects when it is seen from the side. */
const WALLS = 0.11;

const LIGHTS = [
  softBox(-42, 52, 20, 17, 5.4, 0.3), // key
  softBox(62, 80, 7, 30, 2.8, 0.3), // a strip that draws the edge opposite the key
  softBox(160, 15, 26, 22, 1.8, 0.4), // overhead
  softBox(-125, 78, 6, 28, 4, 0.3), // rims
  softBox(135, 72, 8, 26, 3, 0.3),
  softBox(-8, 92, 36, 32, 0.26, 0.9), // a broad card by the camera, so that flat metal is never black
  softBox(-16, 78, 13, 16, 0.75, 0.95), // a glow on that card, which runs across a flat face as a sheen
  softBox(15, 138, 32, 12, 0.75, 0.6), // bounce from the table
];

writeFileSync(
  new URL('../../render/studio.lighting', import.meta.url),
  filterLighting((direction, out) => {
    const room =
      lerp(0.07, 0.17, smoothstep(direction.y, -0.35, 0.6)) +
      WALLS * (1 - smoothstep(Math.abs(direction.y + 0.1), 0, 0.6));
    out.setScalar(LIGHTS.reduce((sum, light) => sum + light(direction), room));
  }),
);
