import { REVISION } from 'three';
import type { ShaderPatch } from './shader-patch.ts';

/** 0.188 lights the multiple-scattering lobe with the radiance, and 0.187 with the irradiance. */
const MULTIPLE_SCATTERING = `
  #ifdef STANDARD
  vec3 singleLobe = vec3(0.), dielectricLobe = vec3(0.), metalLobe = vec3(0.);
  #ifdef USE_IRIDESCENCE
  computeMultiscatteringIridescence(material.dfg, material.specularColor, material.specularF90, material.iridescence, material.iridescenceF0Dielectric, singleLobe, dielectricLobe);
  computeMultiscatteringIridescence(material.dfg, material.diffuseColor, material.specularF90, material.iridescence, material.iridescenceF0Metallic, singleLobe, metalLobe);
  #else
  computeMultiscattering(material.dfg, material.specularColor, material.specularF90, singleLobe, dielectricLobe);
  computeMultiscattering(material.dfg, material.diffuseColor, material.specularF90, singleLobe, metalLobe);
  #endif
  vec3 rescattered = mix(dielectricLobe, metalLobe, material.metalness) * (iblIrradiance * RECIPROCAL_PI - radiance);
  #ifdef USE_SHEEN
  rescattered *= 1. - max3(material.sheenColor) * IBLSheenBRDF(geometryNormal, geometryViewDir, material.sheenRoughness);
  #endif
  reflectedLight.indirectSpecular += rescattered;
  #ifdef USE_CLEARCOAT
  vec3 unoccludedClearcoat = clearcoatSpecularIndirect;
  #endif
  #endif`;

const AS_IN_187 = {
  // `tones.ts` has a bounce of its own, which this one would double.
  head: '\n#define computeMultiBounceOcclusion(visibility, albedo) (visibility)\n',
  // 0.188 adds the environment's irradiance to that of the ambient lights, and reflects those lights too.
  lights_fragment_begin: `
    #ifdef STANDARD
    vec3 iblIrradiance = -irradiance;
    radiance = clearcoatRadiance = vec3(0.);
    #endif`,
  lights_fragment_maps: `
    #ifdef STANDARD
    iblIrradiance += irradiance;
    #ifdef USE_LIGHTMAP
    iblIrradiance -= lightMapIrradiance;
    #endif
    #endif`,
  lights_fragment_end: MULTIPLE_SCATTERING,
  aomap_fragment: `
    #if defined(USE_AOMAP) && defined(USE_CLEARCOAT)
    clearcoatSpecularIndirect = unoccludedClearcoat * ambientOcclusion;
    #endif`,
};

/**
 * Gives a physical material the same indirect light with either version of three.js, so that a poster matches its
 * scene whichever drew it. After `lights_fragment_maps`, `iblIrradiance` is the environment's irradiance.
 */
export const INDIRECT_LIGHT: ShaderPatch = {
  name: 'indirect light',
  fragment: Number.parseInt(REVISION, 10) >= 188 ? AS_IN_187 : {},
};
