import {
  BufferAttribute,
  BufferGeometry,
  type IUniform,
  Mesh,
  NoBlending,
  RawShaderMaterial,
  type ShaderMaterialParameters,
} from 'three';
import { onAbort } from '../common/abort.ts';

/** A triangle that runs a fragment shader on every pixel of the viewport. The shader sets `color`, and may read `at`. */
export function createFullScreen(
  fragment: string,
  uniforms: Record<string, IUniform>,
  signal: AbortSignal,
  options?: ShaderMaterialParameters,
) {
  const corners = new BufferAttribute(new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]), 3);
  const geometry = new BufferGeometry().setAttribute('position', corners);
  const material = new RawShaderMaterial({
    glslVersion: '300 es',
    uniforms,
    vertexShader: `in vec3 position; out vec2 at;
      void main() { at = position.xy * .5 + .5; gl_Position = vec4(position, 1.); }`,
    fragmentShader: `precision highp float; precision highp int; precision highp sampler2D;
      in vec2 at; out vec4 color;\n${fragment}`,
    blending: NoBlending,
    depthTest: false,
    ...options,
  });
  onAbort(signal, () => {
    geometry.dispose();
    material.dispose();
  });
  return Object.assign(new Mesh(geometry, material), { frustumCulled: false });
}
