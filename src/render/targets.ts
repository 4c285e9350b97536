import { type RenderTargetOptions, SRGBColorSpace, WebGLRenderTarget } from 'three';
import { onAbort } from '../common/abort.ts';

/**
 * A render target that takes the very shaders that the canvas does, until `signal` aborts. three.js applies tone
 * mapping and sRGB encoding only to the canvas and to XR targets, hence the flag; the plain format keeps the GPU
 * from encoding a second time.
 */
export function createTarget(signal: AbortSignal, options: RenderTargetOptions = { depthBuffer: false }) {
  const target = new WebGLRenderTarget(1, 1, {
    colorSpace: SRGBColorSpace,
    internalFormat: 'RGBA8',
    ...options,
  });
  onAbort(signal, () => target.dispose());
  return Object.assign(target, { isXRRenderTarget: true });
}
