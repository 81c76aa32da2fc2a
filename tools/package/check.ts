// Tries the package as a user gets it: packed, installed in an empty folder outside the checkout, and run there.
// With --git it is installed from this repository's last commit instead, by a git URL.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { decodePng } from "../../src/formats/image/png.ts";
import { launchChrome } from "../browser/chrome.ts";
import { startPlayOf, startServer } from "../browser/play-process.ts";
import { presetSettings, reachState, waitFrames, withPlayer } from "../browser/player-page.ts";
import { type Host, hostFolder } from "../browser/static-host.ts";
import { drawExample, likenessOf, STILL, waitForStill } from "../browser/three-example.ts";
import { copyFolder, writeAtomically } from "../node/disk.ts";
import { projectPath } from "../node/project.ts";
import { PLAYTHROUGHS } from "./games.ts";
import { installPilot } from "./pilot.ts";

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
  const { dependencies } = JSON.parse(String(read("game", "package.json")));
  const [, packed] = /^(?:git\+|file:(vendor\/.*))/.exec(dependencies.halfspace) ?? assert.fail(dependencies.halfspace);
  assert.ok(!packed || existsSync(join(folder, "game", packed)));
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
  copyFolder(join(installed, "examples", "node"), folder);
  assert.match(run(`node main.mjs ${MAP}`), /floor is at z = -?\d+\.\nDrew [1-9]\d* of/);
  assert.ok(new Set(read("example.ppm")).size > 100, "the picture is not blank");
}

/** By the steps of docs/gltf.md. */
function buildThreeExample(): void {
  const walk = join(folder, "walk");
  copyFolder(join(installed, "examples", "three"), walk);
  run("npm install --prefer-offline --no-audit --no-fund --loglevel=error", walk);
  writeAtomically(join(walk, "public", "first.level"), read("page", "public", "first.level"));
  run("npx halfspace convert public/first.level -o public/first.glb", walk);
  run("npx vite build --base ./ --logLevel error", walk);
}

/** The collecting game is also built in a page of its own. */
function exportGames(): void {
  for (const name of Object.keys(PLAYTHROUGHS)) {
    run(`npx halfspace init ${name} --from ${name}`);
    run("npm run --silent build -- --light fast -o site", join(folder, name));
  }
  copyFolder(join(installed, "examples", "page"), join(folder, "collect"));
  run("npx vite build --logLevel error", join(folder, "collect"));
}

/** TypeScript checks the examples against the package's declarations, those in JavaScript too. */
function checkTypes(): void {
  const compilerOptions = { strict: true, checkJs: true, noEmit: true, module: "nodenext", types: ["node"] };
  const typeRoots = [projectPath("node_modules", "@types")];
  const config = {
    compilerOptions: { ...compilerOptions, typeRoots },
    files: ["main.mjs", "page/main.js", "modules.ts"],
  };
  const modules = ["game", "games", "game-player", "level", "project"].map((name) => `import "halfspace/${name}";\n`);
  writeFileSync(join(folder, "modules.ts"), modules.join(""));
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  for (const project of [".", "game", ...Object.keys(PLAYTHROUGHS)])
    run(`node "${projectPath("node_modules", "typescript", "bin", "tsc")}" -p ${project} 1>&2`);
}

/** A declaration that a public one names is shipped with it, so one more here means that a private type has leaked. */
function checkDeclarations(): void {
  const paths = readdirSync(join(installed, "build", "types"), { recursive: true, encoding: "utf8" });
  const names = paths.filter((path) => path.endsWith(".d.ts")).map((path) => basename(path, ".d.ts"));
  const expected = [
    "api vite", // tools/entries
    "game-player games level player project", // src/entries
    "game levels player-types queries types", // src/api
    "definition enemy entity shell world", // src/game/contract
    "attacks enemy entity parts pickup projectile", // src/game/kit
    "angles command diagnostics keys",
  ];
  assert.deepEqual(names.sort(), expected.join(" ").split(" ").sort());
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

/** From the camera of `checkCommands`, and at its size. */
async function checkThreeExample(page: Page): Promise<void> {
  await waitForStill(page);
  const view = { eye: [0, 0, 48] };
  const [culled, whole] = [await drawExample(page, view, true), await drawExample(page, view, false)];
  assert.deepEqual(culled.png, whole.png);
  const [theirs, ours] = [culled.png, read("views", "0.png")].map((png) => decodePng(new Uint8Array(png), "picture"));
  assert.ok(likenessOf(theirs, ours) >= 0.95, `the likeness is ${likenessOf(theirs, ours)}`);
}

async function checkOwnPage(page: Page): Promise<void> {
  await page.getByRole("button", { name: "Play", exact: true }).click({ timeout: 120_000 });
  await page.getByText(/Playing first, on \d+ threads/).waitFor();
  assert.ok(await page.evaluate(() => crossOriginIsolated));
}

async function checkOwnPageLive(page: Page): Promise<void> {
  await checkOwnPage(page);
  const edit = (old: string, text: string) =>
    writeFileSync(join(folder, "collect", "game.ts"), String(read("collect", "game.ts")).replace(old, text));
  edit('"Coins left"', '"To find"');
  await page.getByText("To find").waitFor();
  edit('"To find"', '"To find');
  await page.getByText(/game\.ts:\d+: error: /).waitFor();
  await reachState(page, "playing");
}

try {
  install();
  checkCommands();
  checkNodeExample();
  copyFolder(join(installed, "examples", "vite"), join(folder, "page"));
  buildThreeExample();
  exportGames();
  checkTypes();
  checkDeclarations();
  run("npx vite build page --base ./ --logLevel error");
  run(`npx halfspace export ${MAP} --light fast -o site`);

  const browser = await launchChrome();
  try {
    const page = await browser.newPage({ viewport: { width: 640, height: 600 } });
    const errors: string[] = [];
    await presetSettings(page, { resolution: 240 });
    page.on("pageerror", (error) => errors.push(error.message));
    await onHost(
      page,
      await startPlayOf(join(installed, "build", "node", "halfspace.js"), [join(folder, MAP)]),
      checkTitle,
    );
    await onHost(page, await hostFolder(join(folder, "site")), checkTitle);
    await onHost(page, await hostFolder(join(folder, "page", "dist")), checkViteExample);
    await onHost(page, await hostFolder(join(folder, "collect", "dist")), checkOwnPage);
    const vite = [join(folder, "node_modules", "vite", "bin", "vite.js"), "--host", "127.0.0.1", "--port", "0"];
    await onHost(page, await startServer(process.execPath, vite, join(folder, "collect")), checkOwnPageLive);
    await installPilot(page);
    for (const [name, play] of Object.entries(PLAYTHROUGHS)) {
      console.error(`Playing ${name}...`);
      await onHost(page, await hostFolder(join(folder, name, "site")), play);
    }
    await page.setViewportSize({ width: 160, height: 90 });
    const walk = await hostFolder(join(folder, "walk", "dist"));
    await onHost(page, { ...walk, url: walk.url + STILL }, checkThreeExample);
    assert.deepEqual(errors, []);
  } finally {
    await browser.close();
  }
  console.log("The package installs, and its commands, types and examples work.");
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
