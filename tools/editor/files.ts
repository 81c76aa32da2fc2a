import { encodePng } from "../../src/formats/image/png.ts";
import { approximatePalette } from "../../src/formats/palette.ts";
import { Catalogue } from "../../src/game/catalogue.ts";
import { doom, halfspace, quake } from "../../src/games/index.ts";
import { FGD_PATH, writeFgd } from "./fgd.ts";
import { toolTextures } from "./tool-textures.ts";

/** The editor names a material by its path under `textures`, and maps say both `clip` and `tools/clip`. */
const TOOL_FOLDERS = ["assets/textures", "editor/Halfspace/assets/textures/tools"];

/** Those of all three games, since a map's classes choose among them. */
export function editorTypes() {
  const types = new Catalogue(halfspace).types;
  for (const game of [quake, doom]) {
    for (const [name, type] of new Catalogue(game).types) if (!types.has(name)) types.set(name, type);
  }
  return [...types.values()];
}

/** What is generated for the editor, by its path in the project. */
export function editorFiles(): (readonly [path: string, content: Uint8Array | string])[] {
  return [
    [FGD_PATH, writeFgd(editorTypes())],
    // TrenchBroom loads no material at all if its palette is missing. One under the game path takes this one's place.
    ["editor/Halfspace/assets/gfx/palette.lmp", approximatePalette()],
    ...toolTextures().flatMap(([name, image]) =>
      TOOL_FOLDERS.map((folder) => [`${folder}/${name}.png`, encodePng(image)] as const),
    ),
  ];
}
