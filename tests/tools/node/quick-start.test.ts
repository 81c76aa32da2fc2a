import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { entryPath, projectPath } from "../../../tools/node/project.ts";
import { scratchFolder } from "../../support/command-line.ts";
import { roomMap } from "../../support/maps.ts";

it("compile keeps its bytecode, and makes it again if that is cut short or the script has changed", () => {
  const programs = ["halfspace", "quick-start", "one-script"];
  const folder = scratchFolder({
    ...Object.fromEntries(programs.map((name) => [`${name}.js`, readFileSync(entryPath(name))])),
    "package.json": readFileSync(projectPath("package.json")),
    "a.map": roomMap(),
  });
  const compile = () => {
    const args = ["halfspace.js", "compile", "a.map", "--light", "none"];
    const printed = execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
    const [cache] = readdirSync(folder).filter((name) => name.endsWith(".cache"));
    return { printed, cache: join(folder, cache), written: statSync(join(folder, cache)).mtimeMs };
  };

  const first = compile();
  expect(compile().written).toBe(first.written);

  truncateSync(first.cache, 1000);
  expect(statSync(compile().cache).size).toBeGreaterThan(100_000);

  // V8 would take the old bytecode for a script of the same length.
  const script = join(folder, "one-script.js");
  writeFileSync(
    script,
    readFileSync(script, "utf8")
      .replace(/^\/\/ ./, "// x")
      .replace('["splits",', '["SPLITS",'),
  );
  expect(compile().printed).toContain("SPLITS");
});
