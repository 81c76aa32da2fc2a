// The events of a `play` server. A browser opens few connections to one host, among all its tabs, so a page has a
// single stream, which it opens again when it wants another topic. The server begins each with the present state.
import { InputError } from "../../formats/diagnostics.ts";
import { buildReader } from "../../level/read.ts";
import { download } from "./download.ts";
import type { CompileEvent, LevelReady, LevelSource } from "./events.ts";

interface Follower<Event> {
  /** A server of a single level has one topic, which is "". */
  readonly topic: string;
  onEvent(event: Event): void;
  /** The browser reconnects by itself when the server is back. */
  onBreak(error: InputError): void;
}

export class LiveStream {
  private readonly followers = new Set<Follower<never>>();
  private events: EventSource | undefined;

  /** Addresses from the server are relative to `base`. */
  constructor(
    private readonly address: string,
    private readonly base = document.baseURI,
  ) {}

  follow<Event>(follower: Follower<Event>, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.followers.add(follower);
    signal.addEventListener("abort", () => {
      this.followers.delete(follower);
      if (this.followers.size === 0) this.events?.close();
    });
    this.reopen();
  }

  levelSource(topic = ""): LevelSource {
    return (emit, signal) =>
      new Promise((_, reject) => {
        const readBuild = buildReader();
        let newest: LevelReady<string> | undefined;
        const deliver = async (ready: LevelReady<string>) => {
          const bytes = await download(new URL(ready.level, this.base).href, signal);
          if (ready === newest) emit({ ...ready, level: readBuild(bytes, ready.name) });
        };
        const onEvent = (event: CompileEvent<string>) => {
          if (event.kind !== "level") return emit(event);
          // A stream that has reconnected begins with what it had already said.
          if (event.level === newest?.level) return;
          newest = event;
          deliver(event).catch((error) => event === newest && reject(error));
        };
        // With a level in hand, play goes on without the server.
        this.follow({ topic, onEvent, onBreak: (error) => newest || reject(error) }, signal);
      });
  }

  private reopen(): void {
    const url = new URL(this.address, this.base);
    const topics = new Set([...this.followers].map(({ topic }) => topic));
    for (const topic of topics) url.searchParams.append("topic", topic);
    this.events?.close();
    this.events = new EventSource(url);
    for (const topic of topics) {
      this.events.addEventListener(encodeURIComponent(topic) || "message", ({ data }) => {
        for (const follower of this.followers)
          if (follower.topic === topic) follower.onEvent(JSON.parse(data) as never);
      });
    }
    this.events.onerror = () => {
      const error = new InputError({ file: this.address }, "the server has stopped; start it again");
      for (const follower of this.followers) follower.onBreak(error);
    };
  }
}
