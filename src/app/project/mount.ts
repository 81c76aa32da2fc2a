// The app with a project's game, from the site that `export`, `play` or the Vite plugin has made of it.
import * as v from "valibot";
import type { GameDefinition } from "../../api/game.ts";
import { InputError } from "../../formats/diagnostics.ts";
import { make } from "../dom.ts";
import { download } from "../levels/download.ts";
import type { LevelSource } from "../levels/events.ts";
import { LiveStream } from "../levels/live.ts";
import { readSite } from "../levels/site.ts";
import { type AppHandle, type MountOptions, mountApp } from "../mount.ts";
import { GAME_TOPIC, type GameEvent, type GameSite } from "./events.ts";

export interface ProjectOptions extends Pick<MountOptions, "threads" | "blit" | "useAddress"> {
  /** Called before the app is mounted, and again after each change. */
  onGame?(game: GameDefinition, files: Readonly<Record<string, string>>): void;
}

const ADDRESSES = v.record(v.string(), v.string());
const GAME_SITE = v.object({ script: v.string(), first: v.string(), levels: ADDRESSES, files: ADDRESSES });
/** A stack's first frames are enough, and a server takes no address of any length. */
const MAX_STACK = 3000;

/** Resolves once there is a game to show, which on a live site is when its code is first free of errors. */
export async function mountProject(element: HTMLElement, address: string, options: ProjectOptions): Promise<AppHandle> {
  const base = new URL(address, document.baseURI).href;
  const site = await readSite(base, GAME_SITE);
  if ("live" in site) return followProject(element, new LiveStream(site.live, base), base, options);
  const { onGame, ...others } = options;
  const { game, files } = await loadGame(site, base);
  onGame?.(game, files);
  const levels = mapValues(site.levels, (level) => new URL(level, base).href);
  return mountApp(element, { ...others, game, files, levels, first: site.first });
}

function mapValues<Value>(table: Readonly<Record<string, string>>, convert: (text: string) => Value) {
  return Object.fromEntries(Object.entries(table).map(([name, text]) => [name, convert(text)]));
}

async function loadGame({ script, files }: GameSite, base: string) {
  const game: GameDefinition = (await import(/* @vite-ignore */ new URL(script, base).href)).default;
  return { game, files: mapValues(files, (file) => new URL(file, base).href) };
}

function followProject(element: HTMLElement, stream: LiveStream, base: string, options: ProjectOptions) {
  const { onGame, ...others } = options;
  const lifetime = new AbortController();
  const notice = earlyNotice(element);
  // The app opens a level again if its source is another, so each topic keeps one.
  const sources = new Map<string, LevelSource>();
  const sourceOf = (topic: string) => {
    if (!sources.has(topic)) sources.set(topic, stream.levelSource(topic));
    return sources.get(topic) as LevelSource;
  };
  const describeError = (error: unknown) => locateError(error, base);
  let app: AppHandle | undefined;
  let shown: GameSite | undefined;

  const apply = async (site: GameSite) => {
    if (JSON.stringify(site) === JSON.stringify(shown)) return;
    const { game, files } = await loadGame(site, base);
    if (lifetime.signal.aborted) return;
    const parts = { game, files, levels: mapValues(site.levels, sourceOf), first: site.first };
    const isNewCode = site.script !== shown?.script;
    shown = site;
    onGame?.(game, files);
    // New code begins the level again, which a new map or piece of music need not.
    if (app) return app.update({ ...parts, game: isNewCode ? game : undefined });
    notice.remove();
    app = mountApp(element, { ...others, ...parts, describeError });
    const { dispose } = app;
    app.dispose = () => {
      lifetime.abort();
      dispose();
    };
  };

  return new Promise<AppHandle>((resolve) => {
    const say = (lines: readonly string[]) => (app ? app.showProblems(lines) : notice.show(lines));
    const handle = async ({ site, problems }: GameEvent) => {
      const failure = await (site && apply(site).catch(describeError));
      say(failure ? [...problems, failure] : problems);
      if (app) resolve(app);
    };
    let queue = Promise.resolve();
    const onEvent = (event: GameEvent) => {
      queue = queue.then(() => handle(event));
    };
    stream.follow({ topic: GAME_TOPIC, onEvent, onBreak: ({ message }) => app || say([message]) }, lifetime.signal);
  });
}

/** The server has the source map, and so finds the author's file and line. */
async function locateError(error: unknown, base: string): Promise<string> {
  if (error instanceof InputError) return error.message;
  const frames = String(Object(error).stack).match(/game-\w+\.js:\d+:\d+/g) ?? [];
  const query = new URLSearchParams({ stack: frames.join(" ").slice(0, MAX_STACK) });
  const place = await download(new URL(`live/place?${query}`, base).href).catch(() => undefined);
  return `${new TextDecoder().decode(place) || "game.ts"}: error: ${String(error)}`;
}

/** Until there is a game there is no app, nor its styles. */
function earlyNotice(element: HTMLElement) {
  const box = Object.assign(make("pre", "problems"), { role: "alert" });
  Object.assign(box.style, { margin: 0, padding: "1em", whiteSpace: "pre-wrap", color: "#fff", background: "#611" });
  return {
    remove: () => box.remove(),
    show(lines: readonly string[]) {
      box.textContent = lines.join("\n");
      if (lines.length > 0) element.append(box);
      else box.remove();
    },
  };
}
