// What a game says about the page round it. None of this changes how it plays. docs/game-shell.md describes it.
import type { World } from "./world.ts";

/** The performance HUD, the visibility lab, "Inspect the renderer", "Open a level" and "Explore". */
export type StudyTool = "hud" | "lab" | "inspect" | "open" | "explore";

/** "culling" is the switches of the culling stages, with the key that freezes them. */
export type DebugKey = "fly" | "overlays" | "culling" | "screenshot" | "link" | "benchmark";

/** CSS colours. */
export interface Colors {
  readonly background?: string;
  readonly text?: string;
  /** Of lesser text. */
  readonly dim?: string;
  readonly accent?: string;
  readonly danger?: string;
}

/** Each is there unless it is false. */
export interface Menus {
  /** Without it, play begins as soon as the first level has come. */
  readonly title?: boolean;
  /** Without it, a pause shows the still picture, and a click resumes. */
  readonly pause?: boolean;
  /** The page after a death or an exit. Without it, play goes straight on. */
  readonly end?: boolean;
  readonly settings?: boolean;
  /** Continue, Saved games and the quick keys. Without it nothing is stored, but a death still goes back to a checkpoint. */
  readonly saves?: boolean;
  /** The card that lists the keys. */
  readonly controls?: boolean;
  readonly fullScreen?: boolean;
}

/** A number or a text in the status display. */
export interface Readout {
  /** That of an item, or "health", replaces that readout. */
  readonly name: string;
  /** Shown where there is no icon. By default, its name. */
  readonly label?: string;
  /** The `d` of an SVG path, in a square of 24, and its CSS colour. */
  readonly icon?: string;
  readonly color?: string;
  /** Gives it a bar, which is full at this value. */
  readonly max?: number;
  /** At this value or less it takes the colour of danger. */
  readonly low?: number;
  /** "bottom-left" by default. A "caption" is a line of text alone, low in the middle. */
  readonly place?: "bottom-left" | "top-left" | "top-right" | "caption";
  /** It is also among the figures of the pause and end pages. */
  readonly inSummary?: boolean;
  /** Called for each frame, so it must not change the game. Null or "" hides the readout. */
  value(game: World): number | string | null | undefined;
}

export interface StatusDefinition {
  /** By default, where the player can be hurt. */
  readonly health?: boolean;
  /** The inventory, and the ammunition of the weapon in hand. True by default. */
  readonly items?: boolean;
  /** By default, while a weapon is in hand. */
  readonly crosshair?: boolean;
  /** What `say` says. True by default. */
  readonly messages?: boolean;
  readonly readouts?: readonly Readout[];
}

/** A path is relative to the file that holds the definition. */
export interface GameShell {
  /** By default, the game's name. */
  readonly title?: string;
  /** The path of an image, which stands for the title. */
  readonly logo?: string;
  /** The path of the page's icon. */
  readonly icon?: string;
  readonly colors?: Colors;
  /** The paths of the maps, in order. A level's name is its file's, with no folder or extension. */
  readonly levels?: readonly string[];
  /** The path of a WAV, Ogg or MP3 file, for the levels whose worldspawn has no `music`. */
  readonly music?: string;
  /** The paths of the other music that the game's code gives to `playMusic`. */
  readonly tracks?: readonly string[];
  readonly menus?: Menus;
  /** None by default. */
  readonly tools?: readonly StudyTool[];
  readonly debugKeys?: readonly DebugKey[];
  readonly status?: StatusDefinition | false;
  /** With false, every menu and the status display are off, except for what `menus` and `status` ask for. */
  readonly shell?: boolean;
}
