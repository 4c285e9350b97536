import type { LineBasicMaterial, Material, PointsMaterial } from 'three';

const POINT_PIXELS = 3;
const WHITE = 0xffffff;
const GREY = 0x8a867f;

/** Makes points and lines, which take no light, show on any page: large enough, and grey if they have no colour. */
export function revealUnlit(material: Material): void {
  if (material.type === 'PointsMaterial')
    Object.assign(material, { size: POINT_PIXELS, sizeAttenuation: false });
  else if (material.type !== 'LineBasicMaterial') return;
  const { color, vertexColors, map, name } = material as PointsMaterial | LineBasicMaterial;
  if (!vertexColors && !map && !name && color.getHex() === WHITE) color.set(GREY);
}
