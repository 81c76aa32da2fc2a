// The level that this copy of the app was put there to play: a published one, or whatever `play` has built last.
import * as v from "valibot";
import { InputError } from "../../formats/diagnostics.ts";
import { compiledSource, download, unpackLevel } from "./download.ts";
import type { BuildNews, Delivery, LevelSource, Site } from "./news.ts";

const SITE_FILE = "site.json";
const SiteText = v.pipe(
  v.string(),
  v.parseJson(),
  v.union([v.object({ level: v.string() }), v.object({ live: v.string() })]),
);

function liveSource(url: string): LevelSource {
  return (tell, signal) =>
    new Promise((_, reject) => {
      const events = new EventSource(url);
      let newest: Delivery<string> | undefined;
      const deliver = async (delivery: Delivery<string>) => {
        const level = await unpackLevel(await download(delivery.level, signal), delivery.name);
        if (delivery === newest) tell({ ...delivery, level });
      };
      signal.addEventListener("abort", () => events.close());
      events.onmessage = ({ data }) => {
        const news: BuildNews<string> = JSON.parse(data);
        if (news.kind !== "level") return tell(news);
        // A stream that has reconnected begins with what it had already said.
        if (news.level === newest?.level) return;
        newest = news;
        deliver(news).catch((error) => news === newest && reject(error));
      };
      // With a level in hand, play goes on, and the browser reconnects by itself when the server is back.
      events.onerror = () => newest || reject(new InputError({ file: url }, "the server has stopped; start it again"));
    });
}

export const siteSource: LevelSource = async (tell, signal) => {
  const parsed = v.safeParse(SiteText, new TextDecoder().decode(await download(SITE_FILE, signal)));
  if (!parsed.success) throw new InputError({ file: SITE_FILE }, "the server sent something else in its place");
  const site: Site = parsed.output;
  await ("live" in site ? liveSource(site.live) : compiledSource(site.level))(tell, signal);
};
