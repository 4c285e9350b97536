import {
  Extension,
  ExtensionProperty,
  type GLTF,
  type IProperty,
  type Nullable,
  PropertyType,
  type ReaderContext,
  type Texture,
  TextureChannel,
  TextureInfo,
  type WriterContext,
} from '@gltf-transform/core';

const NAME = 'EXT_materials_bump';

interface BumpJson {
  bumpFactor?: number;
  bumpTexture?: GLTF.ITextureInfo;
}

interface BumpFields extends IProperty {
  bumpFactor: number;
  bumpTexture: Texture;
  bumpTextureInfo: TextureInfo;
}

class Bump extends ExtensionProperty<BumpFields> {
  static override EXTENSION_NAME = NAME;
  declare extensionName: string;
  declare propertyType: string;
  declare parentTypes: string[];

  protected init() {
    Object.assign(this, { extensionName: NAME, propertyType: 'Bump', parentTypes: [PropertyType.MATERIAL] });
  }

  protected override getDefaults(): Nullable<BumpFields> {
    const bumpTextureInfo = new TextureInfo(this.graph, 'bumpTextureInfo');
    return { ...(super.getDefaults() as IProperty), bumpFactor: 1, bumpTexture: null, bumpTextureInfo };
  }

  fill(factor: number, texture: Texture) {
    return this.set('bumpFactor', factor).setRef('bumpTexture', texture, { channels: TextureChannel.R });
  }

  getTextureInfo() {
    return this.getRef('bumpTextureInfo') as TextureInfo;
  }

  toJson(context: WriterContext): BumpJson {
    const texture = this.getRef('bumpTexture');
    const bumpTexture = texture ? context.createTextureInfoDef(texture, this.getTextureInfo()) : undefined;
    return { bumpFactor: this.get('bumpFactor'), bumpTexture };
  }
}

/** three.js's extension for height maps, which OBJ, FBX and Collada have, and glTF-Transform does not know. */
export class EXTMaterialsBump extends Extension {
  static override readonly EXTENSION_NAME = NAME;
  override readonly extensionName = NAME;
  // Early, so that the extensions for WebP and for transforms see its texture.
  override readonly prereadTypes = [PropertyType.MESH];
  override readonly prewriteTypes = [PropertyType.MESH];

  createBump(factor: number, texture: Texture) {
    return new Bump(this.document.getGraph()).fill(factor, texture);
  }

  override preread(context: ReaderContext) {
    const { materials = [], textures = [] } = context.jsonDoc.json;
    for (const [index, { extensions }] of materials.entries()) {
      const { bumpFactor = 1, bumpTexture } = (extensions?.[NAME] ?? {}) as BumpJson;
      const texture = context.textures[textures[bumpTexture?.index ?? -1]?.source ?? -1];
      if (!bumpTexture || !texture) continue;
      const bump = this.createBump(bumpFactor, texture);
      context.materials[index]?.setExtension(NAME, bump);
      context.setTextureInfo(bump.getTextureInfo(), bumpTexture);
    }
    return this;
  }

  override prewrite(context: WriterContext) {
    for (const [material, index] of context.materialIndexMap) {
      const bump = material.getExtension<Bump>(NAME);
      const json = context.jsonDoc.json.materials?.[index];
      if (bump && json) json.extensions = { ...json.extensions, [NAME]: bump.toJson(context) };
    }
    return this;
  }

  read() {
    return this;
  }

  write() {
    return this;
  }
}
