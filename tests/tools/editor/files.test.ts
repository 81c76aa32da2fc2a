import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Log } from "../../../src/compiler/log.ts";
import { defineEntity } from "../../../src/game/entity-type.ts";
import { choiceKey, NAME_KEYS } from "../../../src/game/keys.ts";
import { writeFgd } from "../../../tools/editor/fgd.ts";
import { editorFiles, editorTypes } from "../../../tools/editor/files.ts";
import { openFile } from "../../../tools/node/compile.ts";
import { projectPath } from "../../../tools/node/project.ts";

const read = (name) => readFileSync(projectPath("editor/Halfspace", name), "utf8");

it("keeps the editor's files in step with the game (if not, run `npm run script -- tools/editor/main.ts`)", () => {
  expect(read("Halfspace.fgd")).toBe(writeFgd(editorTypes()));
  expect(
    editorFiles().filter(([path, content]) => !readFileSync(projectPath(path)).equals(Buffer.from(content))),
  ).toEqual([]);
});

it("writes a type's box, mesh, keys and flags as FGD", () => {
  const lamp = defineEntity({
    classname: "misc_lamp",
    description: 'A "lamp".',
    keys: { ...NAME_KEYS, mode: choiceKey(1, "Mode", { 0: "off", 1: "on" }) },
    flags: { lit: { bit: 1, description: "Lit" } },
    assets: { meshes: ["lamp"] },
  });
  const text = writeFgd([lamp]).replace(/\s+/g, " ");
  expect(text).toMatch(
    /@PointClass size\(-8 -8 -8, 8 8 8\) .*"meshes\/lamp\.glb", "scale": 32 }\) = misc_lamp : "A 'lamp'\." \[ targetname\(target_source\)/,
  );
  expect(text).toContain(
    'mode(choices) : "Mode" : 1 = [ 0 : "off" 1 : "on" ] spawnflags(flags) = [ 1 : "Lit" : 0 256 :',
  );
});

it("scales a mesh's preview by its key, and by 1 where the key is absent", () => {
  const path = '"path": "meshes/" + mesh + ".glb"';
  expect(read("Halfspace.fgd")).toContain(
    `model({{ scale > 0 -> { ${path}, "scale": scale * 32 }, { ${path}, "scale": 32 } }}) = misc_mesh`,
  );
});

it("has TrenchBroom list the textures of WAD2 and WAD3 files, with a palette that is always there", () => {
  const { materials } = JSON.parse(read("GameConfig.cfg"));
  // It mounts a WAD's lumps as files that end in their type's letter, and the configuration's `assets` under the game path.
  expect(materials).toMatchObject({ attribute: "wad", extensions: expect.arrayContaining([".D", ".C"]) });
  expect(readFileSync(projectPath("editor/Halfspace/assets", materials.palette)).length).toBe(768);
});

/** The names of a class's keys, with those of its bases. */
function keysOffered(classname) {
  const [, header, body] = new RegExp(`^(@.*) = ${classname}\\b.*\\n([^]*?)^\\]`, "m").exec(read("Halfspace.fgd"));
  const bases = /base\((.*?)\)/.exec(header)?.[1].split(", ") ?? [];
  return [...body.match(/(?<=^ {2})\w+(?=\()/gm), ...bases.flatMap(keysOffered)];
}

it.each([
  ["Lights", "light"],
  ["Surfaces that shine", "light_globe"],
  ["Sun and sky", "worldspawn"],
  ["Lights as sky", "light"],
  ["The worldspawn", "worldspawn"],
  ["Brushes", "func_door"],
])("offers every key of the lighting manual's section %j on a %s", (title, classname) => {
  const sections = readFileSync(projectPath("docs/lighting.md"), "utf8").split(/^#+ /m);
  const rows = sections.find((section) => section.startsWith(`${title}\n`)).match(/^\| `[^|]*/gm);
  const keys = rows.join().match(/(?<=`)\w+(?=`)/g);
  expect(keysOffered(classname)).toEqual(expect.arrayContaining(keys));
});

it("has compile profiles that use only variables which TrenchBroom or the configuration defines", () => {
  const { version, compilationTools } = JSON.parse(read("GameConfig.cfg"));
  const known = ["MAP_DIR_PATH", "MAP_FULL_NAME", ...compilationTools.map(({ name }) => name)];
  const used = JSON.stringify(JSON.parse(read("CompilationProfiles.cfg"))).match(/(?<=\$\{)\w+/g);
  expect([version, new Set(used)]).toEqual([9, new Set(known)]);
});

it("starts an author in a room that compiles with no options and nothing to say", async () => {
  const log = new Log();
  const { stats } = await openFile(projectPath("editor/Halfspace/initial.map"), { threads: 1 }, log);
  expect([stats.cells, stats.leaked, log.diagnostics]).toEqual([1, false, []]);
});
