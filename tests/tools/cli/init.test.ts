import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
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

it("writes nothing where it would replace a file, and keeps a README", () => {
  const folder = scratchFolder({ "maps/first.map": "mine", "other/README.md": "mine" });
  const refused = halfspace(folder, "init", ".");
  expect([refused.status, existsSync(join(folder, "textures"))]).toEqual([1, false]);
  expect(refused.stderr).toMatch(/first\.map: error: .*already/);
  expect(halfspace(folder, "init", "other").status).toBe(0);
  for (const path of ["maps/first.map", "other/README.md"])
    expect(readFileSync(join(folder, path), "utf8")).toBe("mine");
});
