import { INDIRECT_LIGHT } from './indirect-light.ts';
import type { ShaderPatch } from './shader-patch.ts';

/**
 * The Khronos neutral tone mapping keeps a colour as it is named, and is changed here at both ends. It takes 0.04 off
 * every colour, for a reflection that is seldom so strong, and so turns tyres and dark scans black: dark colours lose
 * less. And its shoulder is so flat that the faces of a white part merge: this one keeps half as much contrast again.
 */
const TONE_MAPPING = `
  #if defined(HAS_EXPOSED) && !defined(IS_GLASS)
  float darkest = max(min(exposed.r, min(exposed.g, exposed.b)), 0.);
  float loses = .25 + .35 * smoothstep(.01, .06, max3(exposed)) + .2 * smoothstep(.08, .35, max3(exposed));
  exposed -= loses * (darkest < .08 ? darkest - 6.25 * darkest * darkest : .04);
  float peak = max(max3(exposed), .72), shownPeak = 1. - .28 * exp((.72 - peak) / .28);
  gl_FragColor.rgb = mix(vec3(shownPeak), exposed * shownPeak / peak, 1. / (1. + .15 * (peak - shownPeak)));
  #endif`;

/**
 * Part of what an occlusion map takes away bounces back, the more so the paler the surface. And the map is meant for the
 * light from all round: what is brighter than that comes from a lamp, and reaches all but the deep places.
 */
const OCCLUSION_MAP = `
  #ifdef USE_AOMAP
  reflectedLight.indirectDiffuse /= 1. - .95 * min(diffuseColor.rgb, .7) * (1. - ambientOcclusion);
  #ifdef STANDARD
  vec2 fromLamps = smoothstep(.1, .55, ambientOcclusion) * (1. - 1. / max(vec2(max3(iblIrradiance) * .64, max3(radiance)), 1.));
  reflectedLight.indirectDiffuse = mix(reflectedLight.indirectDiffuse, unoccluded.indirectDiffuse, fromLamps.x);
  reflectedLight.indirectSpecular = mix(reflectedLight.indirectSpecular, unoccluded.indirectSpecular, fromLamps.y);
  #endif
  #endif`;

/** Keeps the form of white and of dark parts. Dark metal, which has no diffuse light, gets more to reflect, as a photographer would give it. */
export const TONES: ShaderPatch = {
  name: 'tones',
  needs: INDIRECT_LIGHT,
  fragment: {
    lights_fragment_maps: `
      #ifdef STANDARD
      radiance += (1.1 * radiance + .05 * iblIrradiance) * metalnessFactor * saturate(1. - 1.45 * max3(diffuseColor.rgb));
      #endif`,
    lights_fragment_end: 'ReflectedLight unoccluded = reflectedLight;',
    aomap_fragment: OCCLUSION_MAP,
    // A custom shader may map tones and not have this chunk. It then keeps three.js's tone mapping.
    opaque_fragment: `
      #ifdef TONE_MAPPING
      #define HAS_EXPOSED
      vec3 exposed = gl_FragColor.rgb * toneMappingExposure;
      #endif`,
    tonemapping_fragment: TONE_MAPPING,
  },
};
