import type { Camera, Material, Scene, WebGLRenderer } from 'three';

/** What shows a model's surface is on this layer too, with its opacity in `userData.opacity`. */
export const MODEL_LAYER = 1;

/** GLSL for how far a pixel is within the stage: 0 at its edge, and 1 from a little way in. It needs `onStage`. */
export const SOFT_STAGE = `varying vec3 onStage;
  float withinStage() { vec2 room = smoothstep(0., .16, 1. - abs(onStage.xy / onStage.z)); return room.x * room.y; }`;

/** A vertex shader that puts any mesh of a model where its own material would, and then runs `end`. */
export const placingShader = (head: string, end: string) => `#include <common>
#include <morphtarget_pars_vertex>
#include <skinning_pars_vertex>
#include <clipping_planes_pars_vertex>
${head}
void main() {
#include <beginnormal_vertex>
#include <morphnormal_vertex>
#include <skinbase_vertex>
#include <skinnormal_vertex>
#include <defaultnormal_vertex>
#include <begin_vertex>
#include <morphtarget_vertex>
#include <skinning_vertex>
#include <project_vertex>
#include <clipping_planes_vertex>
gl_PointSize = 1.; ${end} }`;

/** Draws only the model's surfaces, and all with one material. */
export function drawWith(
  renderer: WebGLRenderer,
  scene: Scene,
  camera: Camera,
  material: Material,
  layer = MODEL_LAYER,
): void {
  const { mask } = camera.layers;
  camera.layers.set(layer);
  scene.overrideMaterial = material;
  renderer.render(scene, camera);
  scene.overrideMaterial = null;
  camera.layers.mask = mask;
}
