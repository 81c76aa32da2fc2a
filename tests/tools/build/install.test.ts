import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, onTestFinished, vi } from "vitest";
import { installPackages } from "../../../tools/build/install.mjs";
import { isSupportedNode, NODE_RANGE } from "../../../tools/build/launch.mjs";
import { projectPath } from "../../../tools/node/project.ts";
import { scratchFolder } from "../../support/command-line.ts";

it("supports the versions of Node that Vite does, and says so in package.json", () => {
  const { packages } = JSON.parse(readFileSync(projectPath("package-lock.json"), "utf8"));
  const own = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
  expect([own.engines.node, packages["node_modules/vite"].engines.node]).toEqual([NODE_RANGE, NODE_RANGE]);
  expect(["20.19.0", "20.100.1", "22.12.0", "23.0.0", "100.0.0"].every(isSupportedNode)).toBe(true);
  expect(["8.17.0", "18.20.8", "20.9.0", "20.18.3", "21.7.3", "22.11.0"].filter(isSupportedNode)).toEqual([]);
});

it("fails a program that ends with its work unfinished", () => {
  const source = `import { launch } from "${pathToFileURL(projectPath("tools/build/launch.mjs"))}";
    launch(() => new Promise(() => {}));`;
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", source], { encoding: "utf8" });
  expect([status, stderr]).toEqual([1, "error: Halfspace stopped before its work was done\n"]);
});

/** A project whose packages are all there, and the number of installs that each further check makes. */
function installedProject() {
  const native = { version: "1.0.0", optional: true, os: [process.platform], cpu: [process.arch] };
  const packages = {
    "": {},
    "node_modules/plain": { version: "1.0.0" },
    "node_modules/native-gnu": native,
    "node_modules/native-musl": native,
    "node_modules/elsewhere": { ...native, os: ["plan9"] },
  };
  const root = scratchFolder({
    "package-lock.json": JSON.stringify({ packages }),
    "node_modules/plain/package.json": '{ "version": "1.0.0" }',
    "node_modules/native-gnu/package.json": '{ "version": "1.0.0" }',
  });
  const installs = () => {
    const install = vi.fn();
    installPackages(root, install);
    return install.mock.calls.length;
  };
  return { root, installs };
}

it("installs again, once, when Node has changed", () => {
  const { installs } = installedProject();
  expect([installs(), installs()]).toEqual([0, 0]);
  const versions = vi.spyOn(process, "versions", "get").mockReturnValue({ ...process.versions, node: "99.0.0" });
  onTestFinished(() => versions.mockRestore());
  expect([installs(), installs()]).toEqual([1, 0]);
});

it.each(["plain", "native-gnu"])("installs when %s is missing, and does not keep trying", (name) => {
  const { root, installs } = installedProject();
  rmSync(join(root, "node_modules", name), { recursive: true });
  expect([installs(), installs()]).toEqual([1, 0]);
});
