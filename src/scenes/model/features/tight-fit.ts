// `data-fit="tight"`: the nearest camera, at a step's angle, whose four sides hold all that the step shows.
import { Euler, type Object3D, Plane, Vector3 } from 'three';
import { lerp } from '../../../common/math.ts';
import { memo } from '../../../common/memo.ts';
import { dataOf } from '../../../common/user-data.ts';
import { DEFAULT_ORBIT } from '../../../markup/values.ts';
import { reachAlong } from '../../../model/bounds.ts';
import { copyShot, createShot, DEFAULT_FOV, type Shot } from '../../../model/framing.ts';
import type { Selection } from '../../../model/parts.ts';
import type { Primitive } from '../../../model/primitive.ts';
import type { Hooks, ModelScene, Step } from '../feature.ts';

/** The shares of the stage's width and height that are filled: as a rule, beside labels, and at most between steps. */
const FILL = { plain: [0.88, 0.86], labelled: [0.72, 0.76], passing: [0.97, 0.97] } as const;
/** A spinning model is fitted from this many sides. */
const SPIN_SAMPLES = 12;
const LEANINGS = [0.5, 1, 2];

const axes = [new Vector3(), new Vector3(), new Vector3()] as const;
const back = axes[2];
const [angles, side, middle, leaning] = [new Euler(), new Vector3(), new Vector3(), new Vector3()];
const slopes = [0, 0];

function face({ polar, azimuth, roll, fov }: Shot, aspect: number, [across, up]: readonly [number, number]) {
  angles.set(polar - Math.PI / 2, azimuth, roll, 'YXZ');
  for (let axis = 0; axis < 3; axis++) axes[axis]?.setScalar(0).setComponent(axis, 1).applyEuler(angles);
  slopes[0] = Math.tan(fov / 2) * aspect * across;
  slopes[1] = Math.tan(fov / 2) * up;
}

/** The outward normal of one side of the view that `face` set up: right, left, top or bottom. */
const normalOf = (at: number) =>
  side
    .copy(axes[at >> 1] as Vector3)
    .multiplyScalar(at & 1 ? -1 : 1)
    .addScaledVector(back, slopes[at >> 1] as number);

/**
 * How far what a cut leaves of some primitives reaches along a direction, or a little more. Leaning the direction
 * towards the kept side gives a bound for each leaning, and the least of them is taken.
 */
function reachOfKept(primitives: readonly Primitive[], direction: Vector3, cut: Plane | undefined): number {
  let least = reachAlong(primitives, direction);
  const outwards = cut ? -cut.normal.dot(direction) : 0;
  if (!cut || outwards <= 0) return least;
  for (const share of LEANINGS) {
    leaning.copy(direction).addScaledVector(cut.normal, share * outwards);
    least = Math.min(least, reachAlong(primitives, leaning) + share * outwards * cut.constant);
  }
  return least;
}

/** How far from `target` the camera must be to hold some primitives. */
function distanceToHold(primitives: readonly Primitive[], target: Vector3, cut: Plane | undefined): number {
  let most = 0;
  for (let at = 0; at < 4; at++) {
    const normal = normalOf(at);
    most = Math.max(
      most,
      (reachOfKept(primitives, normal, cut) - normal.dot(target)) / (slopes[at >> 1] as number),
    );
  }
  return most;
}

/** Hidden by the file, where no clip can show it. */
const isNeverShown = (object: Object3D | null): boolean =>
  object !== null && ((!object.visible && !dataOf(object).isAnimated) || isNeverShown(object.parent));

const hasLabels = ({ markup }: Step) => Boolean(markup?.anchors.length || markup?.dimensions.length);
const cropsOnPurpose = ({ values }: Step) => (values.orbit?.zoom ?? 1) < 1;

