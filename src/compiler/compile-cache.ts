// What one compile leaves for the next. Nothing here guesses which edits matter: a result is used again only if all
// that it was made from is the same, so a level comes out byte for byte as a cold compile would give it.
import type { Reporter } from "../formats/diagnostics.ts";
import { BrushMemo } from "../formats/map/brush-memo.ts";
import type { CubeMaps } from "./environment/capture.ts";
import type { KeptGeometry } from "./geometry/kept-geometry.ts";
import type { LightCache } from "./light/bake.ts";
import { RecordedMessages } from "./recorded-messages.ts";
import { isSameData } from "./same-data.ts";

/** Gives what `run` gives, or what it gave before for the same `inputs`, which must be all that it reads. */
export type Reuse = <Result>(inputs: unknown, run: (report: Reporter) => Promise<Result>) => Promise<Result>;

/** Neither what is put into it nor what comes out of it may be changed. */
export class CompileCache {
  readonly brushes = new BrushMemo();
  geometry: KeptGeometry | undefined;
  light: LightCache | undefined;
  cubeMaps: CubeMaps | undefined;
  private readonly files = new Map<string, { bytes: Uint8Array; decoded: Promise<unknown> }>();
  private readonly stages = new Map<string, { inputs: unknown; result: unknown; messages: RecordedMessages }>();

  /** An image or a mesh. One file must always be given the same `decode`. */
  decoded<Value>(
    file: string,
    bytes: Uint8Array,
    decode: (bytes: Uint8Array, file: string) => Promise<Value>,
  ): Promise<Value> {
    const known = this.files.get(file);
    if (known && isSameData(known.bytes, bytes)) return known.decoded as Promise<Value>;
    const decoded = decode(bytes, file);
    this.files.set(file, { bytes, decoded });
    return decoded;
  }

  /** Keeps the latest result of the stage with this name, and repeats its messages when it is used again. */
  stage(name: string, report: Reporter): Reuse {
    return async <Result>(inputs: unknown, run: (report: Reporter) => Promise<Result>) => {
      let kept = this.stages.get(name);
      if (!kept || !isSameData(kept.inputs, inputs)) {
        const messages = new RecordedMessages(report);
        kept = { inputs, result: await run(messages), messages };
        this.stages.set(name, kept);
      }
      kept.messages.tell(report);
      return kept.result as Result;
    };
  }
}

/** Without a cache, the stage always runs. */
export function stageOf(cache: CompileCache | undefined, name: string, report: Reporter): Reuse {
  return cache?.stage(name, report) ?? ((_, run) => run(report));
}
