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
  tour: { label: "Time the tour", keys: ["KeyT"] },
} as const;

export type Action = keyof typeof ACTIONS;
export type Command = keyof typeof COMMANDS;
export type Control = Action | Command;
export type Bindings = Readonly<Record<Control, readonly string[]>>;

export const CONTROLS = { ...ACTIONS, ...COMMANDS };
export const CONTROL_NAMES = Object.keys(CONTROLS) as Control[];

export function mapBindings(keysOf: (control: Control) => readonly string[]): Bindings {
  return Object.fromEntries(CONTROL_NAMES.map((control) => [control, keysOf(control)])) as Bindings;
}

export const DEFAULT_BINDINGS = mapBindings((control) => CONTROLS[control].keys);

/** Makes `key` the control's first key. A control that had it gets the displaced key, so none is left without one. */
export function rebind(bindings: Bindings, control: Control, key: string): Bindings {
  const [displaced] = bindings[control];
  const swap = (old: string) => (old === key ? displaced : old === displaced ? key : old);
  return mapBindings((name) => bindings[name].map(swap));
}

export function controlOf(bindings: Bindings, key: string): Control | undefined {
  return CONTROL_NAMES.find((control) => bindings[control].includes(key));
}

export function isCommand(control: Control): control is Command {
  return control in COMMANDS;
}

/** Whether either key of a modifier is bound to an action, and so is held for the game's sake. */
export function isActionModifier(bindings: Bindings, modifier: "Control" | "Alt"): boolean {
  return CONTROL_NAMES.some((name) => !isCommand(name) && bindings[name].some((key) => key.startsWith(modifier)));
}
