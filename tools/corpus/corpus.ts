// A corpus is a folder of maps. Whatever reference material lies among them is found by its name.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, extname, join, sep } from "node:path";
import { isStray } from "../build/files.mjs";

/** From an `expected.json` beside the map. The map is a room, seen from `0 0 64 0 0`. */
export interface Expectation {
  /** At the centre of the picture. */
  readonly depth?: number;
  /** Text that standard error must contain. */
  readonly says?: string;
  readonly leaks?: boolean;
  readonly fails?: boolean;
}

export interface PeerStats {
  readonly worldNodes: number;
  readonly worldFaces: number;
  readonly meanDepth: number;
}

export interface CorpusMap {
  readonly name: string;
  /** A `.map`, or a Quake `.bsp`. */
  readonly path: string;
  /** The `.map` that holds its brushes, if there is one. */
  readonly source?: string;
  readonly expectation?: Expectation;
  /** From a `peer-figures.json`. */
  readonly peer?: PeerStats;
  /** A folder `pictures/NAME`, with `cameras.txt`. */
  readonly pictures?: string;
}

export interface Corpus {
  /** The largest first, so that no core is left with a large one at the end. */
  readonly maps: CorpusMap[];
  /** The folder of `check-depth.mjs`, `cameras.mjs` and `compare-pictures.mjs`. */
  readonly tools?: string;
}

export function openCorpus(folder: string): Corpus {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => !path.split(sep).some(isStray))
    .map((path) => join(folder, path))
    .sort();
  const find = (...ending: string[]) => paths.find((path) => path.endsWith(join("/", ...ending)));
  const entryOf = <Entry>(path: string | undefined, name: string): Entry | undefined => {
    if (path === undefined || !paths.includes(path)) return undefined;
    return new Map<string, Entry>(Object.entries(JSON.parse(readFileSync(path, "utf8")))).get(name);
  };
  const folderOf = (path: string | undefined) => path && dirname(path);

  const mapPaths = paths.filter((path) => /\.(map|bsp)$/i.test(path) && statSync(path).isFile());
  const maps = mapPaths
    .sort((a, b) => statSync(b).size - statSync(a).size)
    .map((path) => {
      const name = basename(path, extname(path));
      const isMap = /\.map$/i.test(path);
      return {
        name: isMap ? name : basename(path),
        path,
        source: isMap ? path : find(`${name}.map`),
        expectation: entryOf<Expectation>(join(dirname(path), "expected.json"), name),
        peer: isMap ? entryOf<PeerStats>(find("peer-figures.json"), name) : undefined,
        pictures: folderOf(find("pictures", name, "cameras.txt")),
      };
    });
  return { maps, tools: folderOf(find("check-depth.mjs")) };
}
