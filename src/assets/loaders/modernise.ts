import { DoubleSide, type Material, type MeshPhongMaterial, MeshStandardMaterial } from 'three';
import { revealUnlit } from './unlit.ts';

/** The colour of a surface that has none. */
export const CLAY = 0xb9b4ab;
const WHITE = 0xffffff;
const COPIED = [
  'name',
  'color',
  'map',
  'emissive',
  'emissiveIntensity',
  'emissiveMap',
  'normalMap',
  'bumpMap',
  'bumpScale',
  'alphaMap',
  'aoMap',
  'opacity',
  'transparent',
  'vertexColors',
  'flatShading',
] as const;

/** The physically based twin of an older material, so that every format takes the same light. */
export function modernise(material: Material, isLinear = false): Material {
  revealUnlit(material);
  if (material.type !== 'MeshPhongMaterial' && material.type !== 'MeshLambertMaterial') return material;
  const old = material as MeshPhongMaterial;
  const twin = new MeshStandardMaterial({
    ...Object.fromEntries(COPIED.map((key) => [key, old[key]])),
    roughness: Math.max(0.3, (2 / ((old.shininess ?? 0) + 2)) ** 0.25),
    // The tools that write these formats show both sides, so authors never see a face that is turned inwards.
    side: DoubleSide,
  });
  // three.js has taken them for sRGB.
  if (isLinear) for (const color of [twin.color, twin.emissive]) color.convertLinearToSRGB();
  const isDefault = /^(__DEFAULT)?$/.test(old.name) && old.color.getHex() === WHITE;
  if (isDefault && !old.map && !old.vertexColors) twin.color.set(CLAY);
  return twin;
}
