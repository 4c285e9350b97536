import {
  CustomBlending,
  DepthStencilFormat,
  DepthTexture,
  MathUtils,
  type Mesh,
  OneFactor,
  OneMinusSrcAlphaFactor,
  SrcColorFactor,
  type Texture,
  UnsignedInt248Type,
  Vector3,
  type WebGLRenderer,
  type WebGLRenderTarget,
  ZeroFactor,
} from 'three';
import { createShared } from '../../common/ref-count.ts';
import { FINE_RATIO } from '../../render/draw-view.ts';
import { createFullScreen } from '../../render/full-screen.ts';
import { KEY_LIGHT } from '../../render/key-light.ts';
import { createTarget } from '../../render/targets.ts';
import type { Overlay, PictureSize, View } from '../../render/view.ts';
import { followColor } from '../css-color.ts';
import { createGBuffer } from './g-buffer.ts';
import { EDGES, RIM } from './lines.ts';
import { SAMPLE, SMOOTH } from './occlusion.ts';
import type { OverlayContext, OverlayOptions } from './options.ts';
import { SHADE } from './shade.ts';

const OVER = { blending: CustomBlending, blendSrc: OneFactor, blendDst: OneMinusSrcAlphaFactor } as const;
/** It leaves the alpha alone, so the page around the model never darkens. */
const MULTIPLY = {
  blending: CustomBlending,
  blendSrc: ZeroFactor,
  blendDst: SrcColorFactor,
  blendSrcAlpha: ZeroFactor,
  blendDstAlpha: OneFactor,
} as const;
const LAY = `uniform sampler2D map; uniform float share;
  void main() { color = mix(vec4(1.), texelFetch(map, ivec2(gl_FragCoord.xy), 0), share); }`;
/** Dark lines draw a solid part's form on any page. A ghost's are seen against the page, as text is. */
const DEFAULT_EDGES = {
  solid: 'rgb(12 14 18 / 0.8)',
  faded: 'color-mix(in srgb, currentColor 70%, transparent)',
};

function createTargets(signal: AbortSignal) {
  const depthTexture = Object.assign(new DepthTexture(1, 1, UnsignedInt248Type), {
    format: DepthStencilFormat,
  });
  return {
    surfaces: createTarget(signal, { depthTexture, stencilBuffer: true }),
    noisy: createTarget(signal),
    smooth: createTarget(signal),
    shade: createTarget(signal),
    lines: createTarget(signal),
  };
}

/** One picture is drawn at a time, so all scenes have the same targets. */
const shareTargets = createShared<ReturnType<typeof createTargets>>();

