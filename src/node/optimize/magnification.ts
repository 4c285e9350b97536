import { Box3, Sphere, Vector3 } from 'three';
import type { StepValues } from '../../markup/grammar.ts';
import { traitsOf } from '../../markup/kinds.ts';
import { findPartsAndPoints } from '../../markup/points.ts';
import type { Rule } from '../../markup/rule.ts';
import { BREAKPOINTS, type Scene, uses } from '../../markup/story.ts';
import { DEFAULT_ORBIT, type Orbit } from '../../markup/values.ts';
import { DEFAULT_FOV, fitDistance } from '../../model/framing.ts';
import type { ModelFile } from '../models/model-file.ts';
import { type RestPose, restPoseOf } from './rest-pose.ts';

/** The height of a view at some distance from the camera. */
const spanOf = (distance: number, fov: number) => 2 * Math.max(0, distance) * Math.tan(fov / 2);

/** That height at the near side of a whole model in the usual view, in radii of the model. */
export const WHOLE_SPAN = spanOf(fitDistance(1, DEFAULT_FOV, 1) - 1, DEFAULT_FOV);
/** What a point is framed as, in radii of the model. */
const POINT_RADII = 0.2;
/** Clips and moves may draw a model together, to this share of its size at rest. */
const GATHERED = 0.5;

/** Whether a scene has an attribute that does one of these things to parts. */
const alters = ({ written }: Scene<unknown>, ...ways: Rule['geometry'][]) =>
  written.some(({ rule }) => ways.includes(rule?.geometry));

/** The least that the radius of a shape in this box can be. */
export const radiusOf = (box: Box3) => Math.max(...box.getSize(new Vector3()).toArray()) / 2;

/** About half of what a box measures across, seen from a step's angle. */
function outlineOf(box: Box3, { polar, azimuth }: Orbit): number {
  const along = new Vector3().setFromSphericalCoords(1, polar, azimuth);
  const sides = box.getSize(new Vector3()).toArray();
  return Math.max(...sides.map((side, axis) => side * Math.sqrt(1 - along.getComponent(axis) ** 2))) / 2;
}

/** The radius of what a step frames, in radii of the model. Zero where it is in doubt. */
function framedBy(step: StepValues, scene: Scene<unknown>, model: ModelFile, rest?: RestPose): number {
  const { focus, fit, hide, orbit = DEFAULT_ORBIT } = step;
  const gathered = !focus && alters(scene, 'moves') ? GATHERED : 1;
  if (!focus && fit !== 'tight') return gathered;
  const { points } = findPartsAndPoints(focus ?? '', model.outline.parts);
  const isTight = fit === 'tight' && points.length === 0;
  let box = rest?.boxOf(focus, isTight ? hide : undefined);
  // A step that hides all that it names frames it all the same.
  if (box?.isEmpty()) box = rest?.boxOf(focus);
  if (!rest || !box) return 0;
  for (const { at, radius = 0 } of points)
    box.union(new Sphere(new Vector3(...at), radius).getBoundingBox(new Box3()));
  const radius = isTight ? outlineOf(box, orbit) : radiusOf(box);
  return (gathered * radius) / radiusOf(rest.whole) || POINT_RADII;
}

/** The height of a step's view at the nearest surface, in radii of the model. Zero where it is in doubt. */
function spanAt(step: StepValues, scene: Scene<unknown>, model: ModelFile, rest?: RestPose): number {
  const { camera, position, target, orbit = DEFAULT_ORBIT, fov = DEFAULT_FOV } = step;
  const radius = framedBy(step, scene, model, rest);
  const distance = fitDistance(radius, fov, 1) * orbit.zoom;
  if (!camera && !position && !target) return spanOf(distance - radius, fov);

  // Each of these may bring a part to the camera.
  if (!rest || alters(scene, 'moves', 'spreads') || uses(scene, 'adjust')) return 0;
  const { whole } = rest;
  const from = (eye: Vector3, fov: number) => spanOf(whole.distanceToPoint(eye), fov) / radiusOf(whole);
  if (camera) {
    const { eye, perspective, orthographic } = rest.cameraOf(camera) ?? {};
    if (orthographic) return step.fov ? 0 : (2 * orthographic.ymag) / radiusOf(whole);
    return eye && perspective ? from(eye, step.fov ?? perspective.yfov) : 0;
  }
  if (position) return from(new Vector3(...position), fov);
  // The camera's distance goes by the true radius, which may be as much as half the box's diagonal.
  const eyes = [1, 1.25, 1.5, Math.sqrt(3)].map((radii) =>
    new Vector3()
      .setFromSphericalCoords(radii * distance * radiusOf(whole), orbit.polar, orbit.azimuth)
      .add(new Vector3(...(target ?? []))),
  );
  return Math.min(spanOf(distance - radius, fov), ...eyes.map((eye) => from(eye, fov)));
}

/**
 * How many times larger than in the usual view of the whole a scene ever shows a model's surface: `Infinity` where
 * that is in doubt. It goes in steps of √2, so that most changes to a story find their model in the cache.
 */
export function magnificationOf(scene: Scene<unknown>, model: ModelFile): number {
  // What is hidden may be most of the model's size.
  if (model.gltf?.extensionsUsed?.includes('KHR_node_visibility')) return Infinity;
  const { hasFeatures, magnification = Infinity } = traitsOf(scene);
  if (!hasFeatures || alters(scene, 'scales')) return magnification;
  const spans = BREAKPOINTS.flatMap((breakpoint) => {
    const rest = restPoseOf(model, scene.values[breakpoint].up);
    return scene.steps.map(({ values }) => spanAt(values[breakpoint], scene, model, rest) || 0);
  });
  const closest = Math.min(WHOLE_SPAN, ...spans);
  return 2 ** (Math.ceil(2 * Math.log2(WHOLE_SPAN / closest) - 0.1) / 2);
}
