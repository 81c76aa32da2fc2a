/** Actions last while their key is held. Keys are `KeyboardEvent.code`s, or `Mouse0` and so on. */
export const ACTIONS = {
  forward: { label: "Forward", keys: ["KeyW", "ArrowUp"] },
  back: { label: "Back", keys: ["KeyS", "ArrowDown"] },
  left: { label: "Step left", keys: ["KeyA"] },
  right: { label: "Step right", keys: ["KeyD"] },
  turnLeft: { label: "Turn left", keys: ["ArrowLeft"] },
  turnRight: { label: "Turn right", keys: ["ArrowRight"] },
  lookUp: { label: "Look up", keys: ["PageUp"] },
  lookDown: { label: "Look down", keys: ["PageDown"] },
  jump: { label: "Jump, swim up", keys: ["Space"] },
  sink: { label: "Swim down", keys: ["KeyC"] },
  walk: { label: "Walk slowly", keys: ["ShiftLeft"] },
  fire: { label: "Fire", keys: ["Mouse0", "KeyQ"] },
} as const;

/** Commands happen once for each press. */
export const COMMANDS = {
  quickSave: { label: "Quick save", keys: ["F6"] },
  quickLoad: { label: "Quick load", keys: ["F9"] },
  fly: { label: "Fly", keys: ["KeyF"] },
  hud: { label: "Cycle the HUD", keys: ["KeyH"] },
  overlay: { label: "Next overlay", keys: ["KeyO"] },
  freeze: { label: "Freeze culling", keys: ["KeyG"] },
  zoom: { label: "Zoom the map", keys: ["KeyM"] },
  backFace: { label: "Back-face culling", keys: ["Digit1"] },
  frustum: { label: "Frustum culling", keys: ["Digit2"] },
  portal: { label: "Portal culling", keys: ["Digit3"] },
  coverage: { label: "Coverage culling", keys: ["Digit4"] },
  portalTextures: { label: "Portal textures", keys: ["Digit5"] },
  screenshot: { label: "Save a screenshot", keys: ["KeyP"] },
  link: { label: "Copy a link to this view", keys: ["KeyL"] },
  tour: { label: "Time the benchmark tour", keys: ["KeyT"] },
} as const;

export type Action = keyof typeof ACTIONS;
export type Command = keyof typeof COMMANDS;
export type DebugCommand = Exclude<Command, "quickSave" | "quickLoad">;
export type Control = Action | Command;
/** The keys of each control: the engine's under their own names, and a game's actions under `gameControl`'s. */
export type Bindings = Readonly<Record<string, readonly string[]>>;

export const CONTROLS = { ...ACTIONS, ...COMMANDS };
export const CONTROL_NAMES = Object.keys(CONTROLS) as Control[];

export const gameControl = (action: string) => `game:${action}`;
const isGameControl = (control: string) => control.startsWith("game:");
export const isCommand = (control: string): control is Command => Object.hasOwn(COMMANDS, control);
/** The switches of the full HUD, whose number keys are also those that choose a weapon. */
export const isSwitch = (control: string) => /^(backFace|frustum|portal|coverage|portalTextures)$/.test(control);

export function mapBindings(keysOf: (control: Control) => readonly string[]): Bindings {
  return Object.fromEntries(CONTROL_NAMES.map((control) => [control, keysOf(control)]));
}

export const DEFAULT_BINDINGS = mapBindings((control) => CONTROLS[control].keys);

export interface KeyClaim {
  readonly control: string;
  readonly keys: readonly string[];
  /** By the player, and not by default. */
  readonly isChosen: boolean;
}

const SPARE_KEYS = [
  ...[..."EXZVBNYUIJKRFGHTOPLMQC"].map((letter) => `Key${letter}`),
  ...[..."6789012345"].flatMap((digit) => [`Digit${digit}`, `Numpad${digit}`]),
];

/**
 * Settles clashes. A key goes to the control that the player chose for it, or else to the first that claims it, and a
 * control that is left with none gets a spare one. With `sharesSwitches`, a switch and a game's action may have one key.
 */
export function assignKeys(claims: readonly KeyClaim[], sharesSwitches: boolean): Bindings {
  const bindings = new Map<string, string[]>(claims.map(({ control }) => [control, []]));
  const mayShare = (...pair: string[]) => sharesSwitches && pair.some(isSwitch) && pair.some(isGameControl);
  const owners = (key: string) => [...bindings].filter(([, keys]) => keys.includes(key)).map(([control]) => control);
  for (const { control, keys } of claims.toSorted((a, b) => Number(b.isChosen) - Number(a.isChosen))) {
    const isFree = (key: string) => owners(key).every((owner) => mayShare(owner, control));
    bindings.set(control, keys.filter(isFree));
  }
  for (const keys of bindings.values()) {
    const spare = keys.length === 0 && SPARE_KEYS.find((key) => owners(key).length === 0);
    if (spare) keys.push(spare);
  }
  return Object.fromEntries(bindings);
}

/** Makes `key` the control's first key. A control that had it gets the displaced key, so none is left without one. */
export function rebind(bindings: Bindings, control: string, key: string): Bindings {
  const [displaced = key, ...others] = bindings[control];
  const swapped = (keys: readonly string[]) => keys.map((old) => (old === key ? displaced : old));
  const entries = Object.entries(bindings).map(([name, keys]) => [name, swapped(keys)]);
  return { ...Object.fromEntries(entries), [control]: [key, ...swapped(others)] };
}

export function controlOf(bindings: Bindings, key: string): string | undefined {
  return Object.keys(bindings).find((control) => bindings[control].includes(key));
}

/** Whether either key of a modifier is bound to an action, and so is held for the game's sake. */
export function isActionModifier(bindings: Bindings, modifier: "Control" | "Alt"): boolean {
  return Object.entries(bindings).some(
    ([name, keys]) => !isCommand(name) && keys.some((key) => key.startsWith(modifier)),
  );
}
