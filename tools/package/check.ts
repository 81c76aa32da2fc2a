// Tries the package as a user gets it: packed, installed in an empty folder outside the checkout, and run there.
// With --git it is installed from this repository's last commit instead, by a git URL.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { launchChrome } from "../browser/chrome.ts";
import { startPlayOf } from "../browser/play-process.ts";
import { reachState, waitFrames, withPlayer } from "../browser/player-page.ts";
import { type Host, hostFolder } from "../browser/static-host.ts";
import { copyFolder } from "../node/disk.ts";
import { projectPath } from "../node/project.ts";

const MAP = "game/maps/first.map";
const folder = mkdtempSync(join(tmpdir(), "halfspace-package-"));
const installed = join(folder, "node_modules", "halfspace");
const read = (...parts: string[]) => readFileSync(join(folder, ...parts));

function run(command: string, cwd = folder): string {
  console.error(`$ ${command}`);
  // Without npm's variables, which would point the commands back at this checkout.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD$)/.test(name)));
  return execSync(command, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function install(): void {
  let source = `git+${pathToFileURL(projectPath())}`;
  if (!process.argv.includes("--git")) {
    const packed = run(`npm pack --loglevel=error --pack-destination "${folder}"`, projectPath());
    source = `./${packed.trim().split("\n").at(-1)}`;
  }
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(`npm install --prefer-offline --no-audit --no-fund --loglevel=error "${source}"`);
}

function checkCommands(): void {
  run("npx halfspace init game");
  const { leaked, warnings } = JSON.parse(
    run(`npx halfspace compile ${MAP} -o page/public/first.level --threads 2 --json`),
  );
  assert.deepEqual([leaked, warnings], [false, []]);

  writeFileSync(join(folder, "cameras.txt"), "0 0 48 0 0\n");
  run("npx halfspace render page/public/first.level --cameras cameras.txt --size 160x90 --threads 2 --out views");
  const [stats] = JSON.parse(String(read("views", "stats.json")));
  assert.ok(stats.facesDrawn > 0 && stats.threads === 2 && existsSync(join(folder, "views", "0.png")));
}

function checkNodeExample(): void {
  copyFolder(projectPath("examples", "node"), folder);
  assert.match(run(`node main.mjs ${MAP}`), /floor is at z = -?\d+\.\nDrew [1-9]\d* of/);
  assert.ok(new Set(read("example.ppm")).size > 100, "the picture is not blank");
}

/** The examples are JavaScript, which TypeScript checks against the package's declarations. */
function checkTypes(): void {
  const compilerOptions = { strict: true, checkJs: true, noEmit: true, module: "nodenext", types: ["node"] };
  const typeRoots = [projectPath("node_modules", "@types")];
  const config = { compilerOptions: { ...compilerOptions, typeRoots }, files: ["main.mjs", "page/main.js"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  run(`node "${projectPath("node_modules", "typescript", "bin", "tsc")}" 1>&2`);
}

/** A declaration that a public one names is shipped with it, so one more here means that a private type has leaked. */
function checkDeclarations(): void {
  const paths = readdirSync(join(installed, "build", "types"), { recursive: true, encoding: "utf8" });
  const names = paths.filter((path) => path.endsWith(".d.ts")).map((path) => basename(path, ".d.ts"));
  assert.deepEqual(names.sort(), ["api", "api", "diagnostics", "levels", "types"]);
}

async function checkTitle(page: Page): Promise<void> {
  await reachState(page, "title");
  await waitFrames(page);
  assert.ok(await withPlayer(page, ({ stats }) => Number(stats?.facesDrawn) > 0));
}

async function onHost(page: Page, host: Host, check: (page: Page) => Promise<void>): Promise<void> {
  try {
    await page.goto(host.url);
    await check(page);
    await page.goto("about:blank");
  } finally {
    await host.close();
  }
}

async function checkViteExample(page: Page): Promise<void> {
  await page.getByText(/pulsed for [1-9]/).waitFor({ timeout: 120_000 });
  assert.ok((await page.locator("#game canvas").count()) > 0);
  await page.locator("#close").dispatchEvent("click");
  assert.equal(await page.locator("#game > *").count(), 0);
}

try {
  install();
  checkCommands();
  checkNodeExample();
  copyFolder(projectPath("examples", "vite"), join(folder, "page"));
  checkTypes();
  checkDeclarations();
  run("npx vite build page --base ./ --logLevel error");
  run(`npx halfspace export ${MAP} --light fast -o site`);

  const browser = await launchChrome();
  try {
    const page = await browser.newPage({ viewport: { width: 640, height: 600 } });
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await onHost(
      page,
      await startPlayOf(join(installed, "build", "node", "halfspace.js"), [join(folder, MAP)]),
      checkTitle,
    );
    await onHost(page, await hostFolder(join(folder, "site")), checkTitle);
    await onHost(page, await hostFolder(join(folder, "page", "dist")), checkViteExample);
    assert.deepEqual(errors, []);
  } finally {
    await browser.close();
  }
  console.log("The package installs, and its commands, types and examples work.");
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
