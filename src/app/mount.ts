// The app in an element. src/entries makes a page of it, and offers a narrower form to other people's.
import type { World } from "../game/contract/world.ts";
import type { Place } from "../game/game.ts";
import type { RenderStats } from "../render/stats.ts";
import type { Camera } from "../world/camera.ts";
import { adoptStyles } from "./adopt-styles.ts";
import { App, type AppOptions } from "./app.ts";
import { make } from "./dom.ts";
import { type GameSetup, onThisSite, Shell } from "./game-setup.ts";
import { linkedStop } from "./guide-host.ts";
import { type CompiledLevel, compiledSource } from "./levels/download.ts";
import { siteSource } from "./levels/site.ts";
import { readLink } from "./link.ts";
import type { AppState } from "./state.ts";
import appStyles from "./styles/app.css?inline";
import menuStyles from "./styles/menu.css?inline";
import statusStyles from "./styles/status.css?inline";
import touchStyles from "./styles/touch.css?inline";

export interface MountOptions extends AppOptions, GameSetup {
  /** By default the game's first, or else the level that the `site.json` beside the page names. */
  readonly level?: CompiledLevel;
}

export interface AppHandle {
  /** True once the first level is on the screen; false if it failed, which the app then says itself. */
  readonly ready: Promise<boolean>;
  /** Undefined once it is disposed of. */
  readonly state: AppState | undefined;
  /** Of the last frame. Undefined while there is no level. */
  readonly camera: Readonly<Camera> | undefined;
  readonly stats: Readonly<RenderStats> | undefined;
  readonly level: string | undefined;
  readonly world: World | undefined;
  /** Returns a function that ends the listening. */
  on(event: string, listener: (detail: never) => void): () => void;
  /** Opens another level, and resolves as `ready` does. */
  load(level: CompiledLevel): Promise<boolean>;
  /** Begins a new game, at the level's start or with the eye at a place. */
  play(place?: Place): void;
  pause(): void;
  resume(): void;
  /** Throws while no game is in progress. */
  save(): string;
  /** By default, from the newest stored save. */
  restore(save?: string): Promise<boolean>;
  /** Swaps in new code, levels or files, with the player in place. */
  update(changes: Partial<Pick<GameSetup, "game" | "levels" | "files" | "first">>): void;
  /** Shows errors over the game until it is called with none. */
  showProblems(lines: readonly string[]): void;
  /** Gives the app the keyboard. */
  focus(): void;
  /** Stops the threads and sounds, lets go of the memory, and removes everything that `mountApp` added. */
  dispose(): void;
}

/** The app fills `element`, which needs a height of its own. */
export function mountApp(element: HTMLElement, options: MountOptions): AppHandle {
  const root = Object.assign(make("div", "halfspace"), { tabIndex: 0, role: "application" });
  element.append(root);
  adoptStyles(root, appStyles, menuStyles, statusStyles, touchStyles);

  const shell = new Shell(options);
  // A link can set every study tool, so only a game that makes links takes them.
  const takesLinks = options.useAddress && shell.hasDebugKey("link");
  const link = takesLinks ? readLink(new URLSearchParams(location.search)) : undefined;
  const app = new App(root, shell, options, link);
  // A link may choose among the levels of its own site, but not send the page elsewhere.
  const level = (link?.level && onThisSite(link.level)) ?? options.level;
  const first = (options.useAddress && linkedStop(shell)?.level) || shell.firstLevel;
  const source = level === undefined ? shell.sourceOf(first ?? "") : compiledSource(level);
  return handleOf(app, app.loader.open(source ?? siteSource));
}

/** Nothing but `app` leads from the handle to the engine, so a handle that is kept after `dispose` keeps no memory. */
function handleOf(app: App | undefined, ready: Promise<boolean>): AppHandle {
  return {
    ready,
    get state() {
      return app?.state;
    },
    get camera() {
      return app?.session?.camera;
    },
    get stats() {
      return app?.session?.renderer.stats;
    },
    get level() {
      return app?.session?.name;
    },
    get world() {
      return app?.session?.game;
    },
    on: (event, listener) => app?.events.on(event, listener) ?? (() => {}),
    load: async (level) => app?.loader.open(compiledSource(level)) ?? false,
    play: (place) => app?.playthrough.begin(false, place),
    pause() {
      if (app?.state === "playing") app.showMenu();
    },
    resume: () => app?.resume(),
    save() {
      if (!app?.session || !app.playthrough.isUnderWay) throw new Error("no game is in progress");
      return app.playthrough.saveText(app.session);
    },
    async restore(save) {
      if (!app) return false;
      const { playthrough } = app;
      const newest = playthrough.slots?.newest;
      return save !== undefined ? playthrough.restore(save, "save") : newest !== undefined && playthrough.load(newest);
    },
    update: (changes) => app?.update(changes),
    showProblems: (lines) => app?.notices.showBuildProblems(lines),
    focus: () => app?.root.focus({ preventScroll: true }),
    dispose() {
      app?.dispose();
      app = undefined;
    },
  };
}
