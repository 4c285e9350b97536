import type { Color, Material, MeshStandardMaterial } from 'three';

/** The values of a material that a script can change without another shader. */
export interface Factors {
  color: Color;
  emissive: Color;
  emissiveIntensity: number;
  roughness: number;
  metalness: number;
  opacity: number;
}

/** What one scene shows in place of some materials' own values. The materials are shared, and stay as they are. */
export type FactorOverrides = Map<Material, Partial<Factors>>;

/** Writes overrides to a copy of a material. An opaque one is faded by its look instead. */
export function applyFactors(
  copy: Material,
  { color, emissive, opacity, ...numbers }: Partial<Factors>,
  isBlended: boolean,
) {
  const own = copy as Partial<MeshStandardMaterial>;
  if (color) own.color?.copy(color);
  if (emissive) own.emissive?.copy(emissive);
  if (isBlended && opacity !== undefined) own.opacity = opacity;
  if ('roughness' in own) Object.assign(own, numbers);
}
