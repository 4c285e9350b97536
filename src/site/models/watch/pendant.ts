/** What stands on top of the case. Each is turned about Z, and then stood along the stem. */
import type { Part } from '../gltf/part.ts';
import { curve, dome, lathe, reeded } from '../shape/lathe.ts';
import { along, mix, type Point, polar, radians } from '../shape/point.ts';
import { moved, type Solid, upright, warped } from '../shape/solid.ts';
import { STEM_Z_MM } from './calibre.ts';
import { STEM_MM } from './stem.ts';

const SIDES = 64;

export function pendant(): Solid {
  const foot = curve(
    [
      [3.1, 24.95],
      [3.05, 25.25],
      [1.5, 25.45],
      [1.85, 26.45],
    ],
    4,
  );
  const ball = along(12, (share): Point => polar(1, mix(-0.88, 0.88, share))).map(
    ([x, y]): Point => [2.9 * x, 27.95 + 1.9 * y],
  );
  const bore = STEM_MM + 0.02;
  const solid = lathe(
    [[bore, 24.2], [3.1, 24.2], ...foot, ...ball, [2.15, 29.55, 0.12], [2.15, 29.95, 0.12], [bore, 29.95]],
    SIDES,
  );
  return moved(upright(solid), [0, 0], STEM_Z_MM);
}

export function crown(): Part {
  const onion = along(20, (share): Point => {
    const [radius, y] = polar(1, (share - 0.5) * 2.5);
    return [3.75 * radius, 32.35 + 2.45 * y];
  });
  const reeds = reeded([[0, 30.02], ...onion, [0, 34.68]], 24, 7);
  const button = lathe([[0, 34.4], [1.65, 34.4], [1.65, 34.7], ...dome(1.5, 0, 34.78, 0.42, 6)], SIDES);
  return { name: 'Crown', z: STEM_Z_MM, body: { trim: upright([...reeds, ...button]) } };
}

/** An open ring, sprung into the pendant from both sides, so that the stem passes between its ends. */
export function bow(): Part {
  const RING_MM = 7.6;
  const OPENING_RAD = radians(9);
  const wire = lathe([[0, 0], ...along(112, (share): Point => [1, share * 50]), [0, 50]], 20);
  const bent = warped(wire, (at) => {
    const angle = mix(OPENING_RAD, 2 * Math.PI - OPENING_RAD, at.z / 50) - Math.PI / 2;
    // The wire swells toward the top, where a chain would wear it.
    const swell = 0.9 + 0.22 * Math.sin(angle);
    const [x, y] = polar(RING_MM + at.x * swell, angle);
    return at.set(x * 1.14, y, -at.y * swell);
  });
  return { name: 'Bow', body: { trim: moved(bent, [0, 27.7 + RING_MM], STEM_Z_MM) } };
}
