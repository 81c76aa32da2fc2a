import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, it, onTestFinished } from "vitest";
import { entryPath } from "../../../tools/node/project.ts";
import { halfspace, scratchFolder } from "../../support/command-line.ts";
import { roomMap } from "../../support/maps.ts";

const FILES = { "bad.map": '{\n"classname" "worldspawn"\n{\n( 0 0 nonsense', "good.map": roomMap() };
const BAD_MAP = { kind: "input", file: "bad.map", line: 4, error: expect.stringContaining("nonsense") };
const usage = (text) => ({ kind: "usage", error: expect.stringContaining(text) });

it.each([
  ["inspect bad.map --json", 1, BAD_MAP],
  ["bench absent.level --json", 1, { kind: "input", file: "absent.level" }],
  ["inspect --json", 2, usage("missing required argument")],
  ["compile --effort 9 --json", 2, usage("whole number")],
  ["compile good.map -o good.map --json", 2, usage("written over")],
  ["render good.map --json", 2, usage("--cameras")],
  ["frobnicate --json", 2, usage("frobnicate")],
])("answers `%s` with status %i and JSON, and still tells standard error", (line, status, failure) => {
  const result = halfspace(scratchFolder(FILES), ...line.split(" "));
  expect([result.status, JSON.parse(result.stdout)]).toMatchObject([status, failure]);
  expect(result.stderr).toContain(JSON.parse(result.stdout).error);
});

it("gives a line for each map, failed or not, and none without --json", () => {
  const folder = scratchFolder(FILES);
  const { stdout } = halfspace(folder, "compile", "bad.map", "good.map", "--light", "none", "--json");
  const lines = stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([{ ...BAD_MAP, map: "bad.map" }, { map: "good.map" }]);
  expect(halfspace(folder, "compile", "bad.map").stdout).toBe("");
});

it("gives a line for a build that fails under --watch", async () => {
  const args = [entryPath("halfspace"), "compile", "bad.map", "--watch", "--json"];
  const child = spawn(process.execPath, args, { cwd: scratchFolder(FILES) });
  onTestFinished(() => void child.kill());
  expect(JSON.parse((await once(child.stdout, "data"))[0])).toMatchObject(BAD_MAP);
});

it("gives a fault of the engine as JSON, with its stack on standard error", () => {
  const cwd = scratchFolder({ ...FILES, "fault.cjs": "delete WebAssembly.Memory;" });
  const args = ["-r", "./fault.cjs", entryPath("halfspace"), "bench", "good.map", "--light", "none", "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  expect([status, JSON.parse(stdout).kind]).toEqual([1, "fault"]);
  expect(stderr).toMatch(/^ +at /m);
});
