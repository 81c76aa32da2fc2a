// Writes everything under assets/ and maps/ but the materials files. Name groups to write only those.
import type { Image } from "../../src/formats/image/image.ts";
import { encodePng } from "../../src/formats/image/png.ts";
import { writeAtomically } from "../node/disk.ts";
import { projectPath } from "../node/project.ts";
import { demoMap } from "./maps/demo/demo.ts";
import { roomMap } from "./maps/room.ts";
import { MESHES } from "./meshes/catalogue.ts";
import { encodeMesh } from "./meshes/gltf.ts";
import { SOUNDS } from "./sounds/catalogue.ts";
import { encodeWav, synthesize } from "./sounds/wav.ts";
import { spriteImages } from "./sprites.ts";
import { textureImages } from "./textures/files.ts";
import { skyBox } from "./textures/sky-box.ts";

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

const GROUPS = new Map<string, () => Output[] | Promise<Output[]>>([
  ["textures", () => pictures("textures", textureImages())],
  ["sky", () => pictures("textures/sky", skyBox())],
  ["sprites", () => pictures("sprites", spriteImages())],
  ["meshes", meshes],
  ["sounds", sounds],
  [
    "maps",
    () => [
      ["maps/room.map", roomMap()],
      ["maps/demo.map", demoMap()],
    ],
  ],
]);

for (const name of process.argv.length > 2 ? process.argv.slice(2) : GROUPS.keys()) {
  const group = GROUPS.get(name);
  if (!group) {
    console.error(`There is no group "${name}". Choose from ${[...GROUPS.keys()].join(", ")}.`);
    process.exit(2);
  }
  const outputs = await group();
  for (const [path, content] of outputs) writeAtomically(projectPath(path), content);
  console.log(`${name}: ${outputs.length} files`);
}
