import {
  Color,
  CustomBlending,
  type Material,
  MeshBasicMaterial,
  type MeshPhysicalMaterial,
  OneFactor,
  OneMinusDstAlphaFactor,
  OneMinusSrcAlphaFactor,
  SrcColorFactor,
  type Vector4,
  ZeroFactor,
} from 'three';
import { cloneMaterial } from '../../assets/clone-material.ts';
import { dataOf } from '../../common/user-data.ts';
import type { BatchMesh } from '../batches/batch.ts';
import { INDIRECT_LIGHT } from '../indirect-light.ts';
import { patchShader, type ShaderPatch } from '../shader-patch.ts';

/** Channels that differ by less than this make grey glass, which one draw can do. */
const GREY = 0.03;

/** Reflections, over what the glass lets through. No channel may be brighter than the alpha: browsers differ on that. */
const SURFACE: ShaderPatch = {
  name: 'thin glass',
  needs: INDIRECT_LIGHT,
  fragment: {
    head: '\n#define IS_GLASS\nuniform float glassShare, glassPasses;',
    transmission_fragment: `totalDiffuse *= 1. - glassShare;
      float glassReflects = EnvironmentBRDF(normal, geometryViewDir, material.specularColorBlended, material.specularF90, material.roughness).g;`,
    dithering_fragment: `gl_FragColor.a *= 1. - glassPasses * pow(max(1. - glassReflects, 0.), .7);
      gl_FragColor.a = max(gl_FragColor.a, max3(gl_FragColor.rgb));`,
  },
};

/**
 * Coloured glass multiplies what is behind it. The page is not in the picture and can only be dimmed, so the rest of
 * its colour is first put where nothing has been drawn.
 */
const FILTER: ShaderPatch = {
  name: 'glass filter',
  fragment: {
    head: 'uniform float fade; uniform vec4 page; uniform bool isPage;',
    dithering_fragment: `vec3 passes = max(mix(vec3(1.), gl_FragColor.rgb, fade), 1e-3);
      float least = min(passes.r, min(passes.g, passes.b));
      gl_FragColor = isPage ? vec4(page.rgb * (1. - least / passes), 0.) : vec4(passes, 1. - least);`,
  },
};
const FILTER_BLENDS = [
  { blendSrc: OneMinusDstAlphaFactor, blendDst: OneFactor },
  {
    blendSrc: ZeroFactor,
    blendDst: SrcColorFactor,
    blendSrcAlpha: OneFactor,
    blendDstAlpha: OneMinusSrcAlphaFactor,
  },
] as const;

/**
 * A material that stands in for thin glass, and a function that completes each mesh that is made with it.
 * Glass that `mayChange` its colour is never taken for grey.
 */
export function asThinGlass(glass: MeshPhysicalMaterial, scale: number, page: Vector4, mayChange: boolean) {
  const { transmission, attenuationColor, attenuationDistance, thickness, map, vertexColors, side } = glass;
  const depth = (thickness * scale) / attenuationDistance;
  const attenuation = new Color()
    .fromArray(attenuationColor.toArray().map((channel) => channel ** depth))
    .multiplyScalar(transmission * (1 - glass.metalness));
  const color = attenuation.clone().multiply(glass.color);
  const shown = color.clone().convertLinearToSRGB().toArray();
  const isGrey = !mayChange && !map && !vertexColors && Math.max(...shown) - Math.min(...shown) < GREY;
  const uniforms = { glassShare: { value: transmission }, glassPasses: { value: isGrey ? shown[1] : 1 } };
  const stated = { transmission: 0, transparent: true, depthWrite: false, forceSinglePass: true };

  return {
    material: Object.assign(cloneMaterial(glass), stated, !glass.transparent && { opacity: 1 }),

    dress(mesh: BatchMesh, createMesh: (material: Material) => BatchMesh) {
      patchShader(mesh.material, SURFACE, uniforms);
      if (isGrey) return;
      const fade = { value: 1 };
      FILTER_BLENDS.forEach((blend, at) => {
        const { clippingPlanes } = mesh.material;
        const looks = { color, map, vertexColors, side, clippingPlanes, toneMapped: false };
        const material = new MeshBasicMaterial({
          ...looks,
          ...blend,
          blending: CustomBlending,
          transparent: true,
          depthWrite: false,
          forceSinglePass: true,
        });
        const filter = createMesh(
          patchShader(material, FILTER, { fade, page: { value: page }, isPage: { value: at === 0 } }),
        );
        filter.onBeforeRender = () => {
          fade.value = (dataOf(mesh).fade ?? 1) * mesh.material.opacity;
          material.color.copy(attenuation).multiply((mesh.material as MeshPhysicalMaterial).color);
        };
        // The reflections come last.
        Object.defineProperty(filter, 'renderOrder', { get: () => mesh.renderOrder - (2 - at) / 4 });
        mesh.add(filter);
      });
    },
  };
}
