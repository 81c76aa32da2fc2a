import { encodePng } from "../../src/formats/image/png.ts";
import { approximatePalette } from "../../src/formats/palette.ts";
import { usualCatalogue } from "../node/usual-game.ts";
import { FGD_PATH, writeFgd } from "./fgd.ts";
import { toolTextures } from "./tool-textures.ts";

/** The editor names a material by its path under `textures`, and maps say both `clip` and `tools/clip`. */
const TOOL_FOLDERS = ["assets/textures", "editor/Halfspace/assets/textures/tools"];

/** What is generated for the editor, by its path in the project. */
export function editorFiles(): (readonly [path: string, content: Uint8Array | string])[] {
  return [
    [FGD_PATH, writeFgd([...usualCatalogue().types.values()])],
    // TrenchBroom loads no material at all if its palette is missing. One under the game path takes this one's place.
    ["editor/Halfspace/assets/gfx/palette.lmp", approximatePalette()],
    ...toolTextures().flatMap(([name, image]) =>
      TOOL_FOLDERS.map((folder) => [`${folder}/${name}.png`, encodePng(image)] as const),
    ),
  ];
}
