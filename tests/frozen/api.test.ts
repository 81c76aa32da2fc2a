// The public interface. Each folder of `programs` was written against a release, and is never changed afterwards.
// `declarations.txt` is the interface as it is now, so that no change to it can be made by accident.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { bundleScript } from "../../tools/build/bundle.mjs";
import { isStray } from "../../tools/build/files.mjs";
import { projectPath } from "../../tools/node/project.ts";
import { ENTRY_SOURCES, publicTypesConfig, TSC } from "../support/entries.ts";

const PROGRAMS = projectPath("tests/frozen/programs");
const RELEASES = readdirSync(PROGRAMS).filter((name) => !isStray(name));
let folder: string;
let checked: ReturnType<typeof spawnSync>;

// One run of the compiler checks the programs and writes the declarations.
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "halfspace-"));
  for (const release of RELEASES) {
    // Each paragraph is a module's name, and then all that it exported.
    const paragraphs = readFileSync(join(PROGRAMS, release, "names.txt"), "utf8")
      .trim()
      .split("\n\n");
    for (const [at, [module, ...names]] of paragraphs.map((text) => text.split(/\s+/)).entries())
      writeFileSync(join(folder, `names-${release}-${at}.mts`), `export type { ${names} } from "${module}";`);
  }
  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, removeComments: true };
  const config = publicTypesConfig(
    ["*.mts", `${PROGRAMS}/*/*.ts`, ...Object.values(ENTRY_SOURCES).map((path) => projectPath(path))],
    { ...emit, rootDir: "/", outDir: "out" },
  );
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  checked = spawnSync(process.execPath, [TSC], { cwd: folder, encoding: "utf8" });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it("has every name of every release, and the programs written against them type-check", () => {
  expect([checked.stdout, checked.status]).toEqual(["", 0]);
});

it("has the declarations that were last agreed", async () => {
  const read = (path) => readFileSync(join(folder, "out", projectPath(path.replace(/\.ts$/, ".d.ts"))), "utf8");
  // The set grows as the files that these name are found.
  const paths = new Set(Object.values(ENTRY_SOURCES));
  for (const path of paths)
    for (const [, other] of read(path).matchAll(/(?:from |import\()"(\..*?\.ts)"/g))
      paths.add(posix.join(path, "..", other));
  const text = [...paths].sort().map((path) => `// ${path}\n${read(path).replaceAll("\r", "")}`);
  await expect(text.join("\n")).toMatchFileSnapshot("declarations.txt");
});

it.each(RELEASES)("runs the program of %s on the built package", async (release) => {
  const args = [await bundleScript(join(PROGRAMS, release, "main.ts")), join(PROGRAMS, release, "room.map")];
  expect(spawnSync(process.execPath, args, { encoding: "utf8" })).toMatchObject({
    stderr: "",
    stdout: "All is as it was.\n",
  });
});
