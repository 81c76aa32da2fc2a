import { encodePng } from "../../src/formats/image/png.ts";
import { ENTITY_TYPES } from "../../src/game/entities/index.ts";
import { writeFgd } from "./fgd.ts";
import { toolTextures } from "./tool-textures.ts";

/** What is generated for the editor, by its path in the project. */
export function editorFiles(): (readonly [path: string, content: Uint8Array | string])[] {
  return [
    ["editor/Halfspace/Halfspace.fgd", writeFgd(ENTITY_TYPES)],
    ...toolTextures().map(([name, image]) => [`assets/textures/tools/${name}.png`, encodePng(image)] as const),
  ];
}
