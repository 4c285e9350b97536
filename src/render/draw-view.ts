import { NeutralToneMapping, WebGLRenderer, type WebGLRenderTarget } from 'three';
import { swapDetail } from '../common/other-detail.ts';
import { createAnisotropySwitch } from './anisotropy.ts';
import { checkObjects } from './check-objects.ts';
import { createFullScreen } from './full-screen.ts';
import type { Quality } from './quality.ts';
import { shutter } from './shutter.ts';
import { createTarget } from './targets.ts';
import type { PictureSize, View } from './view.ts';
import type { Context } from './webgl-context.ts';

export const MULTISAMPLED = {
  samples: 4,
  stencilBuffer: true,
  resolveDepthBuffer: false,
  resolveStencilBuffer: false,
};
/** In pixels. It puts a second picture's samples between those of the first, on both axes. */
const SECOND_SHIFT = 0.375;
/** From this pixel ratio on, the eye cannot tell a second picture's samples. */
export const FINE_RATIO = 1.5;

const COPY = `uniform sampler2D first, second;
  void main() { ivec2 pixel = ivec2(gl_FragCoord.xy); color = (texelFetch(first, pixel, 0) + texelFetch(second, pixel, 0)) / 2.; }`;

function drawShifted({ camera }: View, { width, height }: PictureSize, pixels: number, draw: () => void) {
  const { projectionMatrix } = camera;
  const unshifted = projectionMatrix.clone();
  projectionMatrix.elements[8] += (2 * pixels) / width;
  projectionMatrix.elements[9] += (2 * pixels) / height;
  draw();
  projectionMatrix.copy(unshifted);
}

export type Drawer = ReturnType<typeof createDrawer>;

/** three.js's renderer, and the passes that draw a view with it. Pictures sit in the canvas's bottom left corner. */
export function createDrawer(context: Context) {
  const { canvas, gl, signal } = context;
  const renderer = context.renderer(
    () => new WebGLRenderer({ canvas, context: gl, alpha: true, stencil: true }),
  );
  renderer.toneMapping = NeutralToneMapping;
  renderer.localClippingEnabled = true;
  const smooth = createTarget(signal, MULTISAMPLED);
  const earlier = createTarget(signal);
  const pictures = { first: { value: smooth.texture }, second: { value: smooth.texture } };
  const copier = createFullScreen(COPY, pictures, signal);
  const switchAnisotropy = createAnisotropySwitch(renderer, gl);
  /** The view whose multisampled picture the targets hold. */
  let held: View | undefined;

  function render(view: View, target: WebGLRenderTarget | null) {
    renderer.setRenderTarget(target);
    renderer.toneMappingExposure = view.exposure;
    renderer.render(view.scene, view.camera);
    renderer.autoClear = false;
    view.afterRender?.(renderer);
    renderer.autoClear = true;
  }

  function copyTo(target: WebGLRenderTarget | null, { camera }: View) {
    renderer.setRenderTarget(target);
    renderer.render(copier, camera);
  }

  function addSecondPicture(view: View, size: PictureSize) {
    earlier.setSize(canvas.width, canvas.height);
    copyTo(earlier, view);
    drawShifted(view, size, SECOND_SHIFT, () => render(view, smooth));
    pictures.second.value = earlier.texture;
  }

  return {
    renderer,
    copier,
    render,
    holds: (view: View) => held === view,

    /** Whether the canvas has this size already, in CSS pixels. */
    hasSize: (width: number, height: number, ratio: number) =>
      canvas.width === Math.floor(width * ratio) &&
      canvas.height === Math.floor(height * ratio) &&
      ratio === renderer.getPixelRatio(),

    resize(width: number, height: number, ratio: number) {
      renderer.setDrawingBufferSize(width, height, ratio);
      held = undefined;
    },

    /** Draws a picture, which `show` then puts on the canvas. */
    draw(view: View, size: PictureSize, { multisampled, occlusion, coarse }: Quality) {
      const { width, height, ratio } = size;
      checkObjects(view.scene);
      view.beforeDraw?.(renderer, false);
      renderer.setViewport(0, 0, width / ratio, height / ratio);
      held = multisampled ? view : undefined;
      pictures.second.value = smooth.texture;
      if (multisampled) smooth.setSize(canvas.width, canvas.height);
      smooth.viewport.set(0, 0, width, height);
      // Posters are drawn in software, where it would add much to a build's time.
      switchAnisotropy(view.scene, multisampled && !shutter());
      if (coarse) view.scene.traverse(swapDetail);
      render(view, multisampled ? smooth : null);
      view.overlay?.render(renderer, size, occlusion ? smooth.texture : undefined);
      if (coarse) view.scene.traverse(swapDetail);
    },

    /** Gives the picture that it holds twice the samples, and its occlusion. */
    finish(view: View, size: PictureSize) {
      // A poster is compressed with loss, and would not repay being drawn twice.
      const isDoubled = size.ratio < FINE_RATIO && !shutter();
      if (isDoubled) addSecondPicture(view, size);
      // Halfway between the two pictures, or its shade would miss their edges.
      drawShifted(view, size, isDoubled ? SECOND_SHIFT / 2 : 0, () =>
        view.overlay?.render(renderer, size, smooth.texture),
      );
    },

    /** Puts the last picture on the canvas, with its occlusion faded in from 0 to 1. */
    show(view: View, occlusion: number) {
      if (held === view) copyTo(null, view);
      renderer.setRenderTarget(null);
      view.overlay?.composite(renderer, occlusion);
    },

    /** The picture that it holds is of no more use. */
    forget() {
      held = undefined;
    },
  };
}
