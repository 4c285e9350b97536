import {
  BufferAttribute,
  BufferGeometry,
  Frustum,
  Mesh,
  NeutralToneMapping,
  NoBlending,
  type Object3D,
  RawShaderMaterial,
  SRGBColorSpace,
  type Texture,
  WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import type { Context } from './context.ts';
import type { View } from './view.ts';

const SAMPLES = 4;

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
export function createScreen({ canvas, gl, signal }: Context) {
  const renderer = new WebGLRenderer({ canvas, context: gl, alpha: true, stencil: true });
  renderer.toneMapping = NeutralToneMapping;
  renderer.localClippingEnabled = true;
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

    /** Sizes the canvas, in CSS pixels, unless it has that size already. */
    resize(width: number, height: number, ratio: number) {
      const same = canvas.width === Math.floor(width * ratio) && canvas.height === Math.floor(height * ratio);
      if (!same || ratio !== renderer.getPixelRatio()) renderer.setDrawingBufferSize(width, height, ratio);
    },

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

    async compile(view: View) {
      renderer.setRenderTarget(null);
      renderer.compile(copier, view.camera);
      // Without the extension there is nothing to wait for, and three.js would warn of that.
      if (renderer.extensions.has('KHR_parallel_shader_compile'))
        await renderer.compileAsync(view.scene, view.camera);
      else renderer.compile(view.scene, view.camera);
    },

    /**
     * Draws a view once into one pixel, hidden things too: that uploads them, and links their shaders. What shows
     * is left out where a real frame is about to do the same.
     */
    warm(view: View, hiddenOnly: boolean) {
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
