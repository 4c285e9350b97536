import { type Box3, Vector3 } from 'three';
import type { StepValues } from '../../markup/grammar.ts';
import { type Scene, uses } from '../../markup/story.ts';
import { DEFAULT_ORBIT } from '../../markup/values.ts';
import { fitDistance, USUAL_FOV } from '../../model/framing.ts';
import type { ModelFile } from '../models/model-file.ts';
import { type RestPose, restPoseOf } from './rest-pose.ts';

/** The height of a view at some distance from the camera. */
const spanOf = (distance: number, fov: number) => 2 * Math.max(0, distance) * Math.tan(fov / 2);

/** That height at the near side of a whole model in the usual view, in radii of the model. */
export const WHOLE_SPAN = spanOf(fitDistance(1, USUAL_FOV, 1) - 1, USUAL_FOV);
/** A backdrop or a nest shows whole models, but they may overfill the stage. */
const OTHER_KINDS: Record<string, number> = { backdrop: 2, nest: 2 };
/** What a point is framed as, in radii of the model. */
const POINT_RADII = 0.2;
/** Clips and moves may draw a model together, to this share of its size at rest. */
const GATHERED = 0.5;

const radiusOf = (box: Box3) => box.getSize(new Vector3()).length() / 2;

/** The radius of the ball that a step frames, in radii of the model. Zero where it is in doubt. */
function framedBy({ focus }: StepValues, scene: Scene<unknown>, rest?: RestPose): number {
  if (uses(scene, 'fit') || focus?.includes('@')) return 0;
  if (!focus) return uses(scene, 'clip', 'play', 'move', 'turn') ? GATHERED : 1;
  const box = rest?.boxOf(focus);
  return rest && box ? radiusOf(box) / radiusOf(rest.whole) || POINT_RADII : 0;
}

/** The height of a step's view at the nearest surface, in radii of the model. Zero where it is in doubt. */
function spanAt(step: StepValues, scene: Scene<unknown>, rest?: RestPose): number {
  const { camera, position, target, orbit = DEFAULT_ORBIT, fov = USUAL_FOV } = step;
  const radius = framedBy(step, scene, rest);
  const distance = fitDistance(radius, fov, 1) * orbit.zoom;
  if (!camera && !position && !target) return spanOf(distance - radius, fov);

  // Each of these may bring a part to the camera, or changes what the numbers mean.
  if (!rest || uses(scene, 'clip', 'play', 'explode', 'move', 'turn', 'up', 'adjust')) return 0;
  const { whole } = rest;
  const from = (eye: Vector3, fov: number) => spanOf(whole.distanceToPoint(eye), fov) / radiusOf(whole);
  if (camera) {
    const { eye, perspective, orthographic } = rest.cameraOf(camera) ?? {};
    if (orthographic) return step.fov ? 0 : (2 * orthographic.ymag) / radiusOf(whole);
    return eye && perspective ? from(eye, step.fov ?? perspective.yfov) : 0;
  }
  if (position) return from(new Vector3(...position), fov);
  const away = new Vector3().setFromSphericalCoords(distance * radiusOf(whole), orbit.polar, orbit.azimuth);
  return Math.min(spanOf(distance - radius, fov), from(away.add(new Vector3(...(target ?? []))), fov));
}

/**
 * How many times larger than in the usual view of the whole a scene ever shows a model's surface: `Infinity` where
 * that is in doubt. It goes in steps of √2, so that most changes to a story find their model in the cache.
 */
export function magnificationOf(scene: Scene<unknown>, model: ModelFile): number {
  // What is hidden may be most of the model's size.
  if (model.gltf?.extensionsUsed?.includes('KHR_node_visibility')) return Infinity;
  if (scene.kind !== 'model') return OTHER_KINDS[scene.kind] ?? Infinity;
  const rest = restPoseOf(model);
  const steps = scene.steps.flatMap(({ values }) => [values.desktop, values.mobile]);
  const closest = Math.min(WHOLE_SPAN, ...steps.map((step) => spanAt(step, scene, rest) || 0));
  return 2 ** (Math.ceil(2 * Math.log2(WHOLE_SPAN / closest) - 0.1) / 2);
}
