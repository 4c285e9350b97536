import {
  type Mesh,
  type Object3D,
  Vector2,
  Vector4,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import { dataOf } from '../../common/user-data.ts';
import type { View } from '../../render/view.ts';
import { drawWith, MODEL_LAYER } from '../override.ts';
import { createGBufferMaterial } from './g-buffer-material.ts';
import type { OverlayOptions } from './options.ts';

/** The meshes of the pass that is being drawn are on this layer. */
const PASS_LAYER = 2;
const CLASSES = 16;
/** What is no more opaque than this casts no occlusion, and hides no lines. */
const FADED = 0.5;

/**
 * GLSL that reads the G-buffer. Its class 0 is the background; each other has an opacity, and a share of
 * being highlighted. `lens` holds the tangents of the half-angles of view, and the near and far distances.
 */
export const READ_SURFACES = `uniform sampler2D surfaces, depths; uniform vec4 lens; uniform vec2 size, classes[${CLASSES}];
  ivec2 inside(ivec2 pixel) { return clamp(pixel, ivec2(0), ivec2(size) - 1); }
  vec4 surfaceAt(ivec2 pixel) { return texelFetch(surfaces, inside(pixel), 0); }
  vec2 classOf(vec4 surface) { return classes[int(surface.b * 255. + .5) >> 4]; }
  vec3 normalOf(vec4 surface) { vec2 xy = (surface.rg - .5) * 3.; float k = 2. / (1. + dot(xy, xy)); return vec3(xy * k, k - 1.); }
  float depthAt(ivec2 pixel) { return lens.z * lens.w / mix(lens.w, lens.z, texelFetch(depths, inside(pixel), 0).r); }
  vec3 placeAt(ivec2 pixel, float depth) { return vec3(((vec2(pixel) + .5) / size * 2. - 1.) * lens.xy, -1.) * depth; }
  float pixelAt(float depth) { return 2. * depth * lens.y / size.y; }`;

export type GBuffer = ReturnType<typeof createGBuffer>;

/** The depth, normal and class of the surface that each pixel shows. Occlusion and lines are worked out from it. */
export function createGBuffer(
  { scene, camera }: View,
  target: WebGLRenderTarget,
  { clippingPlanes, adaptOverride }: OverlayOptions,
  signal: AbortSignal,
) {
  const material = createGBufferMaterial(clippingPlanes ?? null);
  adaptOverride?.(material);
  signal.addEventListener('abort', () => material.dispose());
  const classes = new Float32Array(2 * CLASSES);
  const uniforms = {
    surfaces: { value: target.texture },
    depths: { value: target.depthTexture },
    lens: { value: new Vector4() },
    size: { value: new Vector2() },
    classes: { value: classes },
  };
  const meshes: Object3D[] = [];
  let used = 1;

  const isOurs = (object: Object3D) =>
    'isMesh' in object && (object.layers.isEnabled(MODEL_LAYER) || dataOf(object).section);
  const isSolid = (object: Object3D) => (dataOf(object).opacity ?? 1) > FADED || Boolean(dataOf(object).lit);

  function classify(object: Object3D) {
    object.layers.disable(PASS_LAYER);
    if (!isOurs(object)) return;
    const { opacity = 1, lit = 0 } = dataOf(object);
    let at = 1;
    while (
      at < used &&
      Math.abs((classes[2 * at] as number) - opacity) + Math.abs((classes[2 * at + 1] as number) - lit) > 0.01
    )
      at++;
    if (at === used && used < CLASSES) {
      classes[2 * used] = opacity;
      classes[2 * used++ + 1] = lit;
    }
    dataOf(object).surfaceClass = Math.min(at, CLASSES - 1);
    buffer.mostLit = Math.max(buffer.mostLit, lit);
    buffer.hasFaded ||= !isSolid(object);
    buffer.isFading ||= isSolid(object) && opacity < 1;
    meshes.push(object);
  }

  const buffer = {
    uniforms,
    mostLit: 0,
    hasFaded: false,
    /** Whether something that counts as solid is not quite opaque. */
    isFading: false,

    listObjects() {
      const objects: Object3D[] = [];
      scene.traverse(
        (object) =>
          isOurs(object) && objects.push(Object.assign(Object.create(object) as Mesh, { material })),
      );
      return objects;
    },

    /** Looks at what the scene shows now. */
    survey() {
      meshes.length = buffer.mostLit = 0;
      buffer.hasFaded = buffer.isFading = false;
      used = 1;
      for (const child of scene.children) {
        // A cut's faces are as highlighted as the parts that they fill, which come before them.
        if (!dataOf(child).section) child.traverseVisible(classify);
      }
      for (const child of scene.children) {
        if (!dataOf(child).section) continue;
        dataOf(child).lit = buffer.mostLit;
        child.traverseVisible(classify);
      }
    },

    /** Draws the solid parts into an empty buffer of this size; or, without one, the faded parts over those. */
    draw(renderer: WebGLRenderer, size?: [width: number, height: number]) {
      for (const mesh of meshes) {
        if (isSolid(mesh) === Boolean(size)) mesh.layers.enable(PASS_LAYER);
        else mesh.layers.disable(PASS_LAYER);
      }
      if (size) {
        const { elements } = camera.projectionMatrix;
        target.setSize(...size);
        uniforms.size.value.set(...size);
        uniforms.lens.value.set(1 / elements[0], 1 / elements[5], camera.near, camera.far);
      }
      renderer.setRenderTarget(target);
      renderer.autoClear = Boolean(size);
      drawWith(renderer, scene, camera, material, PASS_LAYER);
      renderer.autoClear = true;
    },
  };
  return buffer;
}
