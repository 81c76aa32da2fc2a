// Writes everything under assets/ and maps/ but the materials files, the tool textures and the route, and the
// examples' maps, meshes and sounds. Name groups to write only those.
import type { Image } from "../../src/formats/image/image.ts";
import { encodePng } from "../../src/formats/image/png.ts";
import { writeAtomically } from "../node/disk.ts";
import { projectPath } from "../node/project.ts";
import { exampleFiles } from "./examples/files.ts";
import { demoMap } from "./maps/demo/demo.ts";
import { lessonMap } from "./maps/lesson.ts";
import { roomMap } from "./maps/room.ts";
import { MESHES } from "./meshes/catalogue.ts";
import { encodeMesh } from "./meshes/gltf.ts";
import { skyBox } from "./sky/box.ts";
import { SOUNDS } from "./sounds/catalogue.ts";
import { synthesize } from "./sounds/sound.ts";
import { encodeWav } from "./sounds/wav.ts";
import { spriteImages } from "./sprites.ts";
import { textureImages } from "./textures/files.ts";

type Output = readonly [path: string, content: Uint8Array | string];

function pictures(folder: string, images: Iterable<[string, Image]>): Output[] {
  return [...images].map(([name, image]) => [`assets/${folder}/${name}.png`, encodePng(image)]);
}

function meshes(): Promise<Output[]> {
  return Promise.all(
    Object.entries(MESHES).map(
      async ([name, poses]) => [`assets/meshes/${name}.glb`, await encodeMesh(name, poses)] as const,
    ),
  );
}

function sounds(): Output[] {
  return Object.entries(SOUNDS).map(([name, sound]) => [
    `assets/sounds/${name}.wav`,
    encodeWav(synthesize(name, sound), sound.rate),
  ]);
}

function maps(): Output[] {
  return [
    ["maps/room.map", roomMap()],
    ["maps/lesson.map", lessonMap()],
    ["maps/demo.map", demoMap()],
  ];
}

const GROUPS: Record<string, () => Output[] | Promise<Output[]>> = {
  textures: () => pictures("textures", textureImages()),
  sky: () => pictures("textures/sky", skyBox()),
  sprites: () => pictures("sprites", spriteImages()),
  meshes,
  sounds,
  maps,
  examples: exampleFiles,
};

const known = Object.keys(GROUPS);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no group "${unknown}". Choose from ${known.join(", ")}.`);
  process.exit(2);
}
for (const name of names) {
  const outputs = await GROUPS[name]();
  for (const [path, content] of outputs) writeAtomically(projectPath(path), content);
  console.log(`${name}: ${outputs.length} files`);
}
