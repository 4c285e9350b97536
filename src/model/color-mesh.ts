import {
  CustomBlending,
  type Material,
  NoBlending,
  NormalBlending,
  OneFactor,
  OneMinusDstAlphaFactor,
} from 'three';
import { cloneMaterial } from '../assets/clone-material.ts';
import { dataOf } from '../common/user-data.ts';
import { followAnimation } from './animated-material.ts';
import type { Batch, BatchMesh } from './batches/batch.ts';
import { applyFactors, type FactorOverrides } from './factors.ts';
import { type Appearance, shareOf } from './look.ts';
import { MODEL_LAYER, SOFT_STAGE } from './override.ts';
import { patchShader, type ShaderPatch } from './shader-patch.ts';
import { TONES } from './tones.ts';

/** Adds to a material's shader, and gives a function that sets what it added for an appearance. */
export type Effect = (material: Material) => (appearance: Appearance) => void;

/** Solid and faded meshes differ only in their blending, so one shader serves both. glTF ignores an opaque material's alpha. */
const FADE: ShaderPatch = {
  name: 'fade',
  vertex: { head: 'varying vec3 onStage;', project_vertex: 'onStage = gl_Position.xyw;' },
  fragment: {
    head: `uniform float fade, ownAlpha, ghostliness; ${SOFT_STAGE}`,
    colorspace_fragment: `gl_FragColor.a = mix(1., gl_FragColor.a, ownAlpha) * fade;
      // A ghost is greyer than its part, so that a white one shows on a white page, and a black one on a black.
      if (ghostliness > 0.) gl_FragColor = mix(gl_FragColor, vec4(gl_FragColor.rgb * .62 + .17, gl_FragColor.a * withinStage()), ghostliness * ghostliness);`,
  },
};

export const ghostlinessOf = ({ from, to, t }: Appearance) =>
  (from.isGhost ? 1 - t : 0) + (to.isGhost ? t : 0);

/** The mesh that shows a batch's colour. One that is `under` shows only where nothing has been drawn yet. */
export function createColorMesh(
  { material: own, members, setFactors }: Batch,
  add: (material: Material) => BatchMesh,
  { effects, factors }: { effects: readonly Effect[]; factors: FactorOverrides },
  isUnder: boolean,
) {
  const [fade, ghostliness] = [{ value: 1 }, { value: 0 }];
  const material = Object.assign(cloneMaterial(own), { premultipliedAlpha: true });
  patchShader(material, TONES);
  patchShader(material, FADE, { fade, ghostliness, ownAlpha: { value: Number(own.transparent) } });
  const setters = effects.map((effect) => effect(material));
  const mesh = add(material);
  mesh.layers.enable(MODEL_LAYER);
  const data = dataOf(mesh);
  data.part = members[0]?.primitive.part.index;
  data.isBlended = own.transparent;
  // A merged batch holds its members' factors itself.
  const source = setFactors ? undefined : members[0]?.material;
  if (isUnder) Object.assign(material, { blendSrc: OneMinusDstAlphaFactor, blendDst: OneFactor });
  let whole = 1;

  function noteOpacity() {
    data.opacity = whole * (own.transparent ? material.opacity : 1) * (1 - (data.clearness ?? 0));
  }

  function setOpacity(opacity: number) {
    const isFaded = opacity < 1;
    fade.value = data.fade = opacity;
    material.transparent = own.transparent || isFaded;
    material.blending = isUnder
      ? CustomBlending
      : own.transparent
        ? own.blending
        : isFaded
          ? NormalBlending
          : NoBlending;
    material.depthWrite = own.depthWrite && !isFaded;
    material.forceSinglePass = own.forceSinglePass || !own.transparent;
    mesh.visible = opacity > 0;
    noteOpacity();
  }
  followAnimation(own, material, noteOpacity);
  setOpacity(1);

  return {
    /** `opacity` is this mesh's part in the appearance's. */
    show(appearance: Appearance, opacity: number, order: number) {
      const overrides = source && factors.get(source);
      if (overrides) applyFactors(material, overrides, source.transparent);
      whole = appearance.opacity;
      setOpacity(opacity);
      ghostliness.value = ghostlinessOf(appearance);
      data.lit = shareOf('lit', appearance);
      mesh.renderOrder = opacity < 1 ? order : 0;
      for (const set of setters) set(appearance);
    },
  };
}
