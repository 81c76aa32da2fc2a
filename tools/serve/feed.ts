// What `play` tells its pages, as server-sent events, and the level that they then fetch. The level is held in
// memory, so no request ever names a file on the disk.
import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import {
  type CompileEvent,
  type LevelReady,
  type LoadFailure,
  type LoadProgress,
  PROGRESS_MS,
  type Site,
} from "../../src/app/levels/events.ts";

const SITE = { live: "live/events" } satisfies Site;

export class Feed {
  private readonly pages = new Set<ServerResponse>();
  private delivery: LevelReady<string> | undefined;
  private bytes: Uint8Array | undefined;
  /** Whatever has happened since the delivery. */
  private since: LoadProgress | LoadFailure | undefined;
  private progressTime = 0;

  progress(stage: string, fraction: number, urgent: boolean): void {
    const isSameStage = this.since?.kind === "progress" && this.since.stage === stage;
    if (isSameStage && performance.now() < this.progressTime + PROGRESS_MS) return;
    this.progressTime = performance.now();
    this.since = { kind: "progress", stage, fraction, urgent };
    this.emit(this.since);
  }

  fail(diagnostics: readonly string[]): void {
    this.since = { kind: "failure", diagnostics };
    this.emit(this.since);
  }

  deliver({ level, ...rest }: Omit<LevelReady<Uint8Array>, "kind">): void {
    this.bytes = level;
    this.delivery = { kind: "level", level: `live/level?${randomUUID()}`, ...rest };
    this.since = undefined;
    this.emit(this.delivery);
  }

  /** A Connect middleware. */
  readonly handle = (request: IncomingMessage, response: ServerResponse, next: () => void): void => {
    const [path] = (request.url ?? "").split("?");
    const begin = (type: string) => response.setHeader("Content-Type", type).setHeader("Cache-Control", "no-store");
    if (path === "/site.json") begin("application/json").end(JSON.stringify(SITE));
    else if (path === "/live/level" && this.bytes) begin("application/octet-stream").end(this.bytes);
    else if (path === `/${SITE.live}`) {
      begin("text/event-stream").write("retry: 1000\n\n");
      this.pages.add(response.on("close", () => this.pages.delete(response)));
      for (const event of [this.delivery, this.since]) if (event) this.emit(event, [response]);
    } else next();
  };

  private emit(event: CompileEvent<string>, pages: Iterable<ServerResponse> = this.pages): void {
    for (const page of pages) page.write(`data: ${JSON.stringify(event)}\n\n`);
  }
}
