import { appendFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, it } from "vitest";
import { listFiles } from "../../tools/build/files.mjs";
import { copyFolder, writeAtomically } from "../../tools/node/disk.ts";
import { projectPath } from "../../tools/node/project.ts";
import { halfspace, scratchFolder } from "../support/command-line.ts";
import { snippetsOf } from "../support/snippets.ts";

const copy = (from, to) =>
  statSync(from).isDirectory() ? copyFolder(from, to) : writeAtomically(to, readFileSync(from));

it("leads from nothing to the collecting example, by steps that each compile with no warning", () => {
  const parent = scratchFolder({ "halfspace/README.md": "" });
  const folder = join(parent, "coins");
  // What npm does with the project is tried on the packed package, by tools/package.
  const run = (line) => {
    const [, init] = / halfspace -- (init .*)/.exec(line) ?? [];
    const [, from, to] = /^cp (?:-r )?node_modules\/halfspace\/(\S+) (\S+)$/.exec(line) ?? [];
    if (init) expect(halfspace(join(parent, "halfspace"), ...init.split(" ")).status).toBe(0);
    else if (from) copy(projectPath(from), join(folder, to, basename(from)));
    else expect(line).toMatch(/^(cd \.\.\/coins|npm (install|start|run build))$/);
  };
  for (const { language, code, file, line } of snippetsOf("docs/tutorial.md")) {
    if (language === "sh") code.trim().split("\n").forEach(run);
    else if (language === "ts") writeFileSync(join(folder, file), code);
    else {
      appendFileSync(join(folder, file), code.replace(/.*\n/, ""));
      const { stderr, status } = halfspace(folder, "compile", file, "--light", "none");
      expect([line, status, stderr]).toEqual([line, 0, ""]);
    }
  }
  const example = projectPath("examples", "collect");
  const own = listFiles(example).filter((path) => /\.(ts|map|glb|wav)$/.test(path) && !/^(dist|editor)\//.test(path));
  const isSame = (path) => readFileSync(join(folder, path)).equals(readFileSync(join(example, path)));
  expect([own.length, own.filter((path) => !isSame(path))]).toEqual([7, []]);
});
