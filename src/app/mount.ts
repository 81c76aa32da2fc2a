// The app in an element. main.ts makes a page of it, and api.ts offers a narrower form to other people's.
import type { Place } from "../game/game.ts";
import type { RenderStats } from "../render/stats.ts";
import type { Camera } from "../world/camera.ts";
import { adoptStyles } from "./adopt-styles.ts";
import { App, type AppOptions } from "./app.ts";
import { make } from "./dom.ts";
import { type CompiledLevel, compiledSource } from "./levels/download.ts";
import { siteSource } from "./levels/site.ts";
import { type Link, readLink } from "./link.ts";
import type { AppState } from "./state.ts";
import appStyles from "./styles/app.css?inline";
import hudStyles from "./styles/hud.css?inline";
import menuStyles from "./styles/menu.css?inline";
import statusStyles from "./styles/status.css?inline";
import touchStyles from "./styles/touch.css?inline";

export interface MountOptions extends AppOptions {
  /** By default, the level that the `site.json` beside the page names. */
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
  /** Opens another level, and resolves as `ready` does. */
  load(level: CompiledLevel): Promise<boolean>;
  /** Begins a new game, at the level's start or with the eye at a place. */
  play(place?: Place): void;
  /** Gives the app the keyboard. */
  focus(): void;
  /** Stops the threads and sounds, lets go of the memory, and removes everything that `mountApp` added. */
  dispose(): void;
}

/** A link may choose among the levels of its own site, but not send the page elsewhere. */
function linkedLevel({ level }: Link): string | undefined {
  if (!level || !URL.canParse(level, document.baseURI)) return undefined;
  return new URL(level, document.baseURI).origin === location.origin ? level : undefined;
}

/** The app fills `element`, which needs a height of its own. */
export function mountApp(element: HTMLElement, { level, ...options }: MountOptions): AppHandle {
  const root = make("div", "halfspace");
  Object.assign(root, { tabIndex: 0, role: "application", ariaLabel: "Halfspace" });
  element.append(root);
  adoptStyles(root, appStyles, menuStyles, statusStyles, hudStyles, touchStyles);

  const link = options.useAddress ? readLink(new URLSearchParams(location.search)) : undefined;
  const app = new App(root, options, link);
  const first = (link && linkedLevel(link)) ?? level;
  return handleOf(app, app.loader.open(first === undefined ? siteSource : compiledSource(first)));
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
    load: async (level) => app?.loader.open(compiledSource(level)) ?? false,
    play: (place) => app?.start(false, place),
    focus: () => app?.root.focus({ preventScroll: true }),
    dispose() {
      app?.dispose();
      app = undefined;
    },
  };
}
