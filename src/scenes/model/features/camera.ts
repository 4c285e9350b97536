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
import { memo } from '../../../common/memo.ts';
import { findNamed } from '../../../markup/names.ts';
import { DEFAULT_ORBIT } from '../../../markup/values.ts';
import { DEFAULT_FOV, fitDistance, type Shot } from '../../../model/framing.ts';
import type { Hooks, ModelScene, Step } from '../feature.ts';
import { findSubject } from '../subject.ts';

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

/** The camera attributes, as a shot for each step on the model as it was last posed. */
export default function camera({ parts, poses, view }: ModelScene): Hooks {
  const aimOf = memo((step: Step) => {
    const { focus, camera: name } = step.values;
    const subject = findSubject(parts, focus);
    // A camera that followed a part through every beat of a playing clip would shake.
    const swept =
      subject?.primitives.length && poses.variesAt(step) ? poses.sweep(step, subject.primitives) : undefined;
    return {
      subject,
      swept,
      stored: name ? findNamed(name, parts.model.outline.cameras).matches[0] : undefined,
    };
  });

  return {
    measure: aimOf,

    shot(step, out) {
      const { values } = step;
      const { subject, stored, swept } = aimOf(step);
      const { whole } = poses;
      const { aspect } = view.camera;
      const own = stored === undefined ? undefined : parts.posed.cameras[stored];
      out.isPlaced = Boolean(own || values.position);
      if (own) {
        shootStored(own, whole, aspect, out);
        out.fov = values.fov ?? out.fov;
        out.roll += values.roll ?? 0;
        return;
      }
      const { center, radius } = swept ?? subject?.locate() ?? whole;
      const { azimuth, polar, zoom } = values.orbit ?? DEFAULT_ORBIT;
      out.roll = values.roll ?? 0;
      out.fov = values.fov ?? DEFAULT_FOV;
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
    },
  };
}
