// Keeps node_modules right for this Node and for package-lock.json.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./stale.mjs";

/** A native package comes in one form for each C library, and npm installs only one of them. */
const C_LIBRARY = /-(gnu|musl)\w*$/;

function installedVersion(folder) {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).version;
  } catch {
    return undefined;
  }
}

/**
 * The locked packages that this machine should have and lacks. Native ones are optional to npm, which leaves them out
 * in silence when it runs on a Node that they do not support.
 */
function missingPackages(root) {
  const { packages } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
  const wanted = Object.entries(packages).filter(
    ([path, { optional, os, cpu }]) =>
      path !== "" && (!optional || (os?.includes(process.platform) && cpu?.includes(process.arch))),
  );
  const present = wanted.filter(([path, { version }]) => installedVersion(join(root, path)) === version);
  const namesOf = (entries) => new Set(entries.map(([path]) => path.replace(C_LIBRARY, "")));
  const found = namesOf(present);
  return [...namesOf(wanted)].filter((name) => !found.has(name));
}

function npmCi(root) {
  // Through a shell, because npm is a batch file on Windows. Standard output is kept for results.
  const command = "npm ci --include=dev --include=optional --prefer-offline --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs `npm ci` if a package is missing or stale, or if the last run was on another major version of Node. */
export function installPackages(root = ROOT, install = npmCi) {
  const stampPath = join(root, "node_modules", ".halfspace-stamp");
  const node = `Node ${process.versions.node.split(".")[0]} on ${process.platform}-${process.arch}`;
  // The stamp lists what even a fresh install left out, so that it is not tried again on every run.
  const describe = () => [node, ...missingPackages(root)].join("\n");
  const isStamped = existsSync(stampPath);
  if (describe() !== (isStamped ? readFileSync(stampPath, "utf8") : node)) {
    console.error(`Installing packages for ${node}...`);
    install(root);
  } else if (isStamped) return;
  try {
    writeFileSync(stampPath, describe());
  } catch {
    // A node_modules that is complete may well be read-only.
  }
}
