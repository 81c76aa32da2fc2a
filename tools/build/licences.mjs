// A bundle must carry the licences of the libraries in it.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { isStray } from "./files.mjs";

const PACKAGE_FOLDER = /^([^\0]*[\\/])?node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function licenceOf(folder) {
  const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry) && !isStray(entry));
  return `## ${name} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : ""}\n`;
}

export function licenceText(root, modules) {
  const folders = new Set(modules.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  return [root, ...[...folders].sort()].map((folder) => licenceOf(resolve(root, folder))).join("\n");
}
