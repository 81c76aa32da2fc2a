// What a site says of a project's game.

/** The site.json of a published game. Addresses are relative to that file. */
export interface GameSite {
  /** A module whose default export is the definition. */
  readonly script: string;
  /** The name of the level at which a new game begins. */
  readonly first: string;
  /** By name: the level's address, or on a live site the topic of its builds. */
  readonly levels: Readonly<Record<string, string>>;
  /** The addresses of the logo and the music, by the paths that the definition and the maps give. */
  readonly files: Readonly<Record<string, string>>;
}

/** A live site sends the same under this topic, whenever it changes. */
export const GAME_TOPIC = "game";

export interface GameEvent {
  /** The last that was good, if one has been. */
  readonly site?: GameSite;
  readonly problems: readonly string[];
}
