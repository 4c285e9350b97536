// Writes the built-in lighting: `npm run studio`. The camera is on +Z; the studio turns with it.
import { writeFileSync } from 'node:fs';
import { MathUtils, Vector3 } from 'three';
import { KEY_LIGHT } from '../../render/key-light.ts';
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
const WALLS = 0.07;

/** An upright face is brightest well to the left and the top is brighter still, so no two faces of a box look alike. */
const LIGHTS = [
  softBox(KEY_LIGHT.azimuth, KEY_LIGHT.polar, 16, 14, 1.5, 0.2),
  softBox(KEY_LIGHT.azimuth + 8, KEY_LIGHT.polar, 4, 7, 41, 0.3), // its bulb, and two small lamps, which make gloss sparkle
  softBox(78, 62, 3, 4, 42, 0.3),
  softBox(-105, 50, 2.5, 3.5, 50, 0.3),
  softBox(-40, 94, 2.5, 20, 4.8, 0.3), // strips, which draw lines along upright metal
  softBox(62, 90, 2.5, 26, 6, 0.3),
  softBox(-128, 37, 27, 16.5, 1.5, 0.25), // overhead and behind, which a sloping pane reflects
  softBox(-130, 82, 4, 26, 5, 0.3), // rims
  softBox(136, 76, 4, 26, 7, 0.3),
  softBox(180, 92, 38, 30, 0.38, 0.8), // a glow behind, which a black part's outline reflects
  softBox(-4, 92, 42, 34, 0.28, 0.9), // a broad card by the camera, so that flat metal is never black
  softBox(-16, 78, 13, 16, 0.7, 0.95), // a glow on that card, which runs across a flat face as a sheen
  softBox(-5, 136, 36, 14, 0.8, 0.6), // bounce from the table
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
