import { BufferAttribute, BufferGeometry, type Color, Points, ShaderMaterial, Vector4 } from 'three';
import { seeded } from './seeded.ts';

/**
 * Soft motes, in one draw call. Each has a place from -1 to 1 on every axis, and the shader spreads those over
 * what the camera sees on its whole way down, so a new layout needs no new buffer.
 */
export function createParticles(count: number, color: Color, cameraDistance: number) {
  // Every visit gets the same sky.
  const random = seeded(20_240_611);
  const places = Float32Array.from({ length: count * 3 }, () => 2 * random() - 1);
  const sizes = Float32Array.from({ length: count }, () => 0.3 + random() ** 4 * 1.5);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(places, 3))
    .setAttribute('size', new BufferAttribute(sizes, 1));
  const uniforms = {
    color: { value: color },
    /** Half of what the camera sees at the objects' depth, across and down; and how far it travels. */
    span: { value: [1, 1, 0] },
    rows: { value: 1 },
  };
  const material = new ShaderMaterial({
    uniforms,
    transparent: true,
    depthWrite: false,
    vertexShader: `
      attribute float size;
      uniform vec3 span;
      uniform float rows;
      varying float strength;
      void main() {
        float z = position.z * ${(cameraDistance * 0.75).toFixed(2)} - ${(cameraDistance * 0.2).toFixed(2)};
        float spread = 1.15 * (1. - z / ${cameraDistance.toFixed(2)});
        float y = position.y * (span.y * spread + span.z * .5) - span.z * .5;
        vec4 seen = modelViewMatrix * vec4(position.x * span.x * spread, y, z, 1.);
        gl_Position = projectionMatrix * seen;
        float pixels = size * rows * .05 / -seen.z;
        gl_PointSize = max(pixels, 2.);
        strength = min(1., pixels * pixels / 4.) * mix(.85, .3, smoothstep(.5, 1.8, size));
      }`,
    fragmentShader: `
      uniform vec3 color;
      varying float strength;
      void main() {
        gl_FragColor = vec4(color, strength * (1. - smoothstep(.1, .5, length(gl_PointCoord - .5))));
        #include <colorspace_fragment>
      }`,
  });
  const points = Object.assign(new Points(geometry, material), { frustumCulled: false });
  const viewport = new Vector4();
  points.onBeforeRender = (renderer) => {
    uniforms.rows.value = renderer.getCurrentViewport(viewport).height;
  };
  return { points, span: uniforms.span.value };
}
