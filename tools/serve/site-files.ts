import { gzipSync } from "node:zlib";
import type { Level } from "../../src/level/level.ts";
import { writeLevel } from "../../src/level/write.ts";
import { portableName } from "../build/portable-name.ts";

/** The files of a site, by their paths in it. */
export class SiteFiles extends Map<string, Uint8Array | string> {
  /** Returns the file's name, which any host serves and which differs from the others by more than case. */
  add(name: string, ending: string, content: Uint8Array, fallback = "file"): string {
    const stem = portableName(name) || fallback;
    const taken = new Set([...this.keys()].map((path) => path.toLowerCase()));
    let path = stem + ending;
    for (let count = 2; taken.has(path.toLowerCase()); count++) path = `${stem}-${count}${ending}`;
    this.set(path, content);
    return path;
  }

  /** Gzipped, since few hosts would compress a file of this kind. */
  addLevel(name: string, level: Level): string {
    return this.add(name, ".level.gz", gzipSync(writeLevel(level), { level: 9 }), "level");
  }

  get bytes(): number {
    return [...this.values()].reduce((sum, content) => sum + Buffer.byteLength(content), 0);
  }
}
