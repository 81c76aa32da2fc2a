// The level that this copy of the app was put there to play: a published one, or whatever `play` has built last.
import * as v from "valibot";
import { InputError } from "../../formats/diagnostics.ts";
import { compiledSource, download } from "./download.ts";
import type { LevelSource, Site } from "./events.ts";
import { LiveStream } from "./live.ts";

export const SITE_FILE = "site.json";

/** Reads a site.json, which is of this shape unless the site is live. */
export async function readSite<Shape extends v.GenericSchema>(address: string, shape: Shape, signal?: AbortSignal) {
  const text = new TextDecoder().decode(await download(address, signal));
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), v.union([shape, v.object({ live: v.string() })])), text);
  if (!parsed.success) throw new InputError({ file: address }, "the server sent something else in its place");
  return parsed.output;
}

export const siteSource: LevelSource = async (emit, signal) => {
  const site: Site = await readSite(SITE_FILE, v.object({ level: v.string() }), signal);
  await ("live" in site ? new LiveStream(site.live).levelSource() : compiledSource(site.level))(emit, signal);
};
