import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { listFiles } from "../../../tools/build/files.mjs";
import { dependencyOn } from "../../../tools/cli/init/dependency.ts";
import { FGD_PATH } from "../../../tools/editor/fgd.ts";
import { projectPath } from "../../../tools/node/project.ts";
import { halfspace, scratchFolder } from "../../support/command-line.ts";

it("starts a project whose maps compile as they stand", () => {
  const folder = scratchFolder();
  expect(halfspace(folder, "init", "my game").stdout).toContain("npm start");
  const project = join(folder, "my game");
  const compiled = halfspace(project, "compile", "--light", "none", "--json");
  expect(JSON.parse(`[${compiled.stdout.trim().replaceAll("\n", ",")}]`)).toMatchObject([
    { map: join("maps", "first.map"), leaked: false, warnings: [] },
    { map: join("maps", "second.map"), leaked: false, warnings: [] },
  ]);
  expect(readFileSync(join(project, "game.ts"), "utf8")).toContain('name: "my_game"');
  for (const path of ["maps/first.level", "textures/materials.ini", "editor/Halfspace/GameConfig.cfg", "README.md"]) {
    expect(existsSync(join(project, path)), path).toBe(true);
  }
});

it("gives TrenchBroom every material and model that our maps and entities name, under the names that it uses", () => {
  const folder = scratchFolder();
  halfspace(folder, "init", ".");
  const read = (...parts) => readFileSync(projectPath(...parts), "utf8");
  // Its file system is the game path laid over the `assets` folder beside the configuration.
  const files = new Set([folder, join(folder, "editor/Halfspace/assets")].flatMap(listFiles));
  const maps = ["maps/demo.map", "maps/room.map", "editor/Halfspace/initial.map"].map((path) => read(path)).join();
  const { tags } = JSON.parse(read("editor/Halfspace/GameConfig.cfg"));
  const materials = [...maps.match(/(?<=\) )\S+(?= \[)/g), ...tags.brush.flatMap(({ material }) => material ?? [])];
  const wanted = new Set([
    ...[...materials, "tools/clip"].map((name) => `textures/${name}.png`),
    ...maps.match(/(?<="mesh" ")[^"]+/g).map((name) => `meshes/${name}.glb`),
    ...[projectPath(), folder].flatMap((root) => readFileSync(join(root, FGD_PATH), "utf8").match(/meshes\/\w+\.glb/g)),
  ]);
  expect([...wanted]).toEqual(
    expect.arrayContaining(["textures/clip.png", "textures/#water.png", "meshes/wisp.glb", "meshes/crab.glb"]),
  );
  expect([...wanted].filter((path) => !files.has(path))).toEqual([]);
});

it("writes nothing where it would replace a file, and keeps a README and a package.json", () => {
  const folder = scratchFolder({ "maps/first.map": "mine", "other/README.md": "mine", "other/package.json": "{}" });
  const refused = halfspace(folder, "init", ".");
  expect([refused.status, existsSync(join(folder, "textures"))]).toEqual([1, false]);
  expect(refused.stderr).toMatch(/first\.map: error: .*already/);
  expect(halfspace(folder, "init", "other").status).toBe(0);
  for (const path of ["maps/first.map", "other/README.md"])
    expect(readFileSync(join(folder, path), "utf8")).toBe("mine");
  expect(readFileSync(join(folder, "other/package.json"), "utf8")).toBe("{}");
});

it.each([
  ["git+https://example.org/halfspace.git#v1", "git+https://example.org/halfspace.git#v1", undefined],
  ["github:someone/halfspace", "github:someone/halfspace", undefined],
  ["file:../packed.tgz", "file:vendor/packed.tgz", "vendor/packed.tgz"],
  ["file:../game/inside.tgz", "file:inside.tgz", undefined],
  ["file:../gone.tgz", undefined, undefined],
  ["^0.1.0", undefined, undefined],
  [undefined, undefined, undefined],
])("has a project depend on what was installed from %s, and never on a registry", (installed, source, copy) => {
  const owner = JSON.stringify({ dependencies: { halfspace: installed } });
  const folder = scratchFolder({ "cache/package.json": owner, "packed.tgz": "bytes", "game/inside.tgz": "bytes" });
  const dependency = dependencyOn(join(folder, "cache/node_modules/halfspace"), join(folder, "game"));
  expect([dependency?.source, dependency?.copy?.[0]]).toEqual([source, copy]);
});
