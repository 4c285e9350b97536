import {
  type Camera,
  Euler,
  MathUtils,
  OrthographicCamera,
  type PerspectiveCamera,
  Quaternion,
  type Sphere,
  Spherical,
  Vector3,
} from 'three';
import type { StepValues } from '../../markup/grammar.ts';
import { findNamed } from '../../markup/names.ts';
import { DEFAULT_ORBIT } from '../../markup/values.ts';
import { createShot, fitDistance, mixShots, type Shot, USUAL_FOV } from '../../model/framing.ts';
import type { Parts } from '../../model/parts.ts';
import type { Place } from './between-steps.ts';
import type { Poses } from './poses.ts';
import { findSubject } from './subject.ts';
import type { TightFit } from './tight-fit.ts';

const TURN = 2 * Math.PI;
/** What a point is framed as, in radii of the model. */
const POINT_RADII = 0.2;
/** A parallel projection is shown as a very long lens, so that the camera can ease into it. */
const PARALLEL_FOV = MathUtils.degToRad(2);

const eye = new Vector3();
const forward = new Vector3();
const scale = new Vector3();
const rotation = new Quaternion();
const angles = new Euler();
const spherical = new Spherical();

function shootStored(camera: Camera, whole: Sphere, aspect: number, out: Shot): void {
  camera.matrixWorld.decompose(eye, rotation, scale);
  angles.setFromQuaternion(rotation, 'YXZ');
  forward.set(0, 0, -1).applyQuaternion(rotation);
  // It swings about the point of its line of sight that is nearest to the model.
  out.distance = Math.max(out.target.subVectors(whole.center, eye).dot(forward), whole.radius * POINT_RADII);
  out.target.copy(eye).addScaledVector(forward, out.distance);
  out.azimuth = angles.y;
  out.polar = angles.x + Math.PI / 2;
  out.roll = angles.z;
  // On a stage narrower than the camera's own frame, the view widens so that nothing at the sides is lost.
  if (camera instanceof OrthographicCamera) {
    out.fov = PARALLEL_FOV;
    out.distance = Math.max(camera.top, camera.right / aspect) / Math.tan(PARALLEL_FOV / 2);
  } else {
    const { fov, aspect: own } = camera as PerspectiveCamera;
    out.fov = 2 * Math.atan(Math.tan(MathUtils.degToRad(fov) / 2) * Math.max(1, own / aspect));
  }
}

/** Turns the camera attributes of a scene's steps into a shot for any place, on the model as it was last posed. */
export function createShots(parts: Parts, steps: StepValues[], poses: Poses, tight?: TightFit) {
  const [{ cameras }, { outline }] = [parts.posed, parts.model];
  const stations = steps.map((values, step) => {
    const subject = findSubject(parts, values.focus);
    const stored = values.camera
      ? cameras[findNamed(values.camera, outline.cameras).matches[0] ?? -1]
      : undefined;
    // A camera that followed a part through every beat of a playing clip would shake.
    const swept =
      subject?.primitives.length && poses.variesAt(step) ? poses.sweep(step, subject.primitives) : undefined;
    return { values, subject, stored, swept, orbits: !stored && !values.position };
  });
  const [before, after] = [createShot(), createShot()];

  function shoot(step: number, aspect: number, out: Shot): Shot {
    const { values, subject, stored, swept } = stations[step] as (typeof stations)[number];
    const { whole } = poses;
    if (stored) {
      shootStored(stored, whole, aspect, out);
      out.fov = values.fov ?? out.fov;
      out.roll += values.roll ?? 0;
      return out;
    }
    const fitted = tight?.shotAt(step);
    if (fitted) return Object.assign(out, fitted, { target: out.target.copy(fitted.target) });
    const { center, radius } = swept ?? subject?.locate() ?? whole;
    const { azimuth, polar, zoom } = values.orbit ?? DEFAULT_ORBIT;
    out.roll = values.roll ?? 0;
    out.fov = values.fov ?? USUAL_FOV;
    if (values.target) out.target.fromArray(values.target);
    else out.target.copy(center);
    if (values.position) spherical.setFromVector3(eye.fromArray(values.position).sub(out.target));
    else
      spherical.set(
        fitDistance(radius || whole.radius * POINT_RADII, out.fov, aspect) * zoom,
        polar,
        azimuth,
      );
    out.azimuth = spherical.theta;
    out.polar = spherical.phi;
    out.distance = spherical.radius || whole.radius * 1e-3;
    return out;
  }

  return (place: Place, aspect: number, out: Shot): Shot => {
    const { from, to, t } = place;
    shoot(from, aspect, before);
    shoot(to, aspect, after);
    // Orbit angles are taken as written, so that 0deg to 360deg is a full turn. Other cameras go the short way.
    if (!stations[from]?.orbits || !stations[to]?.orbits) {
      after.azimuth -= TURN * Math.round((after.azimuth - before.azimuth) / TURN);
    }
    mixShots(before, after, t, poses.whole, out);
    tight?.hold(place, aspect, out);
    return out;
  };
}
