// Other renderers, which draw the same maps from the same cameras.
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { promisify } from "node:util";
import type { CorpusMap } from "../../corpus/corpus.ts";
import { Failure, lastLine } from "../../corpus/run.ts";
import type { Workbench } from "./workbench.ts";

export interface Peer {
  readonly name: string;
  /** Over one frame for each camera of the file. A peer that has one thread ignores `threads`. */
  fps(map: CorpusMap, cameras: string, size: string, threads: number): Promise<number>;
  /** The sum of red, green and blue for each pixel that it draws from one camera. */
  brightness(map: CorpusMap, camera: string, size: string): Promise<Float64Array>;
}

/** Any program that speaks the protocol of docs/performance.md. */
export class PeerProgram implements Peer {
  readonly name: string;
  private readonly folder: string;

  constructor(
    private readonly bench: Pick<Workbench, "path">,
    private readonly program: string,
  ) {
    this.name = basename(program);
    this.folder = bench.path("peers", this.name);
    mkdirSync(this.folder, { recursive: true });
  }

  async fps(map: CorpusMap, cameras: string, size: string, threads: number): Promise<number> {
    const line = lastLine(await this.run(map, cameras, size, String(threads)));
    const fps = Number(line);
    if (fps > 0 && Number.isFinite(fps)) return fps;
    throw new Failure(`${this.program} must print its frames a second last, but printed ${JSON.stringify(line)}`);
  }

  async brightness(map: CorpusMap, camera: string, size: string): Promise<Float64Array> {
    const [cameras, picture] = [this.bench.path("still.txt"), this.bench.path("still.ppm")];
    writeFileSync(cameras, `${camera}\n`);
    // Emptied, so that an earlier picture is not taken for this one.
    writeFileSync(picture, "");
    await this.run(map, cameras, size, "1", picture);
    const file = readFileSync(picture);
    const [width, height] = size.split("x").map(Number);
    const header = new RegExp(`^P6\\s+${width}\\s+${height}\\s+255\\s`).exec(file.toString("latin1", 0, 64));
    const rgb = file.subarray(header?.[0].length);
    if (!header || rgb.length !== 3 * width * height)
      throw new Failure(`${this.program} did not write a binary PPM of ${size} to ${picture}`);
    return Float64Array.from({ length: width * height }, (_, i) => rgb[3 * i] + rgb[3 * i + 1] + rgb[3 * i + 2]);
  }

  private async run(map: CorpusMap, ...args: string[]): Promise<string> {
    const running = promisify(execFile)(resolve(this.program), [map.path, this.folder, ...args], {
      maxBuffer: 2 ** 28,
    });
    const { stdout } = await running.catch((error: Error) => {
      throw new Failure(`${this.program} failed on ${map.name}: ${error.message.trimEnd()}`);
    });
    return stdout;
  }
}
