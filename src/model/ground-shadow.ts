import {
  CustomBlending,
  DoubleSide,
  MaxEquation,
  Mesh,
  OneFactor,
  OrthographicCamera,
  type Plane,
  PlaneGeometry,
  ShaderMaterial,
  Sphere,
  Vector2,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import { dataOf } from '../common/user-data.ts';
import { createFullScreen } from '../render/full-screen.ts';
import type { View } from '../render/view.ts';
import type { Batches } from './batches/batch.ts';
import { drawWith, placingShader, SOFT_STAGE } from './override.ts';

const SIZE = 128;
/** The ground's half-width, and the height at which nothing casts a shadow any more, in radii of the model. */
const REACH = 1.5;
const HEIGHT = 1.3;
/** The same height for the contact shadow, as a share of that. */
const CONTACT = 0.07;
/** Each tap lies between two pixels and takes both, so a thin part leaves no streaks. */
const BLUR_STEP = 2 / SIZE;
/** Of the wide shadow, and of the contact shadow. */
const DARKNESS = [0.42, 0.6];

function createSilhouette(clippingPlanes: Plane[] | null) {
  const opacity = { value: 1 };
  const material = new ShaderMaterial({
    uniforms: { opacity },
    vertexShader: placingShader('varying float height;', 'height = gl_Position.z * .5 + .5;'),
    fragmentShader: `#include <clipping_planes_pars_fragment>
      uniform float opacity; varying float height;
      void main() {
        #include <clipping_planes_fragment>
        vec2 near = clamp(1. - height / vec2(1., ${CONTACT}), 0., 1.);
        gl_FragColor = vec4(near * near * opacity, 0., 0.);
      }`,
    blending: CustomBlending,
    blendEquation: MaxEquation,
    side: DoubleSide,
    depthTest: false,
    clipping: true,
    clippingPlanes,
  });
  material.onBeforeRender = (_renderer, _scene, _camera, _geometry, object) => {
    opacity.value = dataOf(object).opacity ?? Number(object.castShadow);
    material.uniformsNeedUpdate = true;
  };
  return material;
}

const BLUR = `uniform sampler2D map; uniform vec2 stride;
  void main() {
    vec2 sum = vec2(0.);
    for (float tap = -4.75; tap < 5.; tap++)
      sum += vec2(texture(map, at + stride * tap).r, texture(map, at + stride * tap * .24).g) * exp(-tap * tap / 9.);
    color = vec4(sum / 5.27, 0., 0.);
  }`;
const GROUND_VERTEX = `varying vec2 at; varying vec3 onStage;
  void main() {
    at = vec2(uv.x, 1. - uv.y);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.);
    onStage = gl_Position.xyw;
  }`;
const GROUND_FRAGMENT = `uniform sampler2D map; uniform vec2 darkness; varying vec2 at; ${SOFT_STAGE}
  void main() {
    vec2 light = 1. - min(texture2D(map, at).rg * darkness, 1.);
    gl_FragColor = vec4(0., 0., 0., (1. - light.x * light.y) * withinStage());
  }`;

/** The shadow under a model: its silhouette from below, as dark as it is opaque. It is soft, and crisper where the model stands. */
export function addGroundShadow(
  view: View,
  batches: Pick<Batches, 'adaptOverride'>,
  signal: AbortSignal,
  clippingPlanes: Plane[] | null = null,
) {
  const sharp = new WebGLRenderTarget(SIZE, SIZE, { depthBuffer: false });
  const soft = sharp.clone();
  const silhouette = createSilhouette(clippingPlanes);
  batches.adaptOverride?.(silhouette);
  const blurring = { map: { value: sharp.texture }, stride: { value: [0, 0] } };
  const blur = createFullScreen(BLUR, blurring, signal);
  const darkness = new Vector2();
  const ground = new Mesh(
    new PlaneGeometry(2, 2).rotateX(-Math.PI / 2),
    new ShaderMaterial({
      uniforms: {
        map: { value: sharp.texture },
        darkness: { value: darkness },
      },
      vertexShader: GROUND_VERTEX,
      fragmentShader: GROUND_FRAGMENT,
      // Blended, yet among the opaque things, so that glass shows it too.
      blending: CustomBlending,
      blendSrc: OneFactor,
      depthWrite: false,
    }),
  );
  ground.renderOrder = Number.MAX_SAFE_INTEGER;
  dataOf(ground).isGround = true;
  view.scene.add(ground);
  const below = new OrthographicCamera();
  below.rotation.x = Math.PI / 2;
  let stale = true;
  const drawnFor = { version: NaN, floor: NaN, whole: new Sphere() };

  function blurInto(renderer: WebGLRenderer, from: WebGLRenderTarget, to: WebGLRenderTarget, axis: 0 | 1) {
    blurring.map.value = from.texture;
    blurring.stride.value.fill(0)[axis] = BLUR_STEP;
    renderer.setRenderTarget(to);
    renderer.render(blur, below);
  }

  view.beforeDraw = (renderer, fresh) => {
    if (!fresh && !(stale && ground.visible)) return;
    stale = false;
    renderer.setRenderTarget(sharp);
    drawWith(renderer, view.scene, below, silhouette);
    blurInto(renderer, sharp, soft, 0);
    blurInto(renderer, soft, sharp, 1);
  };
  signal.addEventListener('abort', () => {
    for (const resource of [sharp, soft, silhouette]) resource.dispose();
  });

  /** The model is within a sphere, and stands at the height `floor`. The shadow is redrawn when those or `version` change. */
  return (whole: Sphere, floor: number, version: number, strength: number) => {
    darkness.fromArray(DARKNESS).multiplyScalar(strength);
    ground.visible = strength > 0;
    if (version === drawnFor.version && floor === drawnFor.floor && whole.equals(drawnFor.whole)) return;
    drawnFor.version = version;
    drawnFor.floor = floor;
    const { center, radius } = drawnFor.whole.copy(whole);
    const half = radius * REACH;
    ground.position.set(center.x, floor - radius * 0.004, center.z);
    ground.scale.setScalar(half);
    below.position.copy(ground.position);
    below.left = below.bottom = -half;
    below.right = below.top = half;
    below.near = 0;
    below.far = radius * HEIGHT;
    below.updateProjectionMatrix();
    stale = true;
  };
}
