// A Quake model with its skins as designs for the level's materials.
import { basename } from "pathe";
import { parseMdl } from "../../formats/quake/mdl.ts";
import { timeline } from "../../formats/quake/pictures.ts";
import { type Design, loadDesign } from "../materials/design.ts";
import type { Settings } from "../materials/settings.ts";
import type { FoundFile } from "../quake/game-files.ts";
import { firstOf } from "../textures/image-source.ts";
import type { AssetContext } from "./asset-context.ts";
import { moveCoordinates, paddedAxis, rearrange } from "./mesh-images.ts";
import type { DesignedModel } from "./mesh-set.ts";

export async function loadMdl({ file, bytes }: FoundFile, context: AssetContext): Promise<DesignedModel> {
  const { gameFiles, report } = context;
  const model = parseMdl(bytes, file, gameFiles.palette());
  const [part] = model.parts;
  const { skins, hasHoles } = part.material;
  const axes = [skins[0][0].item.width, skins[0][0].item.height].map(paddedAxis);
  const designs: Design[] = [];
  for (const skin of skins) {
    const settings: Settings = {
      kind: hasHoles ? "fence" : "wall",
      frameSeconds: timeline(skin).seconds / skin.length,
    };
    const frames = skin.map(
      ({ item }) =>
        async () =>
          rearrange(item, axes),
    );
    const request = { name: basename(file).toLowerCase(), defaults: { settings, file }, frames };
    designs.push(await loadDesign(request, firstOf([]), report));
  }
  const parts = [{ ...part, material: 0, coordinates: moveCoordinates(part.coordinates, axes) }];
  return { ...model, parts, designs, skinCount: skins.length };
}
