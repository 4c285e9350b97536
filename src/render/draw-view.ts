import {
  BufferAttribute,
  BufferGeometry,
  Frustum,
  Mesh,
  NeutralToneMapping,
  NoBlending,
  Object3D,
  RawShaderMaterial,
  SRGBColorSpace,
  type Texture,
  type WebGLProgram,
  WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import type { Pace } from '../common/time-slices.ts';
import type { View } from './view.ts';
import type { Context } from './webgl-context.ts';

type Program = WebGLProgram & { isReady(): boolean };

const SAMPLES = 4;
const COMPILED_AT_ONCE = 24;

/**
 * A multisampled target that takes the very shaders that the canvas does. three.js applies tone mapping and
 * sRGB encoding only to the canvas and to XR targets, hence the flag; the plain format keeps the GPU from
 * encoding a second time.
 */
function createTarget(): WebGLRenderTarget {
  const target = new WebGLRenderTarget(1, 1, {
    samples: SAMPLES,
    stencilBuffer: true,
    resolveDepthBuffer: false,
    resolveStencilBuffer: false,
    colorSpace: SRGBColorSpace,
    internalFormat: 'RGBA8',
  });
  return Object.assign(target, { isXRRenderTarget: true });
}

function createCopier(picture: Texture) {
  const geometry = new BufferGeometry();
  geometry.setAttribute(
    'position',
    new BufferAttribute(new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]), 3),
  );
  const material = new RawShaderMaterial({
    glslVersion: '300 es',
    uniforms: { picture: { value: picture } },
    vertexShader: 'in vec3 position; void main() { gl_Position = vec4(position, 1.); }',
    fragmentShader: `precision highp float; uniform sampler2D picture; out vec4 color;
      void main() { color = texelFetch(picture, ivec2(gl_FragCoord.xy), 0); }`,
    blending: NoBlending,
    depthTest: false,
  });
  return Object.assign(new Mesh(geometry, material), { frustumCulled: false });
}

/** The renderer, and the ways to draw a view with it. Pictures sit in the canvas's bottom left corner. */
export function createDrawer({ canvas, gl, signal }: Context) {
  const renderer = new WebGLRenderer({ canvas, context: gl, alpha: true, stencil: true });
  renderer.toneMapping = NeutralToneMapping;
  renderer.localClippingEnabled = true;
  const compilesInParallel = renderer.extensions.has('KHR_parallel_shader_compile');
  const smooth = createTarget();
  const scratch = createTarget();
  const copier = createCopier(smooth.texture);
  signal.addEventListener('abort', () => {
    for (const resource of [smooth, scratch, copier.geometry, copier.material, renderer]) resource.dispose();
  });

  function render(view: View, target: WebGLRenderTarget | null) {
    renderer.setRenderTarget(target);
    renderer.toneMappingExposure = view.exposure;
    renderer.render(view.scene, view.camera);
  }

  return {
    renderer,
    compilesInParallel,

    /** Whether the canvas has this size already, in CSS pixels. */
    hasSize: (width: number, height: number, ratio: number) =>
      canvas.width === Math.floor(width * ratio) &&
      canvas.height === Math.floor(height * ratio) &&
      ratio === renderer.getPixelRatio(),

    /** Draws a picture of `width` by `height` device pixels. */
    draw(view: View, width: number, height: number, multisampled: boolean) {
      view.beforeDraw?.(renderer, false);
      const ratio = renderer.getPixelRatio();
      renderer.setViewport(0, 0, width / ratio, height / ratio);
      if (!multisampled) return render(view, null);
      smooth.setSize(canvas.width, canvas.height);
      smooth.viewport.set(0, 0, width, height);
      render(view, smooth);
      renderer.setRenderTarget(null);
      renderer.render(copier, view.camera);
    },

    /** Hands a view's shaders to the GPU, a few objects at a time. */
    async compile({ scene, camera }: View, pace: Pace) {
      const objects: Object3D[] = [];
      const linking: Promise<unknown>[] = [];
      scene.traverse((object) => objects.push(object));
      renderer.setRenderTarget(null);
      renderer.compile(copier, camera);
      while (objects.length > 0 && !gl.isContextLost()) {
        const some = objects.splice(0, COMPILED_AT_ONCE);
        const batch = Object.assign(new Object3D(), { traverse: some.forEach.bind(some) });
        // Without the extension there is nothing to wait for, and three.js would warn of that.
        if (compilesInParallel) linking.push(renderer.compileAsync(batch, camera, scene));
        else renderer.compile(batch, camera, scene);
        await pace();
      }
      await Promise.all(linking);
    },

    /**
     * Draws a view once into one pixel, hidden things too: that uploads them, and links their shaders. What shows
     * is left out where a real frame is about to do the same.
     */
    warm(view: View, hiddenOnly: boolean) {
      // Before anything is drawn, or each shader would wait for the draws before it.
      for (const program of (renderer.info.programs ?? []) as Program[])
        if (program.isReady()) program.getUniforms();
      view.beforeDraw?.(renderer, true);
      const states = new Map<Object3D, Partial<Object3D>>();
      let needed = false;
      view.scene.updateMatrixWorld();
      const { projectionMatrix, matrixWorldInverse } = view.camera;
      const frustum = new Frustum().setFromProjectionMatrix(
        projectionMatrix.clone().multiply(matrixWorldInverse),
      );
      view.scene.traverse((object) => {
        if (!('material' in object)) return;
        const { visible, frustumCulled, children } = object;
        states.set(object, { visible, frustumCulled });
        const shows = visible && (!frustumCulled || frustum.intersectsObject(object));
        object.visible = !hiddenOnly || !shows || children.length > 0;
        object.frustumCulled = false;
        needed ||= object.visible;
      });
      if (needed) render(view, scratch);
      for (const [object, state] of states) Object.assign(object, state);
      renderer.setRenderTarget(null);
    },
  };
}
