// Tries the package as a user gets it: packed, installed in an empty folder outside the checkout, and run there.
// With --git it is installed from this repository's last commit instead, by a git URL.
import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { launchChrome } from "../browser/chrome.ts";
import { reachState, waitFrames, withPlayer } from "../browser/player-page.ts";
import { hostFolder } from "../browser/static-host.ts";
import { projectPath } from "../node/project.ts";

const MAP = "game/maps/first.map";
const folder = mkdtempSync(join(tmpdir(), "halfspace-package-"));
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
  const figures = JSON.parse(run(`npx halfspace compile ${MAP} -o page/public/first.level --threads 2 --json`));
  assert.deepEqual([figures.leaked, figures.warnings], [false, []]);

  writeFileSync(join(folder, "cameras.txt"), "0 0 48 0 0\n");
  run("npx halfspace render page/public/first.level --cameras cameras.txt --size 160x90 --threads 2 --out views");
  const [stats] = JSON.parse(String(read("views", "stats.json")));
  assert.ok(stats.facesDrawn > 0 && stats.threads === 2 && existsSync(join(folder, "views", "0.png")));
}

function checkNodeExample(): void {
  cpSync(projectPath("examples", "node"), folder, { recursive: true });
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

async function checkPlay(page: Page): Promise<void> {
  const program = join(folder, "node_modules", "halfspace", "build", "node", "halfspace.js");
  const server = spawn(process.execPath, [program, "play", MAP, "--port", "0", "--no-open"], { cwd: folder });
  const closed = once(server, "close");
  try {
    const [printed] = await Promise.race([once(server.stdout, "data"), closed]);
    await page.goto(/http:\S+/.exec(String(printed))?.[0] ?? assert.fail("play printed no address"));
    await checkTitle(page);
  } finally {
    await page.goto("about:blank");
    server.kill();
    await closed;
  }
}

async function checkTitle(page: Page): Promise<void> {
  await reachState(page, "title");
  await waitFrames(page);
  assert.ok(await withPlayer(page, ({ stats }) => Number(stats?.facesDrawn) > 0));
}

async function onHost(page: Page, site: string, check: (page: Page) => Promise<void>): Promise<void> {
  const host = await hostFolder(join(folder, site));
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
  cpSync(projectPath("examples", "vite"), join(folder, "page"), { recursive: true });
  checkTypes();
  run("npx vite build page --base ./ --logLevel error");
  run(`npx halfspace export ${MAP} --light fast -o site`);

  const browser = await launchChrome();
  try {
    const page = await browser.newPage({ viewport: { width: 640, height: 600 } });
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await checkPlay(page);
    await onHost(page, "site", checkTitle);
    await onHost(page, join("page", "dist"), checkViteExample);
    assert.deepEqual(errors, []);
  } finally {
    await browser.close();
  }
  console.log("The package installs, and its commands, types and examples work.");
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
