// A level's materials as glTF's. One of ours becomes several where it is drawn in several ways, or on several atlas pages.
import { type Material as GltfMaterial, type Texture, TextureInfo } from "@gltf-transform/core";
import { KHRMaterialsUnlit } from "@gltf-transform/extensions";
import type { Image } from "../formats/image/image.ts";
import type { Level } from "../level/level.ts";
import type { Material } from "../level/material.ts";
import { NONE } from "../level/tables.ts";
import { HalfspaceSky, MozLightmap, type TextureExtension } from "./extensions.ts";
import { colorsOf, emissionOf, frameOf, moveBrightnessToAlpha, occlusionOf, opaqueImageOf } from "./images.ts";
import type { LightmapAtlas } from "./lightmap-atlas.ts";
import { Memo, type Output } from "./output.ts";
import { flatSkyOf, panoramaOf } from "./sky.ts";
import type { SurfaceAtlas } from "./surface-atlas.ts";

/** What an instance changes about its materials. */
export interface Dress {
  readonly switched: boolean;
  readonly opacity: number;
  readonly glow: number;
}

export const UNDRESSED: Dress = { switched: false, opacity: 1, glow: 0 };

export function dressOf({ switched, opacity, glow }: Dress): Dress {
  const share = (value: number) => Math.min(Math.max(value, 0), 1);
  return { switched, opacity: share(opacity), glow: share(glow) };
}

/** One way of drawing a material. */
export interface Look extends Dress {
  readonly material: number;
  /** No viewer's light may change it. */
  readonly isUnlit: boolean;
  readonly isSprite?: boolean;
  readonly lightmapPage?: number;
  /** A page of the surface atlas, which takes the place of the material's own images. */
  readonly surfacePage?: number;
}

export interface Atlases {
  readonly lightmaps: LightmapAtlas;
  readonly surfaces: SurfaceAtlas;
}

const { MagFilter, MinFilter, WrapMode } = TextureInfo;
/** Each looks like the renderer's filter of that name, which always has mip levels. */
const SAMPLERS = {
  nearest: [MagFilter.NEAREST, MinFilter.NEAREST_MIPMAP_LINEAR],
  bilinear: [MagFilter.LINEAR, MinFilter.LINEAR_MIPMAP_NEAREST],
  trilinear: [MagFilter.LINEAR, MinFilter.LINEAR_MIPMAP_LINEAR],
} as const;

export type Filter = keyof typeof SAMPLERS;

export class Materials {
  /** Those of the level's that have been asked for. */
  readonly used = new Set<Material>();
  private readonly materials = new Memo<GltfMaterial>();
  private readonly textures = new Memo<Texture | null>();

  constructor(
    private readonly output: Output,
    private readonly level: Level,
    private readonly atlases: Atlases,
    private readonly filter: Filter,
  ) {}

  get(look: Look): GltfMaterial {
    return this.materials.get(look, () => this.create(look));
  }

  private create(look: Look): GltfMaterial {
    const { document } = this.output;
    const own = this.level.materials[look.material];
    this.used.add(own);
    const material = document.createMaterial(own.name).setExtras({ kind: own.kind, additive: own.additive });
    const reflectivity = own.kind === "mirror" || own.environment !== NONE ? own.reflectivity : 0;
    material.setMetallicFactor(look.isUnlit ? 0 : reflectivity).setRoughnessFactor(roughnessOf(own, reflectivity));
    material.setBaseColorFactor([1, 1, 1, own.opacity * look.opacity]).setDoubleSided(look.isSprite === true);
    if (own.opacity * look.opacity < 1 || own.additive || own.opacityMap !== NONE) material.setAlphaMode("BLEND");
    else if (own.kind === "fence" || look.isSprite) material.setAlphaMode("MASK");

    if (look.isUnlit)
      material.setExtension("KHR_materials_unlit", document.createExtension(KHRMaterialsUnlit).createUnlit());
    this.addImages(material, look);
    if (look.lightmapPage !== undefined) {
      const { pages, intensity, grey } = this.atlases.lightmaps;
      const page = look.lightmapPage;
      const texture = this.texture(["lightmap", page], `lightmap_${page}`, () => pages[page]) as Texture;
      attach(material, document.createExtension(MozLightmap), texture, intensity).setTexCoord(1).setExtras({ grey });
    }
    if (own.kind === "sky") {
      const key = ["panorama", own.environment, own.environment === NONE && own.frames[0]];
      const texture = this.texture(key, `${own.name}_panorama`, () => panoramaOf(this.level, own)) as Texture;
      attach(material, document.createExtension(HalfspaceSky), texture).setWrapS(WrapMode.REPEAT);
    }

    const [magFilter, minFilter] = SAMPLERS[own.pixelated ? "nearest" : this.filter];
    const wrap = look.isSprite || look.surfacePage !== undefined ? WrapMode.CLAMP_TO_EDGE : WrapMode.REPEAT;
    for (const info of [
      material.getBaseColorTextureInfo(),
      material.getEmissiveTextureInfo(),
      material.getNormalTextureInfo(),
      material.getOcclusionTextureInfo(),
    ]) {
      info?.setMagFilter(magFilter).setMinFilter(minFilter).setWrapS(wrap).setWrapT(wrap);
    }
    return material;
  }

