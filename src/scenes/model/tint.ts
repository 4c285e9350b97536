import { Color, SRGBColorSpace, Vector4 } from 'three';
import { getOrMake } from '../../common/memo.ts';
import { tints } from '../../markup/part-values.ts';
import { mistake } from '../../markup/story.ts';
import { A_COLOR } from '../../markup/values.ts';
import type { Effect } from '../../model/color-mesh.ts';
import { type ColorContext, followColor } from '../../model/css-color.ts';
import { patchShader, type ShaderPatch } from '../../model/shader-patch.ts';
import type { SceneContext } from '../kind.ts';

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

/** `data-tint`. */
export function createTint(context: SceneContext & ColorContext) {
  for (const written of context.markup.written) {
    const unknown =
      written.attribute.startsWith('data-tint') &&
      tints(written.text).find(({ value }) => !CSS.supports('color', value));
    if (unknown) context.report(mistake(written, 'bad-value', `for "${unknown.value}", expected ${A_COLOR}`));
  }
  const colors = new Map<string, Vector4>();
  const effect: Effect = (material) => {
    const sum = new Vector4(0, 0, 0, 0);
    patchShader(material, TINT, { tint: { value: sum } });
    return ({ from, to, t }) => {
      addTint(sum.setScalar(0), from.tint, 1 - t);
      addTint(sum, to.tint, t);
    };
  };
  return { effect, colorOf: (css: string) => getOrMake(colors, css, () => followColor(context, css)) };
}
