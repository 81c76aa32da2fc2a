// The level that this copy of the app was put there to play: a published one, or whatever `play` has built last.
import * as v from "valibot";
import { InputError } from "../../formats/diagnostics.ts";
import { compiledSource, download, unpackLevel } from "./download.ts";
import type { CompileEvent, LevelReady, LevelSource, Site } from "./events.ts";

const SITE_FILE = "site.json";
const SiteText = v.pipe(
  v.string(),
  v.parseJson(),
  v.union([v.object({ level: v.string() }), v.object({ live: v.string() })]),
);

function liveSource(url: string): LevelSource {
  return (emit, signal) =>
    new Promise((_, reject) => {
      const events = new EventSource(url);
      let newest: LevelReady<string> | undefined;
      const deliver = async (ready: LevelReady<string>) => {
        const level = await unpackLevel(await download(ready.level, signal), ready.name);
        if (ready === newest) emit({ ...ready, level });
      };
      signal.addEventListener("abort", () => events.close());
      events.onmessage = ({ data }) => {
        const event: CompileEvent<string> = JSON.parse(data);
        if (event.kind !== "level") return emit(event);
        // A stream that has reconnected begins with what it had already said.
        if (event.level === newest?.level) return;
        newest = event;
        deliver(event).catch((error) => event === newest && reject(error));
      };
      // With a level in hand, play goes on, and the browser reconnects by itself when the server is back.
      events.onerror = () => newest || reject(new InputError({ file: url }, "the server has stopped; start it again"));
    });
}

export const siteSource: LevelSource = async (emit, signal) => {
  const parsed = v.safeParse(SiteText, new TextDecoder().decode(await download(SITE_FILE, signal)));
  if (!parsed.success) throw new InputError({ file: SITE_FILE }, "the server sent something else in its place");
  const site: Site = parsed.output;
  await ("live" in site ? liveSource(site.live) : compiledSource(site.level))(emit, signal);
};
