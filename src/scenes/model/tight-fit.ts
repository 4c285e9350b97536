// `data-fit="tight"`: the nearest camera, at a step's angle, whose four sides hold all that the step shows.
import { Euler, Plane, Vector3 } from 'three';
import { lerp } from '../../common/math.ts';
import { getOrMake } from '../../common/memo.ts';
import type { StepValues } from '../../markup/grammar.ts';
import { DEFAULT_ORBIT } from '../../markup/values.ts';
import { reachAlong } from '../../model/bounds.ts';
import { createShot, type Shot, USUAL_FOV } from '../../model/framing.ts';
import type { Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';
import type { Place } from './between-steps.ts';
import { countedIn } from './counted.ts';
import type { Poses } from './poses.ts';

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
function reachOfKept(primitives: Primitive[], direction: Vector3, cut: Plane | undefined): number {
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
function distanceToHold(primitives: Primitive[], target: Vector3, cut: Plane | undefined): number {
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

export interface TightOptions {
  hasLabels(step: number): boolean;
  spins: boolean;
  /** Whether the visitor can move a step's cut. */
  movesCut?(step: number): boolean;
  /** The plane that cuts the model as it was last posed. */
  activeCut?(): Plane | undefined;
}

export type TightFit = ReturnType<typeof createTightFit>;

export function createTightFit(
  parts: Parts,
  steps: StepValues[],
  poses: Poses,
  { hasLabels, spins, movesCut, activeCut }: TightOptions,
) {
  /** What each step frames, where that is parts. */
  const framed = steps.map((values) => {
    const { primitives, matches, points } = parts.select(values.focus);
    const counted = countedIn(parts, values);
    if (values.position || values.camera || points.length > 0) return [];
    if (matches.length === 0) return counted;
    const counts = new Set(counted);
    const shown = primitives.filter((primitive) => counts.has(primitive));
    return shown.length > 0 ? shown : primitives;
  });
  const fits = steps.map(() => ({
    shot: createShot(),
    aspect: 0,
    orbit: undefined as unknown,
    explode: undefined as unknown,
  }));
  const common = new Map<number, Primitive[]>();
  const isTight = (step: number) => steps[step]?.fit === 'tight' && Boolean(framed[step]?.length);
  const cropsOnPurpose = (step: number) => (steps[step]?.orbit?.zoom ?? 1) < 1;

  /** A step's cut, unless the visitor can move it. */
  function cutAt(step: number): Plane | undefined {
    const [cut, box] = [steps[step]?.cut, poses.envelopes[step]?.restBox];
    if (!cut || !box || cut.at === (cut.side > 0 ? 0 : 1) || movesCut?.(step)) return undefined;
    const level = lerp(box.min.getComponent(cut.axis), box.max.getComponent(cut.axis), cut.at);
    return new Plane(new Vector3().setComponent(cut.axis, -cut.side), cut.side * level);
  }

  /** Aims midway between the sides that touch the primitives, at the depth of their middle. */
  function centre(step: number, primitives: Primitive[], target: Vector3) {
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

  function measure(step: number, aspect: number, shot: Shot) {
    const { orbit = DEFAULT_ORBIT, roll = 0, fov = USUAL_FOV, target } = steps[step] as StepValues;
    const primitives = framed[step] as Primitive[];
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
    /** Call it before posing, for the steps on either side: it may pose the model itself. */
    prepare(step: number, aspect: number) {
      const fit = fits[step];
      const { orbit, explode } = steps[step] ?? {};
      if (!fit || !isTight(step) || (fit.aspect === aspect && fit.orbit === orbit && fit.explode === explode))
        return;
      Object.assign(fit, { aspect, orbit, explode });
      measure(step, aspect, fit.shot);
    },

    shotAt: (step: number) => (isTight(step) && fits[step]?.shot.distance ? fits[step]?.shot : undefined),

    /** Between two steps, backs the camera off as far as it takes to hold all that both of them frame. */
    hold({ from, to }: Place, aspect: number, shot: Shot) {
      if (from === to || !(isTight(from) || isTight(to)) || cropsOnPurpose(from) || cropsOnPurpose(to))
        return;
      const both = getOrMake(common, from, () => {
        const later = new Set(framed[to]);
        return framed[from]?.filter((primitive) => later.has(primitive)) ?? [];
      });
      face(shot, aspect, FILL.passing);
      shot.distance = Math.max(shot.distance, distanceToHold(both, shot.target, activeCut?.()));
    },
  };
}
