import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { listFiles } from "../../../tools/build/files.mjs";
import { projectPath } from "../../../tools/node/project.ts";
import { halfspace, scratchFolder } from "../../support/command-line.ts";

it("starts a project whose map compiles as it stands", () => {
  const folder = scratchFolder();
  expect(halfspace(folder, "init", "my game").stdout).toContain("halfspace play");
  const project = join(folder, "my game");
  const compiled = halfspace(project, "compile", "--light", "none", "--json");
  expect(JSON.parse(compiled.stdout)).toMatchObject({ leaked: false, warnings: [] });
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
    ...read("editor/Halfspace/Halfspace.fgd").match(/meshes\/\w+\.glb/g),
  ]);
  expect([...wanted]).toEqual(expect.arrayContaining(["textures/clip.png", "textures/#water.png", "meshes/wisp.glb"]));
  expect([...wanted].filter((path) => !files.has(path))).toEqual([]);
});

it("writes nothing where it would replace a file, and keeps a README", () => {
  const folder = scratchFolder({ "maps/first.map": "mine", "other/README.md": "mine" });
  const refused = halfspace(folder, "init", ".");
  expect([refused.status, existsSync(join(folder, "textures"))]).toEqual([1, false]);
  expect(refused.stderr).toMatch(/first\.map: error: .*already/);
  expect(halfspace(folder, "init", "other").status).toBe(0);
  for (const path of ["maps/first.map", "other/README.md"])
    expect(readFileSync(join(folder, path), "utf8")).toBe("mine");
});
