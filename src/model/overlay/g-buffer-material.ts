import {
  BackSide,
  DoubleSide,
  FrontSide,
  Matrix3,
  type Mesh,
  type MeshStandardMaterial,
  NoBlending,
  type Plane,
  ShaderMaterial,
  type Texture,
} from 'three';
import { dataOf } from '../../common/user-data.ts';
import { placingShader } from '../override.ts';

const VARYINGS = `varying vec3 viewNormal, viewPlace; varying vec2 cutoutAt, bakedAt;
  varying float faceAlpha; flat varying float member;`;

const VERTEX = placingShader(
  `${VARYINGS} attribute float bias; attribute vec4 color;
  #ifndef USE_UV1
  attribute vec2 uv1;
  #endif
  uniform mat3 cutoutMatrix, bakedMatrix; uniform vec2 secondUv; uniform bool isFace;`,
  `viewNormal = transformedNormal; viewPlace = mvPosition.xyz;
  cutoutAt = (cutoutMatrix * vec3(mix(uv, uv1, secondUv.x), 1.)).xy;
  bakedAt = (bakedMatrix * vec3(mix(uv, uv1, secondUv.y), 1.)).xy;
  member = float(gl_InstanceID);
  #ifdef HAS_ROWS
  if (hasRows) member = row;
  #endif
  faceAlpha = isFace ? color.a : 1.;
  if (isFace) { member = floor(bias * 7.); gl_Position.z -= bias * gl_Position.w * 4.8e-7; }`,
);

/** Red and green hold the normal, blue the class and a number for the part, and alpha the model's own occlusion. */
const FRAGMENT = `#include <clipping_planes_pars_fragment>
  ${VARYINGS}
  uniform sampler2D cutout, baked; uniform float side, cutoff, bakedShare, surfaceClass, part; uniform bool isFlat, isUnlit, isFace;
  void main() {
    vec3 facet = cross(dFdx(viewPlace), dFdy(viewPlace));
    float facing = gl_FrontFacing ? 1. : -1.;
    if (facing * side < 0. || faceAlpha <= .5) discard;
    // A face lies in the very plane that cuts.
    if (!isFace) {
    #include <clipping_planes_fragment>
    }
    if (cutoff > 0. && texture2D(cutout, cutoutAt).a < cutoff) discard;
    vec3 normal = normalize(isFlat ? facet / max(abs(facet.z), 1e-30) : viewNormal * facing);
    if (dot(normal, normalize(viewPlace)) > (isFlat ? 0. : .3)) normal = -normal;
    float own = isUnlit ? 0. : bakedShare > 0. ? mix(1., texture2D(baked, bakedAt).r, bakedShare) : 1.;
    // About half of the light is from lamps, which the map takes only from deep places.
    own = mix(own, 1., .5 * smoothstep(.1, .55, own));
    gl_FragColor = vec4(normal.xy / max(1. + normal.z, .3) / 3. + .5, (surfaceClass * 16. + mod(part + member, 16.)) / 255., own);
  }`;

const IDENTITY = new Matrix3();
const SIDES: Record<number, number> = { [FrontSide]: 1, [BackSide]: -1, [DoubleSide]: 0 };

/** One material that draws any mesh of a model into the G-buffer. It is told before each draw what that mesh is. */
export function createGBufferMaterial(clippingPlanes: Plane[] | null) {
  const uniforms = {
    cutout: { value: null as Texture | null },
    baked: { value: null as Texture | null },
    cutoutMatrix: { value: IDENTITY },
    bakedMatrix: { value: IDENTITY },
    secondUv: { value: [0, 0] },
    side: { value: 0 },
    cutoff: { value: 0 },
    bakedShare: { value: 0 },
    surfaceClass: { value: 0 },
    part: { value: 0 },
    isFlat: { value: false },
    isUnlit: { value: false },
    isFace: { value: false },
  };
  // Sides are chosen in the shader, since each setting of `side` would be a program of its own.
  const material = new ShaderMaterial({
    uniforms,
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    side: DoubleSide,
    blending: NoBlending,
    clipping: true,
    clippingPlanes,
  });

  material.onBeforeRender = (_renderer, _scene, _camera, geometry, object) => {
    const own = (object as Mesh).material as MeshStandardMaterial;
    const { map, aoMap = null, alphaTest } = own;
    const { section, part = object.id, surfaceClass = 0, isBlended } = dataOf(object);
    uniforms.cutoff.value = map ? alphaTest || (isBlended ? 0.5 : 0) : 0;
    uniforms.cutout.value = uniforms.cutoff.value > 0 ? map : null;
    uniforms.baked.value = aoMap;
    uniforms.cutoutMatrix.value = map?.matrix ?? IDENTITY;
    uniforms.bakedMatrix.value = aoMap?.matrix ?? IDENTITY;
    uniforms.secondUv.value[0] = Number(map?.channel === 1);
    uniforms.secondUv.value[1] = Number(aoMap?.channel === 1);
    uniforms.bakedShare.value = aoMap ? own.aoMapIntensity : 0;
    uniforms.side.value = SIDES[own.side] ?? 0;
    uniforms.surfaceClass.value = surfaceClass;
    uniforms.part.value = part % 16;
    uniforms.isFlat.value = own.flatShading || !geometry.hasAttribute('normal');
    uniforms.isUnlit.value = 'isMeshBasicMaterial' in own || 'isShaderMaterial' in own;
    uniforms.isFace.value = section === 'face';
    material.uniformsNeedUpdate = true;
    // A cut's faces are found with the stencil buffer, as they are in the picture.
    material.colorWrite = material.depthWrite = material.depthTest = section !== 'counter';
    material.stencilWrite = own.stencilWrite;
    material.stencilFunc = own.stencilFunc;
    material.stencilZPass = own.stencilZPass;
  };
  return material;
}
