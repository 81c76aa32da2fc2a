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

/** As Connect, and so Vite, takes it. */
export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** What is behind the addresses of a live site. */
export interface LiveSite {
  /** A page's one stream carries all the topics that it wants, since a browser opens few connections to a host. */
  follow(topic: string, page: ServerResponse): void;
  /** What is at `live/NAME`. */
  find(name: string, query: URLSearchParams): { type: string; body: Uint8Array | string } | undefined;
}

const SITE = { live: "live/events" } satisfies Site;

/** `base` is the folder of the server in which site.json is. */
export function serveLive(site: LiveSite, base = "/"): Middleware {
  return ({ url = "" }, response, next) => {
    const [path, search] = url.startsWith(base) ? url.slice(base.length).split("?") : [""];
    const query = new URLSearchParams(search);
    const begin = (type: string) => response.setHeader("Content-Type", type).setHeader("Cache-Control", "no-store");
    if (path === "site.json") begin("application/json").end(JSON.stringify(SITE));
    else if (path === SITE.live) {
      begin("text/event-stream").write("retry: 1000\n\n");
      for (const topic of new Set(query.has("topic") ? query.getAll("topic") : [""])) site.follow(topic, response);
    } else {
      const found = path.startsWith("live/") && site.find(path.slice("live/".length), query);
      if (found) begin(found.type).end(found.body);
      else next();
    }
  };
}

/** The pages that follow one topic. */
export class Audience<Event> {
  private readonly pages = new Set<ServerResponse>();

  constructor(private readonly topic: string) {}

  /** `missed` brings the page up to date. */
  add(page: ServerResponse, missed: readonly (Event | undefined)[]): void {
    this.pages.add(page.on("close", () => this.pages.delete(page)));
    for (const event of missed) if (event) this.emit(event, [page]);
  }

  emit(event: Event, pages: Iterable<ServerResponse> = this.pages): void {
    const name = this.topic && `event: ${encodeURIComponent(this.topic)}\n`;
    for (const page of pages) page.write(`${name}data: ${JSON.stringify(event)}\n\n`);
  }
}

/** The builds of one level. */
export class Feed implements LiveSite {
  private readonly audience: Audience<CompileEvent<string>>;
  private delivery: LevelReady<string> | undefined;
  private bytes: Uint8Array | undefined;
  /** Whatever has happened since the delivery. */
  private since: LoadProgress | LoadFailure | undefined;
  private progressTime = 0;

  constructor(private readonly topic = "") {
    this.audience = new Audience(topic);
  }

  progress(stage: string, fraction: number, urgent: boolean): void {
    const isSameStage = this.since?.kind === "progress" && this.since.stage === stage;
    if (isSameStage && performance.now() < this.progressTime + PROGRESS_MS) return;
    this.progressTime = performance.now();
    this.since = { kind: "progress", stage, fraction, urgent };
    this.audience.emit(this.since);
  }

  fail(diagnostics: readonly string[]): void {
    this.since = { kind: "failure", diagnostics };
    this.audience.emit(this.since);
  }

  deliver({ level, ...rest }: Omit<LevelReady<Uint8Array>, "kind">): void {
    const query = new URLSearchParams({ topic: this.topic, delivery: randomUUID() });
    this.bytes = level;
    this.delivery = { kind: "level", level: `live/level?${query}`, ...rest };
    this.since = undefined;
    this.audience.emit(this.delivery);
  }

  follow(_: string, page: ServerResponse): void {
    this.audience.add(page, [this.delivery, this.since]);
  }

  find(name: string) {
    return name === "level" && this.bytes ? { type: "application/octet-stream", body: this.bytes } : undefined;
  }
}
