// A build step is stale when the names, sizes or times of its sources differ from those it last saw.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export async function whenStale(stampPath, sources, build) {
  const describe = (path) => {
    const { size, mtimeMs } = statSync(path);
    return `${path} ${size} ${mtimeMs}`;
  };
  const stamp = sources.map(describe).join("\n");
  if (existsSync(stampPath) && readFileSync(stampPath, "utf8") === stamp) return;
  mkdirSync(dirname(stampPath), { recursive: true });
  await build();
  writeFileSync(stampPath, stamp);
}
