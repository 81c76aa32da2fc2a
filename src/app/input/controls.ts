// The controls that one game has, and the key and the button of each.
import type { DebugKey } from "../../game/contract/shell.ts";
import type { Game } from "../../game/game.ts";
import { weaponActions } from "../../game/player/arms.ts";
import type { Shell } from "../game-setup.ts";
import type { SettingsStore } from "../settings.ts";
import {
  assignKeys,
  type Bindings,
  CONTROL_NAMES,
  CONTROLS,
  type Command,
  controlOf,
  DEFAULT_BINDINGS,
  gameControl,
  isCommand,
  isSwitch,
  type KeyClaim,
  rebind,
} from "./bindings.ts";
import { assignButtons } from "./gamepad.ts";

/** One of the game's own actions, or a choice of weapon. */
export interface GameAction {
  readonly name: string;
  /** Its name in the bindings. */
  readonly control: string;
  readonly label: string;
  readonly keys: readonly string[];
  readonly button: number | undefined;
  readonly touch: boolean;
  /** "numbered" is one of the keys that choose a weapon outright. */
  readonly kind: "own" | "nextWeapon" | "numbered";
}

const DEBUG_KEYS: Partial<Record<Command, DebugKey>> = {
  fly: "fly",
  overlay: "overlays",
  screenshot: "screenshot",
  link: "link",
  tour: "benchmark",
};

function hasCommand(shell: Shell, command: Command): boolean {
  if (command === "quickSave" || command === "quickLoad") return shell.hasMenu("saves");
  if (command === "hud" || command === "zoom") return shell.hasTool("hud");
  return shell.hasDebugKey(DEBUG_KEYS[command] ?? "culling");
}

function actionsOf({ catalogue }: Game): GameAction[] {
  const ownCount = catalogue.actions.length - weaponActions(catalogue.weapons).length;
  const kindAt = (at: number) => (at < ownCount ? "own" : at === ownCount ? "nextWeapon" : "numbered");
  const buttons = assignButtons(catalogue.actions.slice(0, ownCount + 1).map(({ button }) => button));
  return catalogue.actions.map(({ name, label, keys = [], touch = true }, at) => {
    return { name, control: gameControl(name), label, keys, touch, button: buttons[at], kind: kindAt(at) };
  });
}

const isSame = (a: readonly string[] = [], b: readonly string[] = []) => a.join() === b.join();

export class Controls {
  /** Only of the controls that this game has. */
  bindings: Bindings = {};
  /** In the order of the page of key bindings. */
  labels = new Map<string, string>();
  actions: readonly GameAction[] = [];
  /** False in a game with no weapon, and for an explorer. */
  isArmed = false;
  private isExploring = false;
  private gameName = "";

  constructor(private readonly settings: SettingsStore) {}

  setGame(game: Game, shell: Shell, isExploring: boolean): void {
    const hasWeapons = game.catalogue.weapons.length > 0;
    const usual = CONTROL_NAMES.filter((name) =>
      isCommand(name) ? hasCommand(shell, name) : name !== "fire" || hasWeapons,
    );
    const labelled = (names: typeof usual) => names.map((name) => [name, CONTROLS[name].label] as const);
    this.gameName = game.definition.name;
    this.isExploring = isExploring;
    this.isArmed = hasWeapons && !isExploring;
    this.actions = actionsOf(game);
    this.labels = new Map<string, string>([
      ...labelled(usual.filter((name) => !isCommand(name))),
      ...this.actions.map(({ control, label }) => [control, label] as const),
      ...labelled(usual.filter(isCommand)),
    ]);
    this.refresh();
  }

  /** Call when the settings have changed. */
  refresh(): void {
    const { bindings } = this.settings.values;
    const chosen = this.chosenForGame();
    const own = this.actions.map(({ control, keys }) => ({
      control,
      keys: chosen[control] ?? keys,
      isChosen: control in chosen,
    }));
    const usual = CONTROL_NAMES.filter((control) => this.has(control)).map((control): KeyClaim => {
      return { control, keys: bindings[control], isChosen: !isSame(bindings[control], DEFAULT_BINDINGS[control]) };
    });
    this.bindings = assignKeys([...own, ...usual], this.has("hud"));
  }

  has(control: string): boolean {
    return this.labels.has(control);
  }

  /** A key that a culling switch shares is the switch's while the full HUD lists it, and for an explorer. */
  controlOf(key: string): string | undefined {
    const isStudying = this.isExploring || this.settings.values.hud === "full";
    const shared = CONTROL_NAMES.find((name) => isStudying && isSwitch(name) && this.bindings[name]?.includes(key));
    return shared ?? controlOf(this.bindings, key);
  }

  rebind(control: string, key: string): void {
    const { settings, bindings: before } = this;
    const after = rebind(before, control, key);
    const changed = CONTROL_NAMES.filter((name) => !isSame(before[name], after[name]));
    const moved = this.actions.filter(({ control, keys }) => !isSame(keys, after[control]));
    const bindings = { ...settings.values.bindings, ...Object.fromEntries(changed.map((name) => [name, after[name]])) };
    this.chooseForGame(Object.fromEntries(moved.map(({ control }) => [control, after[control]])));
    settings.change({ bindings });
  }

  restoreDefaults(): void {
    this.chooseForGame({});
    this.settings.restoreDefaults(["bindings"]);
  }

  private chosenForGame(): Bindings {
    const { gameBindings } = this.settings.values;
    return Object.hasOwn(gameBindings, this.gameName) ? gameBindings[this.gameName] : {};
  }

  private chooseForGame(chosen: Bindings): void {
    if (Object.keys({ ...chosen, ...this.chosenForGame() }).length === 0) return;
    this.settings.change({ gameBindings: { ...this.settings.values.gameBindings, [this.gameName]: chosen } });
  }
}
