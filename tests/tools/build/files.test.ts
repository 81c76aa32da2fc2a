import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { listFiles, listPaths } from "../../../tools/build/files.mjs";
import { projectPath } from "../../../tools/node/project.ts";
import { scratchFolder } from "../../support/command-line.ts";

it("lists a folder without what file managers and editors leave in it", () => {
  const kept = ["#water.png", "+0switch.png", "José/a.ts", "{ivy.png"];
  const strays = ".DS_Store ._a.ts Thumbs.db desktop.ini a.ts~ #a.ts# .a.ts.swp a.ts.bak a.ts.orig __MACOSX/a.ts";
  const paths = [...kept, ...strays.split(" ").flatMap((name) => [name, `José/${name}`])];
  expect(listFiles(scratchFolder(Object.fromEntries(paths.map((path) => [path, ""]))))).toEqual(kept);
});

it("never copies with `cpSync`, which fails on Windows under a path that is not ASCII", () => {
  const sources = ["tools", "tests", "examples"].flatMap((folder) => listPaths(projectPath(folder)));
  expect(sources.filter((path) => /\bcpSync\(/.test(readFileSync(path, "utf8")))).toEqual([]);
});