  private addImages(dst: GltfMaterial, { material, switched, glow, isUnlit, isSprite, surfacePage }: Look): void {
    const { level } = this;
    const own = level.materials[material];
    const { name, normalMap, illuminationMap, opacityMap, additive } = own;
    if (surfacePage !== undefined) {
      const page = this.atlases.surfaces.pages[surfacePage];
      dst.setBaseColorTexture(this.texture(["surfaces", surfacePage], `surfaces_${surfacePage}`, () => page));
      return;
    }
    const frame = frameOf(own, switched);
    if (own.kind === "sky") {
      dst.setBaseColorTexture(this.texture(["sky", frame, own.environment], name, () => flatSkyOf(level, own)));
      return;
    }
    const hasHoles = isSprite || own.kind === "fence" || own.opacity < 1 || additive;
    const colors = () => {
      const image = colorsOf(level, own, frame, hasHoles);
      for (let at = 0; additive && at < image.rgba.length; at += 4) moveBrightnessToAlpha(image.rgba, at);
      return image;
    };
    const key = [frame, hasHoles, opacityMap, additive];
    dst.setBaseColorTexture(this.texture(["colors", key], name, colors));
    if (isUnlit) return;

    const emission = () => emissionOf(level, own, colors(), glow);
    dst.setEmissiveTexture(this.texture(["emission", key, illuminationMap, glow], `${name}_emission`, emission));
    if (dst.getEmissiveTexture()) dst.setEmissiveFactor([1, 1, 1]);
    dst.setOcclusionTexture(
      this.texture(["occlusion", illuminationMap], `${name}_occlusion`, () => occlusionOf(level, own)),
    );
    if (normalMap !== NONE)
      dst.setNormalTexture(
        this.texture(["normals", normalMap], `${name}_normals`, () => opaqueImageOf(level, normalMap)),
      );
  }

  private texture(key: unknown, name: string, paint: () => Image | null): Texture | null {
    return this.textures.get(key, () => {
      const image = paint();
      return image && this.output.texture(name, image);
    });
  }
}

/** These have no mip levels, in which one chart of an atlas would bleed into the next. */
function attach(dst: GltfMaterial, extension: TextureExtension, texture: Texture, intensity?: number): TextureInfo {
  const property = extension.createTexture();
  dst.setExtension(extension.extensionName, property);
  const info = property.show(texture, intensity).setMagFilter(MagFilter.LINEAR).setMinFilter(MinFilter.LINEAR);
  return info.setWrapS(WrapMode.CLAMP_TO_EDGE).setWrapT(WrapMode.CLAMP_TO_EDGE);
}

/** A Blinn-Phong exponent n is as tight as a microfacet slope of `sqrt(2 / (n + 2))`, which is roughness squared. */
function roughnessOf({ specular, shininess }: Material, reflectivity: number): number {
  if (reflectivity > 0) return 0;
  return specular > 0 ? (2 / (shininess + 2)) ** 0.25 : 1;
}
