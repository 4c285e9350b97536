// A model's materials by name, and their values in the file.
import { Color, type Material, type MeshStandardMaterial } from 'three';
import { findNamed } from '../../markup/names.ts';
import type { Factors } from '../../model/factors.ts';
import type { Parts } from '../../model/parts.ts';
import type { MaterialValues } from '../handle.ts';

const BLACK = new Color(0);

export function factorsOf(material: Material): Factors {
  const {
    color = BLACK,
    emissive = BLACK,
    emissiveIntensity = 1,
    roughness = 1,
    metalness = 0,
  } = material as MeshStandardMaterial;
  // glTF ignores an opaque material's alpha.
  return {
    color,
    emissive,
    emissiveIntensity,
    roughness,
    metalness,
    opacity: material.transparent ? material.opacity : 1,
  };
}

const cssOf = (color: Color) => color.getStyle().replace(/rgb\((.*)\)/, 'rgba($1,1)');

export function valuesOf(material: Material): MaterialValues {
  const factors = factorsOf(material);
  return { ...factors, color: cssOf(factors.color), emissive: cssOf(factors.emissive) };
}

/** In any variant. `names` are those of all the model's materials. */
export function findMaterials({ primitives }: Parts, name: string) {
  const used = new Set(primitives.flatMap(({ object, variants }) => [object.material, ...variants]));
  const all = [...used].filter((material) => material !== undefined);
  const names = all.map((material) => material.name);
  const { matches, unknown } =
    name === '*' ? { matches: [...all.keys()], unknown: [] } : findNamed(name, names);
  return { materials: matches.map((index) => all[index] as Material), unknown, names };
}

/** The values of the first material of a name. */
export function readMaterial(parts: Parts, name: string): MaterialValues | undefined {
  const [first] = findMaterials(parts, name).materials;
  return first && valuesOf(first);
}
