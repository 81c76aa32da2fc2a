// The public types of the player in a page.
import type { GamePlayer, World } from "../game/contract/world.ts";
import type { GameDefinition } from "./game.ts";
import type { GameChoice, Level, Stats, View, Viewpoint } from "./types.ts";

/** The address of a `.level`, its bytes (gzipped or not), or the level itself. */
export type LevelInput = string | URL | Uint8Array | ArrayBuffer | Level;

interface CommonOptions {
  /** By default one for each core. A page that is not cross-origin isolated always has one. */
  readonly threads?: number;
  /** Gives the words that are shown for an exception in the game's code. */
  readonly describeError?: (error: unknown) => string | Promise<string>;
}

export interface PlayerOptions extends GameChoice, CommonOptions {
  readonly level: LevelInput;
}

export interface GameContent {
  readonly game: GameDefinition;
  /** By name: "maps/cave.map" in the definition is "cave" here. */
  readonly levels: Readonly<Record<string, LevelInput>>;
  /** The address of the logo and of each piece of music, by its path. One that is not here is relative to the page. */
  readonly files?: Readonly<Record<string, string>>;
}

export interface MountGameOptions extends GameContent, CommonOptions {
  /** The name of the level at which a new game begins, if not the first. */
  readonly first?: string;
}

/** What each of the engine's events brings. A game's own events bring what it gave to `emit`. */
export interface PlayerEvents {
  /** A level has begun: afresh, after an exit, or from a save. */
  start: { readonly level: string; readonly restored: boolean };
  pause: undefined;
  resume: undefined;
  hurt: { readonly amount: number; readonly health: number; readonly cause: string };
  death: undefined;
  exit: { readonly map: string };
  checkpoint: undefined;
  /** What is being said has changed. It is "" when that is over. */
  message: { readonly text: string };
  /** The game's code has thrown. */
  error: { readonly error: unknown };
}

export type PlayerState =
  "loading" | "title" | "playing" | "paused" | "ended" | "benchmarking" | "guided" | "lab" | "failed";

export interface Player {
  /** True once the first level is on the screen; false if it failed, which the player then says itself. */
  readonly ready: Promise<boolean>;
  /** Undefined once it is disposed of. */
  readonly state: PlayerState | undefined;
  /** Of the last frame. These five are undefined while there is no level. */
  readonly view: View | undefined;
  readonly stats: Stats | undefined;
  /** The name of the level. */
  readonly level: string | undefined;
  /** As the game's own code sees them. Each start makes new ones, so do not keep them. */
  readonly world: World | undefined;
  readonly player: GamePlayer | undefined;
  /** Returns a function that ends the listening. */
  on<Name extends keyof PlayerEvents>(event: Name, listener: (detail: PlayerEvents[Name]) => void): () => void;
  on<Detail = unknown>(event: string, listener: (detail: Detail) => void): () => void;
  /** Opens another level, and resolves as `ready` does. */
  load(level: LevelInput): Promise<boolean>;
  /** Begins a new game, at its start or at a viewpoint in this level. Throws while there is no level. */
  play(viewpoint?: Viewpoint): void;
  pause(): void;
  resume(): void;
  /** The game in progress as JSON text, as "Export" writes it. Throws while there is none. */
  save(): string;
  /** Plays on from what `save` gave, or else from the newest stored save. False if there is none or it is refused. */
  restore(save?: string): Promise<boolean>;
  /** Swaps in new code, levels or files. The level begins again, with the player in place. */
  update(changes: Partial<GameContent>): void;
  /** Gives the player the keyboard. */
  focus(): void;
  /** Stops the threads and sounds, lets go of the memory, and removes everything that mounting added. */
  dispose(): void;
}
