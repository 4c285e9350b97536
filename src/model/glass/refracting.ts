import {
  BufferGeometry,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
  type Vector4,
  type WebGLRenderTarget,
} from 'three';
import type { View } from '../../render/view.ts';
import type { BatchMesh } from '../batches/batch.ts';
import { INDIRECT_LIGHT } from '../indirect-light.ts';
import { MODEL_LAYER } from '../override.ts';
import { patchShader, type ShaderPatch } from '../shader-patch.ts';

/** Where a refracted ray meets no part, the page shows: dimmed through the alpha, with the rest of its colour added. */
const PAGE: ShaderPatch = {
  name: 'refracting glass',
  needs: INDIRECT_LIGHT,
  fragment: {
    head: '\n#define IS_GLASS\nuniform vec4 page;',
    main: 'vec3 pagePasses = vec3(0.);',
    transmission_fragment: `
      #ifdef USE_TRANSMISSION
      float glassDepth = length(getVolumeTransmissionRay(n, v, material.thickness, material.ior, modelMatrix));
      vec3 passes = material.diffuseContribution * volumeAttenuation(glassDepth, material.attenuationColor, material.attenuationDistance);
      float missed = saturate((1. - transmitted.a) / max(dot(passes, vec3(1. / 3.)), 1e-3));
      passes *= material.transmission * (1. - EnvironmentBRDF(n, v, material.specularColorBlended, material.specularF90, material.roughness));
      // Curved glass bends the rays near its outline past the page and into the studio, and so shows on a page of any colour.
      float lensPower = glassDepth * length(fwidth(nonPerturbedNormal)) / max(length(fwidth(vViewPosition)), 1e-20);
      float strays = .85 * smoothstep(.3, 1., length(cross(n, v)) * min(2. * lensPower * (material.ior - 1.), 1.));
      totalDiffuse += missed * strays * passes * iblIrradiance * .05;
      pagePasses = missed * (1. - strays) * pow(max(passes, 0.), vec3(1. / 2.2));
      material.transmissionAlpha = 1.;
      #endif`,
    dithering_fragment: `float least = min(pagePasses.r, min(pagePasses.g, pagePasses.b));
      gl_FragColor.rgb += gl_FragColor.a * page.rgb * (pagePasses - least);
      gl_FragColor.a = max(gl_FragColor.a * (1. - least), max3(gl_FragColor.rgb));`,
  },
};

/** Lights are on every layer, and have no material. */
const isSeeThrough = (object: Object3D) =>
  object.visible &&
  object.layers.isEnabled(MODEL_LAYER) &&
  (object as Partial<BatchMesh>).material?.transparent;

/** Sets three.js's transmission pass right for a view, and gives a function that does so for a mesh of glass. */
export function createRefraction({ scene }: View, page: Vector4, signal: AbortSignal) {
  const targets = new Set<WebGLRenderTarget>();
  // The first thing that the pass draws. It undoes the half-white background, and learns of the target, which three.js never frees.
  const first = new Mesh(new BufferGeometry(), new MeshBasicMaterial());
  Object.assign(first, { frustumCulled: false, renderOrder: -Infinity });
  first.geometry.setDrawRange(0, 0);
  first.onBeforeRender = (renderer) => {
    const target = renderer.getRenderTarget();
    if (!target?.texture.generateMipmaps) return;
    targets.add(target);
    renderer.setClearColor(0, 0);
    renderer.clearColor();
  };
  scene.add(first);
  signal.addEventListener('abort', () => {
    for (const target of targets) target.dispose();
  });

  return (mesh: BatchMesh) => {
    patchShader(mesh.material, PAGE, { page: { value: page } });
    // The pass leaves out what is see-through. That is drawn afterwards, and the glass must not hide it.
    mesh.onBeforeRender = () => {
      mesh.material.depthWrite = !scene.children.some(isSeeThrough);
    };
  };
}
