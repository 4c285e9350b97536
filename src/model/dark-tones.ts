import type { ShaderPatch } from './shader-patch.ts';

/**
 * Keeps the form of dark parts. The neutral tone mapping takes 0.04 off every colour, for a reflection that is
 * seldom so strong, and so turns tyres and dark scans black: dark colours get some of that back. Dark metal, which
 * has no diffuse light, gets a fill as a photographer would give it. And what an occlusion map takes away partly
 * bounces back, the more so the paler the surface.
 */
export const DARK_TONES: ShaderPatch = {
  name: 'dark tones',
  fragment: {
    lights_fragment_maps: `
      #ifdef STANDARD
      radiance += iblIrradiance * RECIPROCAL_PI * metalnessFactor * .65 * saturate(1. - 1.15 * max3(diffuseColor.rgb));
      #endif`,
    aomap_fragment: `
      #ifdef USE_AOMAP
      reflectedLight.indirectDiffuse /= 1. - .95 * min(diffuseColor.rgb, .7) * (1. - ambientOcclusion);
      #endif`,
    opaque_fragment: `
      #if defined(TONE_MAPPING) && !defined(IS_GLASS)
      float darkest = max(min(gl_FragColor.r, min(gl_FragColor.g, gl_FragColor.b)) * toneMappingExposure, 0.);
      float wanted = darkest - mix(.6, 1., smoothstep(.08, .35, max3(gl_FragColor.rgb))) * (darkest < .08 ? darkest - 6.25 * darkest * darkest : .04);
      gl_FragColor.rgb += ((wanted < .04 ? sqrt(wanted / 6.25) : wanted + .04) - darkest) / max(toneMappingExposure, 1e-3);
      #endif`,
  },
};
