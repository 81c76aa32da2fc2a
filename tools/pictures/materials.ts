// Draws the pictures of docs/materials.md. Name scenes to draw only those.
import { drawScenes } from "./draw.ts";
import { SCENES } from "./material-scenes.ts";

await drawScenes(SCENES, "materials");