/** `data-occlusion`, `data-edges`, and the rim of highlighted parts. */
export function createOverlay(context: OverlayContext, view: View, options: OverlayOptions): Overlay {
  const { signal } = context;
  const { occlusion: strength = 1, edges, env, lights } = context.values;
  const isInStudio = !env?.length && !lights;
  const targets = shareTargets('', signal, createTargets);
  const buffer = createGBuffer(view, targets.surfaces, options, signal);
  const edgeColors = edges
    ? Object.values(DEFAULT_EDGES).map((usual) => followColor(context, edges === true ? usual : edges))
    : [];
  const rimColor = options.highlights
    ? followColor(context, 'var(--scrollstage-rim, var(--_accent))')
    : undefined;
  const uniforms = {
    ...buffer.uniforms,
    openness: { value: targets.noisy.texture },
    map: { value: targets.shade.texture },
    picture: { value: null as Texture | null },
    key: { value: new Vector3() },
    edgeColor: { value: edgeColors[0] },
    rimColor: { value: rimColor },
    strength: { value: strength },
    share: { value: 1 },
    stride: { value: 1 },
    fineness: { value: 1 },
    ratio: { value: 1 },
    isFading: { value: false },
    isWide: { value: false },
    ofFaded: { value: false },
  };
  const pass = (fragment: string, blending = {}) => createFullScreen(fragment, uniforms, signal, blending);
  const occlusion = strength > 0 && {
    sample: pass(SAMPLE),
    smooth: pass(SMOOTH),
    shade: pass(SHADE),
    lay: pass(LAY, MULTIPLY),
  };
  const edgePass = edges && pass(EDGES, OVER);
  const rimPass = rimColor && pass(RIM, OVER);
  const layLines = pass(LAY, OVER);
  let hasLines = false;

  function run(renderer: WebGLRenderer, mesh: Mesh, target: WebGLRenderTarget | null) {
    renderer.setRenderTarget(target);
    renderer.autoClear = false;
    renderer.render(mesh, view.camera);
    renderer.autoClear = true;
  }

  function renderOcclusion(renderer: WebGLRenderer, { width, height }: PictureSize) {
    if (!occlusion) return;
    const stride = uniforms.ratio.value < FINE_RATIO ? 1 : 2;
    const cells = uniforms.fineness.value / stride;
    uniforms.stride.value = stride;
    uniforms.isFading.value = buffer.isFading;
    if (isInStudio) {
      uniforms.key.value
        .setFromSphericalCoords(1, MathUtils.degToRad(KEY_LIGHT.polar), MathUtils.degToRad(KEY_LIGHT.azimuth))
        .applyEuler(view.scene.environmentRotation)
        .transformDirection(view.camera.matrixWorldInverse);
    }
    for (const target of [targets.noisy, targets.smooth])
      target.setSize(Math.ceil(width * cells), Math.ceil(height * cells));
    targets.shade.setSize(width, height);
    const refine = (mesh: Mesh, from: WebGLRenderTarget, to: WebGLRenderTarget, isWide = false) => {
      uniforms.openness.value = from.texture;
      uniforms.isWide.value = isWide;
      run(renderer, mesh, to);
    };
    refine(occlusion.sample, targets.smooth, targets.noisy);
    refine(occlusion.smooth, targets.noisy, targets.smooth);
    refine(occlusion.smooth, targets.smooth, targets.noisy, true);
    refine(occlusion.shade, targets.noisy, targets.shade);
  }

  function renderEdges(renderer: WebGLRenderer, ofFaded: boolean) {
    if (!edgePass) return;
    if (ofFaded) buffer.draw(renderer);
    uniforms.ofFaded.value = ofFaded;
    uniforms.edgeColor.value = edgeColors[Number(ofFaded)];
    run(renderer, edgePass, targets.lines);
  }

  return {
    occludes: strength > 0,
    listObjects: () => [
      ...buffer.listObjects(),
      ...Object.values(occlusion || {}),
      ...[edgePass, rimPass, layLines].filter((mesh) => typeof mesh === 'object'),
    ],

    render(renderer, size, picture) {
      const isBest = picture !== undefined;
      uniforms.picture.value = picture ?? null;
      const { width, height, ratio } = size;
      const occludes = isBest && strength > 0;
      buffer.survey();
      const rim = buffer.mostLit > 0 && rimColor?.w ? rimPass : undefined;
      hasLines = Boolean(edges || rim);
      if (!hasLines && !occludes) return;
      const hasRoom = 2 * Math.max(width, height) <= renderer.capabilities.maxTextureSize;
      const fineness = isBest && ratio < FINE_RATIO && hasRoom ? 2 : 1;
      uniforms.fineness.value = fineness;
      uniforms.ratio.value = ratio * fineness;
      buffer.draw(renderer, [width * fineness, height * fineness]);
      if (occludes) renderOcclusion(renderer, size);
      if (!hasLines) return;
      targets.lines.setSize(width, height);
      renderer.setRenderTarget(targets.lines);
      renderer.clear();
      renderEdges(renderer, false);
      if (rim) run(renderer, rim, targets.lines);
      if (buffer.hasFaded) renderEdges(renderer, true);
    },

    composite(renderer, share) {
      uniforms.map.value = targets.shade.texture;
      uniforms.share.value = share;
      if (occlusion && share > 0) run(renderer, occlusion.lay, null);
      uniforms.map.value = targets.lines.texture;
      uniforms.share.value = 1;
      if (hasLines) run(renderer, layLines, null);
    },
  };
}
