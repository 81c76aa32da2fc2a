// A glTF model with its files found, and its materials as designs for the level's.
import { basename, dirname } from "pathe";
import { InputError } from "../../formats/diagnostics.ts";
import { readRequired } from "../../formats/files.ts";
import type { GltfImage } from "../../formats/gltf/materials.ts";
import { type Gltf, parseGltf } from "../../formats/gltf/parse.ts";
import { decodeImage } from "../../formats/image/decode.ts";
import type { Image } from "../../formats/image/image.ts";
import type { ModelPart } from "../../formats/model.ts";
import { quote } from "../../formats/text.ts";
import type { Design } from "../materials/design.ts";
import type { FoundFile } from "../quake/game-files.ts";
import { folderImageSource } from "../textures/folder.ts";
import type { AssetContext } from "./asset-context.ts";
import { gltfDesign } from "./gltf-design.ts";
import { moveCoordinates } from "./mesh-images.ts";
import type { DesignedModel } from "./mesh-set.ts";

type Context = Pick<AssetContext, "search" | "report">;

/** By its bytes, which last as long as the model that holds them is in the compile cache. */
const embeddedImages = new WeakMap<Uint8Array, Promise<Image>>();

export async function loadGltf(found: FoundFile, context: Context): Promise<DesignedModel> {
  const { file } = found;
  const { search, report } = context;
  const model = await readModel(found, context);
  if (model.omissions.length > 0) report.note({ file }, `the mesh is drawn without ${model.omissions.join(", ")}`);
  if (model.doubtfulNames.length > 0) {
    const example = quote(model.doubtfulNames[0]);
    report.warn({ file }, `the file is not UTF-8, so names such as ${example} may be misread; save it as UTF-8`);
  }

  const imageSource = folderImageSource(search, dirname(file), 0);
  const images = new Map<GltfImage | undefined, Image | undefined>([[undefined, undefined]]);
  const imageOf = async (image: GltfImage | undefined) => {
    if (image !== undefined && !images.has(image)) images.set(image, await loadImage(image, file, context));
    return images.get(image);
  };
  // Parts of one material go together, so that the renderer can draw them together.
  const parts: ModelPart<number>[] = [];
  const designs: Design[] = [];
  for (const material of new Set(model.parts.map((part) => part.material))) {
    const own = model.parts.filter((part) => part.material === material);
    const pictures = { base: await imageOf(material.baseImage), emission: await imageOf(material.emissionImage) };
    const { design, axes } = await gltfDesign(material, pictures, own, file, imageSource, report);
    const index = designs.push(design) - 1;
    for (const part of own)
      parts.push({ ...part, material: index, coordinates: moveCoordinates(part.coordinates, axes) });
  }
  return { ...model, parts, designs };
}

/** A model that needs no other file is kept for the next compile. */
async function readModel({ file, bytes }: FoundFile, context: Context): Promise<Gltf> {
  const { search } = context;
  const alone = await search.load(file, async () => {
    let needsOthers = false;
    const noteNeed = () => {
      needsOthers = true;
      return undefined;
    };
    return parseGltf(bytes, file, noteNeed).catch((error) => (needsOthers ? undefined : Promise.reject(error)));
  });
  const readBeside = (path: string) => {
    const found = findBeside(path, file, context);
    return found === undefined ? undefined : readRequired(search.files, found);
  };
  return alone ?? parseGltf(bytes, file, readBeside);
}

/** Authors move a model's files about, so the bare name is tried too. */
function findBeside(path: string, file: string, { search }: Context): string | undefined {
  const folder = dirname(file);
  const name = basename(path);
  return search.find(folder, path) ?? search.find(folder, name) ?? search.find(folder, `textures/${name}`);
}

async function loadImage(image: GltfImage, file: string, context: Context): Promise<Image | undefined> {
  try {
    if (typeof image !== "string") {
      if (!embeddedImages.has(image)) embeddedImages.set(image, decodeImage(image, file));
      return await embeddedImages.get(image);
    }
    const path = findBeside(image, file, context);
    if (!path) throw new InputError({ file }, `${quote(image)} was not found; put it beside the mesh`);
    return await context.search.loadImage(path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.report.warn(error.place, `the mesh is drawn without one of its images: ${error.reason}`);
    return undefined;
  }
}
