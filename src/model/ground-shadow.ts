import {
  CustomBlending,
  DoubleSide,
  MaxEquation,
  Mesh,
  NoBlending,
  OrthographicCamera,
  PlaneGeometry,
  ShaderMaterial,
  type Sphere,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import type { View } from '../render/view.ts';
import type { Batches } from './batches/batch.ts';
import { drawWith, placingShader } from './override.ts';

const SIZE = 128;
/** The ground's half-width, and the height at which nothing casts a shadow any more, in radii of the model. */
const REACH = 1.5;
const HEIGHT = 1.3;
const BLUR_STEP = 1.6 / SIZE;
const DARKNESS = 0.5;

function createSilhouette() {
  const opacity = { value: 1 };
  const material = new ShaderMaterial({
    uniforms: { opacity },
    vertexShader: placingShader('varying float height;', 'height = gl_Position.z * .5 + .5;'),
    fragmentShader: `uniform float opacity; varying float height;
      void main() { float near = clamp(1. - height, 0., 1.); gl_FragColor = vec4(near * near * opacity); }`,
    blending: CustomBlending,
    blendEquation: MaxEquation,
    side: DoubleSide,
    depthTest: false,
  });
  material.onBeforeRender = (_renderer, _scene, _camera, _geometry, object) => {
    opacity.value = object.userData.opacity;
    material.uniformsNeedUpdate = true;
  };
  return material;
}

const FLAT_VERTEX = 'varying vec2 at; void main() { at = uv; gl_Position = vec4(position, 1.); }';
const BLUR_FRAGMENT = `uniform sampler2D map; uniform vec2 stride; varying vec2 at;
  void main() {
    float sum = 0.;
    for (float tap = -6.; tap <= 6.; tap++) sum += texture2D(map, at + stride * tap).r * exp(-tap * tap / 14.);
    gl_FragColor = vec4(sum / 6.54);
  }`;
const GROUND_VERTEX = `varying vec2 at;
  void main() { at = vec2(uv.x, 1. - uv.y); gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.); }`;
const GROUND_FRAGMENT = `uniform sampler2D map; uniform float darkness; varying vec2 at;
  void main() { gl_FragColor = vec4(0., 0., 0., min(texture2D(map, at).r * darkness, 1.)); }`;

/** A soft shadow under a model: its silhouette from below, as dark as it is opaque, and blurred. */
export function addGroundShadow(
  view: View,
  batches: Pick<Batches, 'adaptOverride'>,
  strength: number,
  signal: AbortSignal,
) {
  const sharp = new WebGLRenderTarget(SIZE, SIZE, { depthBuffer: false });
  const soft = sharp.clone();
  const silhouette = createSilhouette();
  batches.adaptOverride?.(silhouette);
  const blurring = { map: { value: sharp.texture }, stride: { value: [0, 0] } };
  const blurMaterial = new ShaderMaterial({
    uniforms: blurring,
    vertexShader: FLAT_VERTEX,
    fragmentShader: BLUR_FRAGMENT,
    blending: NoBlending,
  });
  const blur = Object.assign(new Mesh(new PlaneGeometry(2, 2), blurMaterial), { frustumCulled: false });
  const ground = new Mesh(
    new PlaneGeometry(2, 2).rotateX(-Math.PI / 2),
    new ShaderMaterial({
      uniforms: { map: { value: sharp.texture }, darkness: { value: DARKNESS * strength } },
      vertexShader: GROUND_VERTEX,
      fragmentShader: GROUND_FRAGMENT,
      transparent: true,
      depthWrite: false,
    }),
  );
  ground.renderOrder = Number.MIN_SAFE_INTEGER;
  view.scene.add(ground);
  const below = new OrthographicCamera();
  below.rotation.x = Math.PI / 2;
  let stale = true;
  let drawnFor = NaN;

  function blurInto(renderer: WebGLRenderer, from: WebGLRenderTarget, to: WebGLRenderTarget, axis: 0 | 1) {
    blurring.map.value = from.texture;
    blurring.stride.value.fill(0)[axis] = BLUR_STEP;
    renderer.setRenderTarget(to);
    renderer.render(blur, below);
  }

  view.beforeDraw = (renderer, fresh) => {
    if (!stale && !fresh) return;
    stale = false;
    renderer.setRenderTarget(sharp);
    drawWith(renderer, view.scene, below, silhouette);
    blurInto(renderer, sharp, soft, 0);
    blurInto(renderer, soft, sharp, 1);
  };
  signal.addEventListener('abort', () => {
    for (const resource of [sharp, soft, silhouette, blurMaterial, blur.geometry]) resource.dispose();
  });

  /** The model is within a sphere, and stands at the height `floor`. The shadow is redrawn when `version` changes. */
  return ({ center, radius }: Sphere, floor: number, version: number) => {
    if (version === drawnFor) return;
    drawnFor = version;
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
