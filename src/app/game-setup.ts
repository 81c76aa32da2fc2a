// The game that the app is given, and what follows from its definition once the defaults are filled in.
import type { GameDefinition } from "../api/game.ts";
import type { GameRules } from "../game/contract/definition.ts";
import type { DebugKey, Menus, StatusDefinition, StudyTool } from "../game/contract/shell.ts";
import type { EntityType } from "../game/entity-type.ts";
import type { Level } from "../level/level.ts";
import { type CompiledLevel, compiledSource } from "./levels/download.ts";
import type { LevelSource } from "./levels/events.ts";
import { levelName } from "./levels/name.ts";

export interface GameSetup {
  readonly game: GameDefinition;
  /** Where the rules depend on the level. The shell is still that of `game`. */
  readonly rulesFor?: (level: Level) => GameRules;
  /** Downloads the code that `rulesFor` needs. It is awaited before a level is used. */
  readonly loadRules?: (level: Level) => Promise<void>;
  readonly types?: readonly EntityType[];
  /** By name. Without them each level stands alone, and has saves of its own. */
  readonly levels?: Readonly<Record<string, CompiledLevel | LevelSource>>;
  /** The level at which a new game begins, if not the first. */
  readonly first?: string;
  /** The addresses of the logo and the music, by path. */
  readonly files?: Readonly<Record<string, string>>;
}

const NO_STATUS = { health: false, items: false, crosshair: false, messages: false };

export class Shell {
  readonly title: string;
  readonly status: StatusDefinition;
  /** In order. */
  private readonly levelNames: readonly string[];

  constructor(readonly setup: GameSetup) {
    const { name, title = name, levels = [], status, shell = true } = setup.game;
    this.title = title;
    this.status = status === false ? NO_STATUS : shell ? (status ?? {}) : { ...NO_STATUS, ...status };
    const given = Object.keys(setup.levels ?? {});
    const listed = levels.flatMap((path) => findName(given, levelName(path)) ?? []);
    this.levelNames = listed.length > 0 ? listed : given;
  }

  hasMenu(menu: keyof Menus): boolean {
    const { menus, shell = true } = this.setup.game;
    return menus?.[menu] ?? shell;
  }

  hasTool(tool: StudyTool): boolean {
    return this.setup.game.tools?.includes(tool) ?? false;
  }

  hasDebugKey(key: DebugKey): boolean {
    return this.setup.game.debugKeys?.includes(key) ?? false;
  }

  /** Whether anything in this game draws the HUD or an overlay. */
  get needsHud(): boolean {
    return (
      this.hasTool("hud") || this.hasTool("inspect") || this.hasDebugKey("overlays") || this.hasDebugKey("culling")
    );
  }

  /** A map may name a file, so one that the page has not listed must be on the page's own site. */
  addressOf(path: string): string | undefined {
    const { files = {} } = this.setup;
    return Object.hasOwn(files, path) ? files[path] : onThisSite(path);
  }

  get firstLevel(): string | undefined {
    return this.setup.first ?? this.levelNames[0];
  }

  /** The game's own spelling of a level's name, if it has that level. */
  findLevel(name: string): string | undefined {
    return findName(Object.keys(this.setup.levels ?? {}), name);
  }

  /** Where an exit of the level `from` leads: to its `map`, or with none to the next in order. */
  levelAfter(from: string, map: string): string | undefined {
    if (map) return this.findLevel(map) ?? this.findLevel(levelName(map));
    const at = this.levelNames.indexOf(from);
    return at < 0 ? undefined : this.levelNames[at + 1];
  }

  /** Its levels bear that name, whatever their files are called. */
  sourceOf(wanted: string): LevelSource | undefined {
    const name = this.findLevel(wanted);
    const given = name === undefined ? undefined : this.setup.levels?.[name];
    if (name === undefined || given === undefined) return undefined;
    const source = typeof given === "function" ? given : compiledSource(given);
    return (emit, signal) => source((event) => emit(event.kind === "level" ? { ...event, name } : event), signal);
  }
}

function findName(names: readonly string[], wanted: string): string | undefined {
  return names.includes(wanted) ? wanted : names.find((name) => name.toLowerCase() === wanted.toLowerCase());
}

export function onThisSite(address: string): string | undefined {
  if (!URL.canParse(address, document.baseURI)) return undefined;
  return new URL(address, document.baseURI).origin === location.origin ? address : undefined;
}

const COLOR_PROPERTIES = { background: "--ink", text: "--text", dim: "--dim", accent: "--accent", danger: "--danger" };

/** Gives the app's element the game's name and colours. Returns what was wrong with them. */
export function dress(root: HTMLElement, { title, setup }: Shell): string[] {
  root.ariaLabel = title;
  return Object.entries(COLOR_PROPERTIES).flatMap(([name, property]) => {
    const color = setup.game.colors?.[name as keyof typeof COLOR_PROPERTIES] ?? "";
    const isColor = CSS.supports("color", color);
    root.style.setProperty(property, isColor ? color : "");
    return isColor || !color ? [] : [`The game's colors.${name} is "${color}", which is not a CSS colour.`];
  });
}
