// A player in an element. main.ts makes a page of it, and api.ts offers a narrower form to other people's.
import type { GameOptions, Place } from "../game/game.ts";
import type { Level } from "../level/level.ts";
import type { RenderStats } from "../render/stats.ts";
import type { Camera } from "../world/camera.ts";
import type { Blit } from "./display/display.ts";
import { make } from "./dom.ts";
import { compiledSource } from "./levels/download.ts";
import { siteSource } from "./levels/site.ts";
import { type Link, readLink } from "./link.ts";
import { Player, type State } from "./player.ts";
import hudStyles from "./styles/hud.css?inline";
import menuStyles from "./styles/menu.css?inline";
import playerStyles from "./styles/player.css?inline";
import statusStyles from "./styles/status.css?inline";

/** A compiled level: its address, its bytes (gzipped or not), or the level itself. */
export type LevelInput = string | URL | Uint8Array | Level;

export interface PlayerOptions {
  /** By default, the level that the `site.json` beside the page names. */
  readonly level?: LevelInput;
  /** Entity types of your own, beside the built-in ones. */
  readonly entityTypes?: GameOptions["types"];
  /** By default one for each core. A page that is not cross-origin isolated always has one. */
  readonly threads?: number;
  /** Which of Pixi's renderers shows the picture. By default WebGL, unless it is missing or emulated. */
  readonly blit?: Blit;
  /** Takes level, camera and HUD state from the page's address, and writes them there on request. */
  readonly useAddress?: boolean;
}

export interface PlayerHandle {
  /** True once the first level is on the screen; false if it failed, which the player then says itself. */
  readonly ready: Promise<boolean>;
  readonly state: State;
  /** Of the last frame. Undefined while there is no level. */
  readonly camera: Readonly<Camera> | undefined;
  readonly stats: Readonly<RenderStats> | undefined;
  /** Opens another level, and resolves as `ready` does. */
  load(level: LevelInput): Promise<boolean>;
  /** Begins a new game, at the level's start or with the eye at a place. */
  play(place?: Place): void;
  /** Gives the player the keyboard. */
  focus(): void;
  /** Stops the threads and sounds, and removes everything that `mountPlayer` added. */
  dispose(): void;
}

/** A link may choose among the levels of its own site, but not send the page elsewhere. */
function linkedLevel({ level }: Link): string | undefined {
  if (!level || !URL.canParse(level, document.baseURI)) return undefined;
  return new URL(level, document.baseURI).origin === location.origin ? level : undefined;
}

/** The player fills `element`, which needs a height of its own. */
export function mountPlayer(element: HTMLElement, options: PlayerOptions = {}): PlayerHandle {
  const lifetime = new AbortController();
  const root = make("div", "halfspace", make("style", "", playerStyles, menuStyles, statusStyles, hudStyles));
  Object.assign(root, { tabIndex: 0, role: "application", ariaLabel: "Halfspace" });
  element.append(root);

  const link = options.useAddress ? readLink(new URLSearchParams(location.search)) : undefined;
  const player = new Player(root, options, link, lifetime.signal);
  const level = (link && linkedLevel(link)) ?? options.level;
  return {
    ready: player.loader.open(level === undefined ? siteSource : compiledSource(level)),
    get state() {
      return player.state;
    },
    get camera() {
      return player.session?.camera;
    },
    get stats() {
      return player.session?.renderer.stats;
    },
    load: async (next) => !lifetime.signal.aborted && player.loader.open(compiledSource(next)),
    play: (place) => player.start(place),
    focus: () => root.focus({ preventScroll: true }),
    dispose() {
      lifetime.abort();
      root.remove();
    },
  };
}
