// The two extensions that the library lacks. Each gives a material one more texture.
import {
  Extension,
  ExtensionProperty,
  type GLTF,
  type IProperty,
  type Nullable,
  PropertyType,
  type Texture,
  TextureInfo,
  type WriterContext,
} from "@gltf-transform/core";

interface Fields extends IProperty {
  texture: Texture;
  textureInfo: TextureInfo;
  intensity: number | null;
}

export class ExtraTexture extends ExtensionProperty<Fields> {
  declare extensionName: string;
  declare propertyType: "ExtraTexture";
  declare parentTypes: [PropertyType.MATERIAL];

  protected init(): void {
    this.propertyType = "ExtraTexture";
    this.parentTypes = [PropertyType.MATERIAL];
  }

  protected override getDefaults(): Nullable<Fields> {
    const own = { texture: null, textureInfo: new TextureInfo(this.graph, "textureInfo"), intensity: null };
    return Object.assign(super.getDefaults() as IProperty, own);
  }

  /** Returns how the texture is sampled, for the caller to fill in. */
  show(texture: Texture, intensity?: number): TextureInfo {
    this.setRef("texture", texture).set("intensity", intensity ?? null);
    return this.getRef("textureInfo") as TextureInfo;
  }

  toJson(context: WriterContext): object {
    const info = context.createTextureInfoDef(
      this.getRef("texture") as Texture,
      this.getRef("textureInfo") as TextureInfo,
    );
    return { ...info, intensity: this.get("intensity") ?? undefined };
  }
}

export abstract class TextureExtension extends Extension {
  createTexture(): ExtraTexture {
    const property = new ExtraTexture(this.document.getGraph());
    property.extensionName = this.extensionName;
    return property;
  }

  /** These are only ever written. */
  read(): this {
    return this;
  }

  write(context: WriterContext): this {
    const definitions = context.jsonDoc.json.materials ?? [];
    for (const [material, index] of context.materialIndexMap) {
      const json = material.getExtension<ExtraTexture>(this.extensionName)?.toJson(context);
      const holder = json && this.holderIn(definitions[index]);
      if (holder) holder.extensions = { ...holder.extensions, [this.extensionName]: json };
    }
    return this;
  }

  /** The part of a material's JSON that it extends. */
  protected holderIn(material: GLTF.IMaterial): GLTF.IProperty | undefined {
    return material;
  }
}

/** Baked light, which multiplies the base colour. glTF has ratified nothing for that, and this is the common one. */
export class MozLightmap extends TextureExtension {
  static override readonly EXTENSION_NAME = "MOZ_lightmap";
  override readonly extensionName = "MOZ_lightmap";
}

/** An equirectangular panorama, to be shown by the direction of view in place of the base colour. */
export class HalfspaceSky extends TextureExtension {
  static override readonly EXTENSION_NAME = "HALFSPACE_sky";
  override readonly extensionName = "HALFSPACE_sky";

  protected override holderIn(material: GLTF.IMaterial) {
    return material.pbrMetallicRoughness?.baseColorTexture;
  }
}
