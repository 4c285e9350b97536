import type * as gltf from '@gltf-transform/core';
import { TextureInfo } from '@gltf-transform/core';
import {
  KHRMaterialsEmissiveStrength,
  KHRMaterialsUnlit,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import {
  DoubleSide,
  type MeshStandardMaterial,
  MirroredRepeatWrapping,
  RepeatWrapping,
  type Texture,
} from 'three';
import { clamp } from '../../../common/math.ts';
import { EXTMaterialsBump } from '../../models/extensions/bump.ts';
import { type Image, type Images, withAlpha } from './images.ts';

const { REPEAT, MIRRORED_REPEAT, CLAMP_TO_EDGE } = TextureInfo.WrapMode;
const wrapOf = (wrap: number) =>
  (wrap === RepeatWrapping
    ? REPEAT
    : wrap === MirroredRepeatWrapping
      ? MIRRORED_REPEAT
      : CLAMP_TO_EDGE) as gltf.GLTF.TextureWrapMode;

/** A function that writes a material, once. Lines, points and unlit surfaces have only a part of these properties. */
export function createMaterials(document: gltf.Document, images: Images) {
  const textures = new Map<Image, gltf.Texture>();
  const materials = new Map<MeshStandardMaterial, gltf.Material>();

  /** `attach` puts the texture on a material, and gives the settings of that use. */
  function use(
    map: Texture | null | undefined,
    attach: (texture: gltf.Texture) => TextureInfo | null,
    image = map && images.get(map),
  ) {
    if (!map || !image) return;
    const texture =
      textures.get(image) ?? document.createTexture().setImage(image.bytes).setMimeType(image.type);
    textures.set(image, texture);
    const info = attach(texture)?.setWrapS(wrapOf(map.wrapS)).setWrapT(wrapOf(map.wrapT));
    const { repeat, offset } = map;
    if (repeat.x === 1 && repeat.y === 1 && offset.x === 0 && offset.y === 0) return;
    const transform = document.createExtension(KHRTextureTransform).createTransform();
    // In glTF, V runs down the image.
    transform.setScale(repeat.toArray()).setOffset([offset.x, 1 - repeat.y - offset.y]);
    info?.setExtension(transform.extensionName, transform);
  }

  function light(source: MeshStandardMaterial, material: gltf.Material) {
    const emissive = source.emissive.clone().multiplyScalar(source.emissiveIntensity);
    const strength = Math.max(1, emissive.r, emissive.g, emissive.b);
    material
      .setRoughnessFactor(clamp(source.roughness))
      .setMetallicFactor(clamp(source.metalness))
      .setEmissiveFactor(emissive.multiplyScalar(1 / strength).toArray() as gltf.vec3);
    if (strength > 1) {
      const property = document.createExtension(KHRMaterialsEmissiveStrength).createEmissiveStrength();
      material.setExtension(property.extensionName, property.setEmissiveStrength(strength));
    }
    use(source.emissiveMap, (texture) => material.setEmissiveTexture(texture).getEmissiveTextureInfo());
    use(source.normalMap, (texture) => material.setNormalTexture(texture).getNormalTextureInfo());
    use(source.aoMap, (texture) => material.setOcclusionTexture(texture).getOcclusionTextureInfo());
    use(source.bumpMap, (texture) => {
      const bump = document.createExtension(EXTMaterialsBump).createBump(source.bumpScale, texture);
      material.setExtension(bump.extensionName, bump);
      return bump.getTextureInfo();
    });
  }

  return async (source: MeshStandardMaterial): Promise<gltf.Material> => {
    const known = materials.get(source);
    if (known) return known;
    const material = document
      .createMaterial(source.name)
      .setBaseColorFactor([
        ...source.color.toArray(),
        source.transparent ? clamp(source.opacity) : 1,
      ] as gltf.vec4)
      .setAlphaMode(source.transparent ? 'BLEND' : 'OPAQUE')
      .setDoubleSided(source.side === DoubleSide);
    materials.set(source, material);
    const [color, alpha] = [source.map, source.alphaMap].map((map) => (map ? images.get(map) : undefined));
    use(
      source.map ?? source.alphaMap,
      (texture) => material.setBaseColorTexture(texture).getBaseColorTextureInfo(),
      alpha ? await withAlpha(color, alpha) : color,
    );
    if (source.isMeshStandardMaterial) light(source, material);
    else if (source.type === 'MeshBasicMaterial')
      material.setExtension('KHR_materials_unlit', document.createExtension(KHRMaterialsUnlit).createUnlit());
    return material;
  };
}
