import { Color, type Material, SRGBColorSpace, Vector4 } from 'three';
import { clamp } from '../../../common/math.ts';
import { getOrMake } from '../../../common/memo.ts';
import { unknownName } from '../../../markup/check-names.ts';
import { mistake } from '../../../markup/story.ts';
import { A_COLOR } from '../../../markup/values.ts';
import { computeColor } from '../../../model/css-color.ts';
import type { Factors } from '../../../model/factors.ts';
import type { MaterialTarget, MaterialValues, Targets } from '../../handle.ts';
import type { ModelScene } from '../feature.ts';
import { factorsOf, findMaterials, valuesOf } from '../file-materials.ts';
import { rebase } from './rebase.ts';

const KEYS = ['color', 'emissive', 'emissiveIntensity', 'roughness', 'metalness', 'opacity'] as const;
/** As GSAP writes a colour while it tweens one. */
const RGBA = /^rgba?\(([\d.]+), ?([\d.]+), ?([\d.]+)[,)]/;

interface Bound {
  name: string;
  target: MaterialTarget;
  materials: Material[];
  shown: Partial<MaterialValues>;
}

/** `handle.material()`: writes what differs from the file's values to `parts.factors`. */
export function createMaterials(model: ModelScene, targets: Targets) {
  const { parts, meshes, element } = model;
  let bound: Bound[] = [];

  function report(text: string, code: 'unknown-name' | 'bad-value', problem: string) {
    model.report(
      mistake({ element, where: model.markup.where, attribute: 'material()', text }, code, problem),
    );
  }

  function colorOf(css: string, name: string): Color | undefined {
    const channels = RGBA.exec(css)?.slice(1).map(Number);
    if (!channels && !CSS.supports('color', css))
      return void report(name, 'bad-value', `for "${css}", expected ${A_COLOR}`);
    const { x, y, z } = channels
      ? new Vector4(...channels).divideScalar(255)
      : computeColor(model.picture, css);
    return new Color().setRGB(x, y, z, SRGBColorSpace);
  }

  function write({ name, target: { values, base }, materials, shown }: Bound, key: keyof Factors) {
    const value = values[key];
    const isOwn = value === base?.[key];
    Object.assign(shown, { [key]: value });
    const isColor = key === 'color' || key === 'emissive';
    const limit = key === 'emissiveIntensity' ? Infinity : 1;
    const parsed = isOwn
      ? undefined
      : isColor
        ? colorOf(String(value), name)
        : clamp(Number(value) || 0, 0, limit);
    for (const material of materials) {
      const factors = parts.factors.get(material) as Partial<Factors>;
      // What has never been changed is left to the file's clips.
      if (!isOwn || key in factors) Object.assign(factors, { [key]: parsed ?? factorsOf(material)[key] });
    }
  }

  const differs = ({ target, shown }: Bound, key: keyof Factors) =>
    !Object.is(target.values[key], shown[key]);
  const haveChanged = () => bound.some((each) => KEYS.some((key) => differs(each, key)));

  return {
    haveChanged,

    plan() {
      if (targets.materials.size === 0) return;
      bound = [...targets.materials].map(([name, target]) => {
        const { materials, unknown, names } = findMaterials(parts, name);
        for (const each of unknown) report(name, 'unknown-name', unknownName('material', each, names));
        for (const material of materials) getOrMake(parts.factors, material, () => ({}));
        return { name, target, materials, shown: {} };
      });
      meshes.fades = true;
      rebase(
        targets,
        new Map(
          bound.flatMap(({ target, materials: [first] }) => (first ? [[target, valuesOf(first)]] : [])),
        ),
      );
    },

    show() {
      if (!haveChanged()) return;
      for (const each of bound) for (const key of KEYS) if (differs(each, key)) write(each, key);
      meshes.restyle();
    },
  };
}
