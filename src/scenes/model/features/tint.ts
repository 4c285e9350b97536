import { Color, SRGBColorSpace, Vector4 } from 'three';
import { childOf } from '../../../common/abort.ts';
import { getOrMake } from '../../../common/memo.ts';
import { valuesOfEach } from '../../../markup/part-values.ts';
import type { Effect } from '../../../model/color-mesh.ts';
import { followColor, unknownColors } from '../../../model/css-color.ts';
import { patchShader, type ShaderPatch } from '../../../model/shader-patch.ts';
import type { Hooks, ModelScene } from '../feature.ts';

/** `tint` is premultiplied by how much of it there is. */
const TINT: ShaderPatch = {
  name: 'tint',
  fragment: {
    head: 'uniform vec4 tint;',
    color_fragment: 'diffuseColor.rgb = diffuseColor.rgb * (1. - tint.a) + tint.rgb;',
  },
};
const [linear, share] = [new Color(), new Vector4()];

function addTint(sum: Vector4, tint: Vector4 | undefined, weight: number) {
  if (!tint) return;
  const { r, g, b } = linear.setRGB(tint.x, tint.y, tint.z, SRGBColorSpace);
  sum.addScaledVector(share.set(r, g, b, 1), tint.w * weight);
}

const effect: Effect = (material) => {
  const sum = new Vector4(0, 0, 0, 0);
  patchShader(material, TINT, { tint: { value: sum } });
  return ({ from, to, t }) => {
    addTint(sum.setScalar(0), from.tint, 1 - t);
    addTint(sum, to.tint, t);
  };
};

/** `data-tint`. */
export default function tint(model: ModelScene): Hooks {
  const { parts, meshes, picture } = model;
  const colors = new Map<string, { rgba: Vector4; life: AbortController }>();
  meshes.effects.add(effect);

  function follow(css: string) {
    const life = childOf(model.signal);
    const invalidate = () => {
      meshes.restyle();
      model.invalidate();
    };
    return { life, rgba: followColor({ picture, signal: life.signal, invalidate }, css) };
  }

  return {
    plan(steps) {
      for (const mistake of unknownColors(model.markup, 'tint')) model.report(mistake);
      const used = new Set(steps.flatMap(({ values }) => valuesOfEach(values.tint ?? [])));
      for (const css of used) getOrMake(colors, css, () => follow(css));
      for (const [css, { life }] of colors) if (!used.has(css) && colors.delete(css)) life.abort();
    },

    look({ values }, paint) {
      for (const { parts: name, value } of values.tint ?? [])
        paint({ tint: colors.get(value)?.rgba }, parts.select(name).primitives);
    },
  };
}
