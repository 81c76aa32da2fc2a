// glTF's materials, straight from the JSON, since several extensions each add a field or two to them.
import type { GLTF } from "@gltf-transform/core";
import { mat2d } from "gl-matrix";
import { bytesInUri, type Container, pathInUri } from "./container.ts";
import { checkNumbers } from "./values.ts";

const NEAREST = 9728;
const WRAPS: Record<number, Wrap> = { 33071: "clamp", 33648: "mirror" };
const [TRANSFORM, UNLIT, STRENGTH, SPECULAR_GLOSSINESS] = [
  "KHR_texture_transform",
  "KHR_materials_unlit",
  "KHR_materials_emissive_strength",
  "KHR_materials_pbrSpecularGlossiness",
];
export const MATERIAL_EXTENSIONS = [TRANSFORM, UNLIT, STRENGTH, SPECULAR_GLOSSINESS];

export type Wrap = "repeat" | "clamp" | "mirror";

/** Its bytes, or else its path from the model's folder. */
export type GltfImage = Uint8Array | string;

export interface GltfMaterial {
  readonly name: string;
  /** Linear red, green, blue and alpha. */
  readonly baseColor: readonly number[];
  readonly baseImage?: GltfImage;
  readonly emission: readonly number[];
  readonly emissionImage?: GltfImage;
  readonly alphaMode: "OPAQUE" | "MASK" | "BLEND";
  readonly alphaCutoff: number;
  readonly isDoubleSided: boolean;
  readonly isUnlit: boolean;
  /** How both images are sampled. */
  readonly coordinateSet: number;
  readonly transform: mat2d;
  readonly wraps: readonly [Wrap, Wrap];
  readonly isPixelated: boolean;
  readonly extras: Readonly<Record<string, unknown>>;
}

/** The last is for primitives that name none. Adds to `omissions` what it leaves out. */
export function readMaterials({ json, view }: Container, omissions: Set<string>): GltfMaterial[] {
  const images = (json.images ?? []).map(({ uri, bufferView = -1 }) =>
    uri === undefined ? view(bufferView) : (bytesInUri(uri) ?? pathInUri(uri)),
  );
  const textureOf = (info?: GLTF.ITextureInfo) => json.textures?.[info?.index ?? -1];
  const imageOf = (info?: GLTF.ITextureInfo) => images[textureOf(info)?.source ?? -1];

  return [...(json.materials ?? []), {}].map((material: GLTF.IMaterial): GltfMaterial => {
    const { pbrMetallicRoughness: pbr = {}, emissiveTexture, extensions = {}, alphaMode } = material;
    const diffuse = Object(extensions[SPECULAR_GLOSSINESS]);
    const baseTexture: GLTF.ITextureInfo | undefined = diffuse.diffuseTexture ?? pbr.baseColorTexture;
    const main = baseTexture ?? emissiveTexture;
    const sampler = json.samplers?.[textureOf(main)?.sampler ?? -1] ?? {};
    const mapping = mappingOf(main);
    const isEmissionAligned =
      !emissiveTexture || JSON.stringify(mappingOf(emissiveTexture)) === JSON.stringify(mapping);
    if (!isEmissionAligned) omissions.add("emission that is mapped unlike the base colour");
    if (material.normalTexture) omissions.add("normal maps");
    if (material.occlusionTexture) omissions.add("occlusion maps");
    if (pbr.metallicRoughnessTexture) omissions.add("metal and roughness maps");
    const [strength, alphaCutoff] = numbers(
      [Object(extensions[STRENGTH]).emissiveStrength, material.alphaCutoff],
      [1, 0.5],
    );
    return {
      name: String(material.name ?? ""),
      baseColor: numbers(diffuse.diffuseFactor ?? pbr.baseColorFactor, [1, 1, 1, 1]),
      baseImage: imageOf(baseTexture),
      emission: numbers(material.emissiveFactor, [0, 0, 0]).map((part) => (isEmissionAligned ? strength * part : 0)),
      emissionImage: isEmissionAligned ? imageOf(emissiveTexture) : undefined,
      alphaMode: alphaMode === "MASK" || alphaMode === "BLEND" ? alphaMode : "OPAQUE",
      alphaCutoff,
      isDoubleSided: material.doubleSided === true,
      isUnlit: UNLIT in extensions,
      ...mapping,
      wraps: [WRAPS[sampler.wrapS ?? 0] ?? "repeat", WRAPS[sampler.wrapT ?? 0] ?? "repeat"],
      isPixelated: sampler.magFilter === NEAREST,
      extras: Object(material.extras),
    };
  });
}

function mappingOf(info?: GLTF.ITextureInfo): Pick<GltfMaterial, "coordinateSet" | "transform"> {
  const { offset, rotation, scale, texCoord } = Object(info?.extensions?.[TRANSFORM]);
  const transform = mat2d.fromTranslation(mat2d.create(), numbers(offset, [0, 0]));
  // The rotation is anticlockwise in an image whose v runs downwards.
  mat2d.rotate(transform, transform, -numbers([rotation], [0])[0]);
  mat2d.scale(transform, transform, numbers(scale, [1, 1]));
  return { coordinateSet: Number(texCoord ?? info?.texCoord ?? 0), transform };
}

function numbers(given: readonly (number | undefined)[] | undefined, defaults: readonly number[]): number[] {
  return checkNumbers(defaults.map((usual, at) => given?.[at] ?? usual));
}
