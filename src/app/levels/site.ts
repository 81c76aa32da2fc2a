// The level that this copy of the app was put there to play: a published one, or whatever `play` has built last.
import { InputError } from "../../formats/diagnostics.ts";
import { compiledSource, download, unpackLevel } from "./download.ts";
import type { BuildNews, Delivery, LevelSource, Site } from "./news.ts";

const SITE = "site.json";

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
  const text = new TextDecoder().decode(await download(SITE, signal));
  if (!text.startsWith("{")) throw new InputError({ file: SITE }, "the server sent something else in its place");
  const site: Site = JSON.parse(text);
  await ("live" in site ? liveSource(site.live) : compiledSource(site.level))(tell, signal);
};