export default function tightFit({ parts, poses, view, shared, values: { spin: spins } }: ModelScene): Hooks {
  const without = memo(({ primitives }: Selection) => {
    const hidden = new Set(primitives);
    const rest = parts.primitives.filter(
      (primitive) => !hidden.has(primitive) && !isNeverShown(primitive.object),
    );
    return rest.length > 0 ? rest : parts.primitives;
  });
  /** What a step frames, where that is parts. */
  const framedAt = memo((step: Step): readonly Primitive[] => {
    const { values } = step;
    const { primitives, matches, points } = parts.select(values.focus);
    const counted = poses.countedIn(step);
    if (values.position || values.camera || points.length > 0) return [];
    if (matches.length === 0) return counted;
    const counts = new Set(counted);
    const shown = primitives.filter((primitive) => counts.has(primitive));
    return shown.length > 0 ? shown : primitives;
  });
  const framedByBoth = memo((from: Step) =>
    memo((to: Step) => {
      const later = new Set(framedAt(to));
      return framedAt(from).filter((primitive) => later.has(primitive));
    }),
  );
  const fitAt = memo((_: Step) => ({ shot: createShot(), aspect: 0 }));
  const isTight = (step: Step) => step.values.fit === 'tight' && framedAt(step).length > 0;

  /** A step's cut, unless the visitor can move it. */
  function cutAt(step: Step): Plane | undefined {
    const { cut } = step.values;
    const isAdjustable = step.markup?.controls.some(({ adjusts }) => adjusts === 'cut');
    if (!cut || cut.at === (cut.side > 0 ? 0 : 1) || isAdjustable) return undefined;
    const box = poses.envelopeOf(step).restBox;
    const level = lerp(box.min.getComponent(cut.axis), box.max.getComponent(cut.axis), cut.at);
    return new Plane(new Vector3().setComponent(cut.axis, -cut.side), cut.side * level);
  }

  /** Aims midway between the sides that touch the primitives, at the depth of their middle. */
  function centre(step: Step, primitives: readonly Primitive[], target: Vector3) {
    const reaches = [-Infinity, -Infinity, -Infinity, -Infinity];
    const cut = cutAt(step);
    poses.visit(step, () => {
      for (let at = 0; at < 4; at++)
        reaches[at] = Math.max(reaches[at] as number, reachOfKept(primitives, normalOf(at), cut));
    });
    const [right, left, top, bottom] = reaches as [number, number, number, number];
    target.copy(back).multiplyScalar(back.dot(middle));
    target.addScaledVector(axes[0], (right - left) / 2).addScaledVector(axes[1], (top - bottom) / 2);
  }

  function measure(step: Step, aspect: number, shot: Shot) {
    const { orbit = DEFAULT_ORBIT, roll = 0, fov = DEFAULT_FOV, target } = step.values;
    const primitives = framedAt(step);
    const fill = hasLabels(step) ? FILL.labelled : FILL.plain;
    const { center, radius } = poses.sweep(step, primitives);
    Object.assign(shot, { azimuth: orbit.azimuth, polar: orbit.polar, roll, fov, distance: 0 });
    face(shot, aspect, fill);
    const cut = cutAt(step);
    middle.copy(center);
    if (target) shot.target.fromArray(target);
    else if (spins) shot.target.copy(center);
    else centre(step, primitives, shot.target);
    poses.visit(step, () => {
      for (let sample = 0; sample < (spins ? SPIN_SAMPLES : 1); sample++) {
        face({ ...shot, azimuth: orbit.azimuth + (2 * Math.PI * sample) / SPIN_SAMPLES }, aspect, fill);
        shot.distance = Math.max(shot.distance, distanceToHold(primitives, shot.target, cut));
      }
    });
    // A rod that is seen from its end must not touch the lens.
    shot.distance = Math.max(shot.distance, 1.1 * radius) * orbit.zoom;
  }

  return {
    counted: ({ values }) => (values.fit === 'tight' ? without(parts.select(values.hide)) : undefined),

    measure(step) {
      const { aspect } = view.camera;
      if (!isTight(step) || fitAt(step).aspect === aspect) return;
      fitAt(step).aspect = aspect;
      measure(step, aspect, fitAt(step).shot);
    },

    shot(step, out) {
      if (isTight(step) && fitAt(step).shot.distance) copyShot(fitAt(step).shot, out);
    },

    /** Between two steps, backs the camera off as far as it takes to hold all that both of them frame. */
    camera({ from, to }, shot) {
      if (from === to || !(isTight(from) || isTight(to)) || cropsOnPurpose(from) || cropsOnPurpose(to))
        return;
      face(shot, view.camera.aspect, FILL.passing);
      shot.distance = Math.max(
        shot.distance,
        distanceToHold(framedByBoth(from)(to), shot.target, shared.cutPlane),
      );
    },
  };
}
