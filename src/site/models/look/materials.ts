import type { Document, Material, Primitive, Texture, TextureInfo } from '@gltf-transform/core';
import {
  KHRMaterialsIOR,
  KHRMaterialsTransmission,
  KHRMaterialsVariants,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { Color } from 'three';
import { FINISHES, type Look, lookOf, type Surface } from './finishes.ts';
import { drawPattern, type Pattern } from './patterns.ts';

function linear(colour = '#000000'): [number, number, number] {
  const { r, g, b } = new Color(colour);
  return [r, g, b];
}

/**
 * Returns the function that gives a primitive its material, and its variants if they are wanted. That
 * function answers with the pattern, if any, for which the primitive needs texture coordinates.
 */
export function createDresser(document: Document, withVariants: boolean) {
  const extension = withVariants ? document.createExtension(KHRMaterialsVariants) : undefined;
  const variants = FINISHES.map((name) => extension?.createVariant(name) ?? null);
  const textures = new Map<string, Texture>();
  const materials = new Map<string, Material>();

  async function textureFor(pattern: Pattern, map: 'normal' | 'tone'): Promise<Texture> {
    const name = `${pattern.name} ${map}`;
    const texture =
      textures.get(name) ??
      document
        .createTexture(name)
        .setMimeType('image/png')
        .setImage(await drawPattern(pattern, map));
    textures.set(name, texture);
    return texture;
  }

  function tile(info: TextureInfo | null, { repeat }: Pattern): void {
    if (!repeat) return;
    const transform = document.createExtension(KHRTextureTransform).createTransform().setScale(repeat);
    info?.setExtension(KHRTextureTransform.EXTENSION_NAME, transform);
  }

  async function materialFor(look: Look, finish: number): Promise<Material> {
    const name = extension && look.colours.length > 1 ? `${look.name} (${FINISHES[finish]})` : look.name;
    const known = materials.get(name);
    if (known) return known;
    const material = document
      .createMaterial(name)
      .setBaseColorFactor([...linear(look.colours[finish]), look.opacity ?? 1])
      .setAlphaMode(look.opacity ? 'BLEND' : 'OPAQUE')
      .setEmissiveFactor(linear(look.glow))
      .setMetallicFactor(look.metallic ?? 1)
      .setRoughnessFactor(look.roughness);
    if (look.clear) {
      const transmission = document.createExtension(KHRMaterialsTransmission).createTransmission();
      material.setExtension(KHRMaterialsTransmission.EXTENSION_NAME, transmission.setTransmissionFactor(1));
    }
    if (look.ior) {
      const ior = document.createExtension(KHRMaterialsIOR).createIOR().setIOR(look.ior);
      material.setExtension(KHRMaterialsIOR.EXTENSION_NAME, ior);
    }
    if (look.pattern) {
      material.setNormalTexture(await textureFor(look.pattern, 'normal'));
      material.setBaseColorTexture(await textureFor(look.pattern, 'tone'));
      tile(material.getNormalTextureInfo(), look.pattern);
      tile(material.getBaseColorTextureInfo(), look.pattern);
    }
    materials.set(name, material);
    return material;
  }

  return async (primitive: Primitive, surface: Surface): Promise<Pattern | undefined> => {
    const look = lookOf(surface);
    primitive.setMaterial(await materialFor(look, 0));
    if (extension && look.colours.length > 1) {
      const list = extension.createMappingList();
      for (const [finish, variant] of variants.entries()) {
        const mapping = extension.createMapping().setMaterial(await materialFor(look, finish));
        if (variant) list.addMapping(mapping.addVariant(variant));
      }
      primitive.setExtension(KHRMaterialsVariants.EXTENSION_NAME, list);
    }
    return look.pattern;
  };
}
