import { MathUtils, type Sphere, Vector3 } from 'three';
import { lerp } from '../common/math.ts';
import type { View } from '../render/view.ts';

/** A camera, in spherical coordinates about its target. Angles are radians; `fov` is vertical. */
export interface Shot {
  target: Vector3;
  azimuth: number;
  polar: number;
  distance: number;
  roll: number;
  fov: number;
  /** It was placed by a position or by a camera in the file, so its azimuth says nothing of whole turns. */
  isPlaced?: boolean;
}

export const DEFAULT_FOV = MathUtils.degToRad(30);
const TURN = 2 * Math.PI;
const MARGIN = 1.1;
/** The ground shadow reaches this far from the model's centre, in radii. */
export const DEPTH_RADII = 2.5;
const NEAREST = 0.02;

export const createShot = (): Shot => ({
  target: new Vector3(),
  azimuth: 0,
  polar: 0,
  distance: 1,
  roll: 0,
  fov: DEFAULT_FOV,
  isPlaced: false,
});

export function copyShot(from: Shot, out: Shot): Shot {
  const { target } = out;
  return Object.assign(out, from, { target: target.copy(from.target) });
}

/** The distance from which a sphere just fits the view, whichever of its sides is the shorter. */
export function fitDistance(radius: number, fov: number, aspect: number): number {
  const halfAngle = Math.atan(Math.tan(fov / 2) * Math.min(aspect, 1));
  return (radius * MARGIN) / Math.sin(halfAngle);
}

const back = new Vector3();
const eye = new Vector3();

export function eyeOf(shot: Shot, out: Vector3): Vector3 {
  return out.setFromSphericalCoords(shot.distance, shot.polar, shot.azimuth).add(shot.target);
}

const clearanceOf = (shot: Shot, whole: Sphere) =>
  Math.min(eyeOf(shot, eye).distanceTo(whole.center), whole.radius * MARGIN);

/**
 * The shot that is `t` of the way between two. It swings about the target instead of flying straight, and backs
 * off as far as it takes to come no deeper into `whole` than the two shots do themselves.
 */
export function mixShots(from: Shot, to: Shot, t: number, whole: Sphere, out: Shot): Shot {
  out.target.lerpVectors(from.target, to.target, t);
  out.isPlaced = from.isPlaced || to.isPlaced;
  // Orbit angles are taken as written, so that 0deg to 360deg is a full turn. Other cameras go the short way.
  const turns = out.isPlaced ? Math.round((to.azimuth - from.azimuth) / TURN) : 0;
  out.azimuth = lerp(from.azimuth, to.azimuth - TURN * turns, t);
  out.polar = lerp(from.polar, to.polar, t);
  out.roll = lerp(from.roll, to.roll, t);
  out.fov = lerp(from.fov, to.fov, t);
  out.distance = from.distance * (to.distance / from.distance) ** t;
  if (t <= 0 || t >= 1) return out;
  const clearance = lerp(clearanceOf(from, whole), clearanceOf(to, whole), t);
  const squared = eyeOf(out, eye).sub(whole.center).lengthSq();
  if (squared >= clearance ** 2) return out;
  const along = eye.dot(back.setFromSphericalCoords(1, out.polar, out.azimuth));
  // Fading it in and out keeps the path whole even where an end shot looks outwards from inside the model.
  const share = along >= 0 ? 1 : Math.min(1, 8 * t, 8 * (1 - t));
  out.distance += share * (Math.sqrt(along ** 2 + clearance ** 2 - squared) - along);
  return out;
}

/** Puts the camera rig where a shot says, with the depth range that `whole` needs. */
export function aim(
  { cameraGroup, camera }: Pick<View, 'cameraGroup' | 'camera'>,
  shot: Shot,
  whole: Sphere,
): void {
  eyeOf(shot, cameraGroup.position);
  cameraGroup.rotation.set(shot.polar - Math.PI / 2, shot.azimuth, shot.roll, 'YXZ');
  const away = cameraGroup.position.distanceTo(whole.center);
  const depth = whole.radius * DEPTH_RADII;
  camera.near = Math.max(away - depth, NEAREST * Math.min(shot.distance, whole.radius));
  camera.far = away + depth;
  camera.fov = MathUtils.radToDeg(shot.fov);
  camera.updateProjectionMatrix();
  cameraGroup.updateMatrixWorld();
}
